package dev.locus.search.points;

import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CostCurve;
import java.util.function.BiConsumer;

/** Describes a site among points by the cells near it: each by its quarters, and by smaller parts where it is near the site or on the rim of a cover. */
final class PointColumns implements BiConsumer<Site, CostColumn.Builder> {
    /** No cell is described by parts that are more than this many halvings below it. */
    static final int DEEPEST = 6;

    /** Clusters of up to this many places enter a cost column place by place. */
    private static final int FEW_PLACES = 8;

    private final AggregatedPoints space;
    private final Geometry geometry;
    private final Cells cells;
    private final CostCurve curve;
    private final CellIndex index;
    private final int firstDepth;
    private final int few;

    /** With the {@link #DEEPEST} for a first depth, no cell is split. */
    PointColumns(AggregatedPoints space, Cells cells, double[] ceilings, CostCurve curve, int firstDepth) {
        this.space = space;
        this.cells = cells;
        this.curve = curve;
        this.firstDepth = firstDepth;
        geometry = space.geometry();
        index = new CellIndex(geometry, space.root(), cells, cell -> curve.longestTripBelow(ceilings[cell]));
        few = space.isSpread() ? 0 : curve.shape() == CostCurve.Shape.RISING ? 2 : FEW_PLACES;
    }

    @Override
    public void accept(Site site, CostColumn.Builder column) {
        double[] from = space.vector(site);
        index.near(from, 0, cell -> describe(cells.get(cell), from, cell, firstDepth, column));
    }

    private void describe(Cluster part, double[] from, int cell, int depth, CostColumn.Builder column) {
        if (part.to() - part.from() <= few) {
            for (int i = part.from(); i < part.to(); i++) {
                double cost = curve.cost(geometry.distance(from, space.vectors(), i * from.length));
                if (!curve.isStep() || cost == 0) {
                    column.add(cell, space.places().weight()[i], cost, 0);
                }
            }
            return;
        }
        double gap = geometry.gap(from, part.centre(), 0);
        double share = !curve.isStep() ? 1 : geometry.shareWithin(gap, part.radius(), curve.corner());
        boolean rough = !curve.isStep()
                ? depth < 2 || (depth < DEEPEST && 4 * part.radius() > gap)
                : geometry.least(gap, part.radius()) <= curve.corner()
                        && share < 1
                        && 64 * geometry.length(part.radius()) > curve.corner();
        if (rough && !part.isLeaf()) {
            describe(part.halves()[0], from, cell, depth + 1, column);
            describe(part.halves()[1], from, cell, depth + 1, column);
        } else if (curve.isStep()) {
            column.add(cell, share * part.weight(), 0, 0);
        } else {
            double cost = curve.cost(geometry.length(gap));
            double rise = curve.shape() == CostCurve.Shape.LENGTH
                    ? curve.rate() * geometry.slope(gap) * part.radius()
                    : Math.min(1e100, curve.cost(geometry.length(gap + part.radius())) - cost);
            column.add(cell, part.weight(), cost, 0.37 * rise);
        }
    }
}
