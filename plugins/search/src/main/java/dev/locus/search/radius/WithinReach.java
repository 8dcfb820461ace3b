package dev.locus.search.radius;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cells;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.aggregate.TripLimit;
import dev.locus.search.rule.Inequality;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Keeps all demand within a distance of at most p facilities, by {@link CoverTrial}s. */
public final class WithinReach implements TripLimit {
    private static final long FIRST_EFFORT = 20_000_000_000L;
    private static final long MENDING_EFFORT = 300_000_000;

    /** Between the places, a cover is sought for a distance that is less by each of these shares in turn. */
    private static final double[] SLACKS = {1e-2, 1e-4, 1e-7};

    /** A mended facility tries these shares of its way back. */
    private static final double[] WAYS_BACK = {1, 0.5, 0.25};

    /** The places whose distances may be measured for that. */
    private static final double MOST_MEASURED = 3e7;

    /** A place gets a row if the sites within reach are together open by less than this, until the rows have this many entries. */
    private static final double ENOUGH = 0.95;

    private static final long MOST_ENTRIES = 6_000_000;

    private final AggregatedSpace space;
    private final int p;
    private final double reach;
    private final SolveContext<?> context;
    private final ActiveDemand active;
    private boolean impossible;

    /** The places that have a row, and the entries of those rows. */
    private final BitSet rowed = new BitSet();

    private long entries;

    public WithinReach(AggregatedSpace space, int p, double reach, SolveContext<?> context) {
        this.space = space;
        this.p = p;
        this.reach = reach;
        this.context = context;
        active = new ActiveDemand(space, ActiveDemand.Measure.PLAIN, p, context);
    }

    /** Returns any sites that keep to the distance. */
    public Optional<List<Site>> find() {
        return cover(
                Cells.of(space.root()).refined(p, (part, cell) -> part.radius()).stream()
                        .map(space::siteNear)
                        .toList(),
                FIRST_EFFORT);
    }

    /** Returns whether a search has proven that there are none. */
    public boolean isImpossible() {
        return impossible;
    }

    private Optional<List<Site>> cover(List<Site> start, long effort) {
        double[] given = space.distancesTo(start);
        if (allows(given)) {
            return Optional.of(start);
        }
        active.watchMissed(given, reach);
        List<List<Site>> found = new ArrayList<>();
        CoverTrial.Listener listener = (sites, distances) -> {
            if (allows(distances)) {
                found.add(sites);
            }
        };
        for (double slack : space.isContinuous() ? SLACKS : new double[1]) {
            if (slack > 0) {
                new CoverTrial(space, active, reach / (1 + 2 * slack), slack, start, List.of(), context)
                        .run(p, effort, listener);
            }
            if (found.isEmpty()) {
                impossible =
                        new CoverTrial(space, active, reach, slack, start, List.of(), context).run(p, effort, listener)
                                == CoverTrial.Verdict.IMPOSSIBLE;
            }
            if (impossible || !found.isEmpty()) {
                break;
            }
        }
        return found.stream().findFirst();
    }

    @Override
    public boolean binds() {
        return true;
    }

    @Override
    public boolean allows(double[] distances) {
        return active.worstCost(distances) <= reach * (1 + 1e-10);
    }

    /** Each place needs a site within the reach. The rows are those of the places that have least of one, a few in each neighbourhood. */
    @Override
    public List<Inequality> cuts(List<Site> sites, double[] open) {
        if (space.isContinuous()) {
            return List.of();
        }
        Places places = space.places();
        double[] covered = new double[places.size()];
        for (int k = 0; k < open.length; k++) {
            context.checkpoint();
            double share = open[k];
            space.around(sites.get(k), reach, place -> covered[place] += share);
        }
        double[] distances = space.distancesTo(sites);
        int[] lacking = IntStream.range(0, covered.length)
                .filter(place -> places.weight()[place] > 0
                        && covered[place] < ENOUGH
                        && places.served()[place] > reach * (1 + 1e-9))
                .toArray();
        double[] keys = Arrays.stream(lacking)
                .mapToDouble(place ->
                        covered[place] - 0.01 * Math.min(10, distances[place] / (Double.MIN_NORMAL + reach)))
                .toArray();
        BitSet near = new BitSet();
        List<Inequality> rows = new ArrayList<>();
        for (int k : Column.wrap(keys).ascendingOrder()) {
            if (!near.get(lacking[k]) && !rowed.get(lacking[k]) && entries < MOST_ENTRIES) {
                context.checkpoint();
                rowed.set(lacking[k]);
                space.around(Site.at(lacking[k]), 0.4 * reach, near::set);
                int[] serving = new GreedyCover(space, reach * (1 + 1e-9), context).sitesFor(lacking[k]);
                entries += serving.length;
                rows.add(Inequality.of(
                        "the longest trip",
                        serving,
                        Column.filled(serving.length, -1).toArray(),
                        -1));
            }
        }
        return rows;
    }

    /** A cover cares nothing for the length of trips, so each of its facilities then goes as far back towards a given one as is allowed. */
    @Override
    public void mend(List<Site> sites, Consumer<List<Site>> mended) {
        cover(sites, MENDING_EFFORT).ifPresent(cover -> {
            mended.accept(cover);
            List<Site> moved = new ArrayList<>(cover);
            List<Site> wanted = new ArrayList<>(sites);
            wanted.removeAll(cover);
            double measured = 0;
            for (int f = 0; f < moved.size() && !wanted.isEmpty() && measured < MOST_MEASURED; f++) {
                if (!sites.contains(moved.get(f))) {
                    measured += WAYS_BACK.length * space.places().size();
                    moveBack(moved, f, wanted);
                }
            }
            wanted.stream().limit(Math.max(0, p - moved.size())).forEach(moved::add);
            mended.accept(moved);
        });
    }

    private void moveBack(List<Site> sites, int facility, List<Site> wanted) {
        Site from = sites.get(facility);
        Site target = space.nearestOf(wanted, from);
        wanted.remove(target);
        for (double share : WAYS_BACK) {
            sites.set(facility, share == 1 ? target : space.between(from, target, share));
            if (allows(space.distancesTo(sites))) {
                return;
            }
        }
        sites.set(facility, from);
    }
}
