package dev.locus.search.radius;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CostCurve;
import java.util.Arrays;
import java.util.BitSet;

/** The places that must be covered, in place of all demand. */
final class ActiveDemand {
    /** Of the places that a cover misses, one to a cell is considered, on this many cells for each facility. */
    private static final int CELLS_PER_FACILITY = 40;

    /** Those that are watched in one round are this share of their reach apart. */
    private static final double APART = 0.4;

    private final AggregatedSpace space;
    private final Measure measure;
    private final SolveContext<?> context;
    private final IntArrayList places = new IntArrayList();
    private final BitSet watched = new BitSet();
    private final Cells cells;

    /**
     * What a trip counts for.
     *
     * @param weighted whether it is weight x distance, or else the distance
     */
    record Measure(boolean weighted, CostCurve curve) {
        static final Measure PLAIN = new Measure(false, CostCurve.byLength());
    }

    ActiveDemand(AggregatedSpace space, Measure measure, int facilities, SolveContext<?> context) {
        this(
                space,
                measure,
                Cells.of(space.root())
                        .refined(
                                (int) Math.min(1e6, (double) CELLS_PER_FACILITY * facilities),
                                (part, cell) -> part.radius()),
                context);
    }

    private ActiveDemand(AggregatedSpace space, Measure measure, Cells cells, SolveContext<?> context) {
        this.space = space;
        this.measure = measure;
        this.cells = cells;
        this.context = context;
    }

    /** Returns a copy, which another thread may read while this one grows. */
    ActiveDemand copy() {
        ActiveDemand copy = new ActiveDemand(space, measure, cells, context);
        copy.places.addAll(places);
        copy.watched.or(watched);
        return copy;
    }

    int size() {
        return places.size();
    }

    int get(int index) {
        return places.get(index);
    }

    /** What a place's trip counts for against the limit. */
    double cost(int place, double distance) {
        double weight = space.places().weight()[place];
        if (weight == 0) {
            return 0;
        }
        return (measure.weighted() ? weight : 1) * measure.curve().costIfAllowed(distance);
    }

    /** How far a place may be from its facility. */
    double reach(int place, double limit) {
        return Math.min(
                CostCurve.ANY_TRIP,
                measure.curve()
                        .longestTripWithin(
                                limit / (measure.weighted() ? space.places().weight()[place] : 1)));
    }

    double worstCost(double[] distances) {
        double worst = 0;
        for (int i = 0; i < distances.length; i++) {
            double cost = cost(i, distances[i]);
            worst = cost > worst ? cost : worst;
        }
        return worst;
    }

    /** Watches the worst of the places whose cost passes a limit, a few in each neighbourhood, and returns whether it found any. */
    boolean watchMissed(double[] distances, double limit) {
        int[] worst = cells.stream()
                .mapToInt(cell -> worstIn(cell, distances, limit))
                .filter(place -> place >= 0)
                .toArray();
        double[] urgency = Arrays.stream(worst)
                .mapToDouble(place -> -Math.min(1e290, cost(place, distances[place])))
                .toArray();
        BitSet near = new BitSet();
        for (int k : Column.wrap(urgency).ascendingOrder()) {
            if (!near.get(worst[k])) {
                context.checkpoint();
                places.add(worst[k]);
                watched.set(worst[k]);
                space.around(Site.at(worst[k]), APART * reach(worst[k], limit), near::set);
            }
        }
        return worst.length > 0;
    }

    private int worstIn(Cluster cell, double[] distances, double limit) {
        int worst = -1;
        double most = limit;
        for (int i = cell.from(); i < cell.to(); i++) {
            if (cost(i, distances[i]) > most && !watched.get(i)) {
                most = cost(i, distances[i]);
                worst = i;
            }
        }
        return worst;
    }
}
