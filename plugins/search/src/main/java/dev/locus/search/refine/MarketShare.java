package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.CostColumn;
import dev.locus.search.aggregate.Market;
import dev.locus.search.aggregate.Region;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CostCurve;
import dev.locus.search.model.Model;
import dev.locus.search.model.Pooling;
import dev.locus.search.model.Saturation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The weight that our stores win. Where rivals pull R and our existing stores E, new ones with the pull N add
 * weight x R / (R + E) x N / (N + R + E), as if all stores that are there were rivals for a smaller weight.
 */
final class MarketShare extends PooledObjective {
    /** The coarse problem leaves out the gains of a site that are less than this share of a cell, divided by p. */
    private static final double NEGLECTED = 0.01;

    private final Pooling pooling;
    private final SolveContext<?> context;
    private final Market market;
    private final Market.View view;

    MarketShare(Model model, AggregatedSpace whole, SolveContext<?> context) {
        this(model.pooling(), model.pooling().pullOf(model.existing(), context), whole, context);
    }

    private MarketShare(Pooling pooling, double[] ours, AggregatedSpace whole, SolveContext<?> context) {
        super(Saturation.Huff.SHARE, frame(pooling.rivals(), ours, whole));
        this.pooling = pooling;
        this.context = context;
        int[] nodes = whole.places().node();
        market = new Market(
                pooling.law(),
                whole.places().bySite(pooling.attraction()::get),
                Arrays.stream(nodes)
                        .mapToDouble(node -> pooling.rivals().get(node) + ours[node])
                        .toArray());
        view = space().viewOf(market);
    }

    private static Cover frame(Column rivals, double[] ours, AggregatedSpace whole) {
        int[] nodes = whole.places().node();
        IntToDoubleFunction today = place -> Pooling.relative(ours[nodes[place]], rivals.get(nodes[place]));
        return frame(
                whole,
                CostCurve.ANY_TRIP,
                place -> 1 / (1 + today.applyAsDouble(place)),
                place -> Saturation.Huff.SHARE.of(today.applyAsDouble(place)),
                false);
    }

    @Override
    double[] pullOf(List<Site> sites) {
        int[] nodes = space().places().node();
        double[] pull = pooling.pullOf(
                sites.stream()
                        .mapToInt(site -> space().places().site()[site.place()])
                        .toArray(),
                context);
        return IntStream.range(0, nodes.length)
                .mapToDouble(place -> Pooling.relative(pull[nodes[place]], market.others()[place]))
                .toArray();
    }

    @Override
    double pullAt(double cost, double ceiling) {
        return cost < ceiling ? (ceiling - cost) / (cost + 1e-9 * ceiling) : 0;
    }

    @Override
    double pullOnAll(double share, double pull) {
        return share * pull / (1 + (1 - share) * pull);
    }

    @Override
    public BiConsumer<Site, CostColumn.Builder> columns(Cells cells, double[] ceilings, int p) {
        return view.columns(cells, NEGLECTED / p);
    }

    @Override
    public ToDoubleFunction<Region> regionBounds(CoarseProblem coarse, double[] multipliers, double looseness) {
        return view.regionBounds(
                coarse.cells(),
                Arrays.stream(multipliers).mapToObj(Market.Tangent::of).toArray(Market.Tangent[]::new),
                looseness,
                0.3 * looseness * coarse.unit() / space().root().weight());
    }
}
