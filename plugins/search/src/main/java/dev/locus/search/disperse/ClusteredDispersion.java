package dev.locus.search.disperse;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Dispersion among many sites under a metric, by decremental clustering (after Contardo, "Decremental clustering for the solution of
 * p-dispersion problems to proven optimality").
 *
 * <p>Two sites are at most their clusters' centres' distance and both radii apart. If no p clusters are that far from each other beyond a
 * distance, no p sites are. Otherwise those clusters are split, and their centres are the start of a better plan.
 */
final class ClusteredDispersion {
    private static final int MOST_CLUSTERS = 6000;

    /** The distances to rule out, in turn, as multiples of the best plan's. */
    private static final double[] GOALS = {1.3, 1.15, 1.08, 1.045, 1.02, 1.01, 1.003, 1};

    private static final long CLIQUE_STEPS = 50_000_000;
    private static final int MOST_SWEEPS = 30;

    private final IntFunction<double[]> distancesFrom;
    private final double[] room;
    private final int p;
    private final double rounding;
    private final Incumbent<int[]> incumbent;
    private final SolveContext<?> context;
    private final List<Group> groups = new ArrayList<>();
    private final List<BitSet> apart = new ArrayList<>();
    private final BitSet roomy = new BitSet();
    private double goal;

    /**
     * A cluster of sites.
     *
     * @param toCentres the distance from its centre to those of the clusters that were there before it
     * @param room the most that one of its sites has
     */
    private record Group(int centre, int[] members, double radius, double room, double[] toCentres) {}

    /**
     * Takes the candidates' distances from each other and from the existing facilities.
     *
     * @param rounding how far rounded distances may break the triangle inequality over three legs
     */
    ClusteredDispersion(
            IntFunction<double[]> distancesFrom,
            double[] room,
            int p,
            double rounding,
            Incumbent<int[]> incumbent,
            SolveContext<?> context) {
        this.distancesFrom = distancesFrom;
        this.room = room;
        this.p = p;
        this.rounding = rounding;
        this.incumbent = incumbent;
        this.context = context;
    }

    /** Goes on until the incumbent, which has a plan, is proven or the clusters are too many. */
    void run() {
        pushApart(incumbent.plan().orElseThrow());
        add(IntStream.range(0, room.length).toArray(), 0, distancesFrom.apply(0));
        for (double multiple : GOALS) {
            if (incumbent.isDone(context)
                    || (multiple * incumbent.objective() < incumbent.bound() && !ruleOut(multiple))) {
                return;
            }
        }
    }

    private boolean ruleOut(double multiple) {
        goal = -1;
        while (roomy.cardinality() < MOST_CLUSTERS && !incumbent.isProven()) {
            if (goal != multiple * incumbent.objective()) {
                goal = multiple * incumbent.objective();
                IntStream.range(0, groups.size()).forEach(this::link);
            }
            // A cluster that is wider than the goal could hold two facilities.
            OptionalInt wide = roomy.stream()
                    .filter(k -> isSplittable(k) && 2 * groups.get(k).radius() * (1 + 1e-9) + rounding > goal)
                    .findFirst();
            if (wide.isPresent()) {
                split(wide.getAsInt());
                continue;
            }
            Cliques cliques = new Cliques(apart.toArray(BitSet[]::new), Rules.none(0), CLIQUE_STEPS, context);
            Optional<int[]> found = cliques.find(undominated(), p);
            if (found.isEmpty()) {
                if (!cliques.gaveUp()) {
                    incumbent.prove(goal);
                }
                return !cliques.gaveUp();
            }
            pushApart(
                    Arrays.stream(found.get()).map(k -> groups.get(k).centre()).toArray());
            int[] coarse = Arrays.stream(found.get()).filter(this::isSplittable).toArray();
            if (coarse.length == 0 && goal == multiple * incumbent.objective()) {
                return false;
            }
            double widest = Arrays.stream(coarse)
                    .mapToDouble(k -> groups.get(k).radius())
                    .max()
                    .orElse(0);
            Arrays.stream(coarse)
                    .filter(k -> groups.get(k).radius() >= widest / 3)
                    .forEach(this::split);
        }
        return incumbent.isProven();
    }

    /** Leaves out each cluster for which another can stand in: one that is far from all that it is far from. */
    private BitSet undominated() {
        BitSet kept = (BitSet) roomy.clone();
        for (int k = kept.nextSetBit(0); k >= 0; k = kept.nextSetBit(k + 1)) {
            BitSet others = (BitSet) kept.clone();
            others.clear(k);
            BitSet far = (BitSet) apart.get(k).clone();
            far.and(kept);
            for (int other = far.nextSetBit(0); other >= 0 && !others.isEmpty(); other = far.nextSetBit(other + 1)) {
                others.and(apart.get(other));
            }
            kept.set(k, others.isEmpty());
        }
        return kept;
    }

    private boolean isSplittable(int group) {
        return groups.get(group).members().length > 1;
    }

    /** Divides a cluster between its two ends. */
    private void split(int number) {
        int[] members = groups.get(number).members();
        groups.set(number, new Group(groups.get(number).centre(), new int[0], 0, -1, new double[0]));
        roomy.clear(number);
        double[] fromOne = distancesFrom.apply(furthest(members, distancesFrom.apply(members[0])));
        double[] fromOther = distancesFrom.apply(furthest(members, fromOne));
        int[] first = Arrays.stream(members)
                .filter(site -> fromOne[site] < fromOther[site])
                .toArray();
        int[] kept = first.length == 0 || first.length == members.length
                ? Arrays.copyOf(members, members.length / 2)
                : first;
        for (int[] half : List.of(
                kept,
                Arrays.stream(members)
                        .filter(site -> Arrays.binarySearch(kept, site) < 0)
                        .toArray())) {
            double[] fromEnd = distancesFrom.apply(furthest(half, distancesFrom.apply(half[0])));
            double[] fromOtherEnd = distancesFrom.apply(furthest(half, fromEnd));
            int centre = Arrays.stream(half)
                    .reduce((one, other) ->
                            Math.max(fromEnd[other], fromOtherEnd[other]) < Math.max(fromEnd[one], fromOtherEnd[one])
                                    ? other
                                    : one)
                    .orElseThrow();
            add(half, centre, distancesFrom.apply(centre));
            link(groups.size() - 1);
        }
    }

    private static int furthest(int[] members, double[] distances) {
        return Arrays.stream(members)
                .reduce((one, other) -> distances[other] > distances[one] ? other : one)
                .orElseThrow();
    }

    private void add(int[] members, int centre, double[] distances) {
        groups.add(new Group(
                centre,
                members,
                distances[furthest(members, distances)],
                room[furthest(members, room)],
                groups.stream().mapToDouble(other -> distances[other.centre()]).toArray()));
        apart.add(new BitSet());
    }

    /** Notes which earlier clusters may have a site that is further than the goal from one of a cluster's. */
    private void link(int number) {
        Group own = groups.get(number);
        roomy.set(number, own.room() > goal);
        for (int k = 0; k < own.toCentres().length; k++) {
            Group other = groups.get(k);
            boolean exact = own.members().length == 1 && other.members().length == 1;
            boolean far = (exact
                            ? own.toCentres()[k]
                            : (own.toCentres()[k] + own.radius() + other.radius()) * (1 + 1e-9) + rounding)
                    > goal;
            apart.get(number).set(k, far);
            apart.get(k).set(number, far);
        }
    }

    /** Moves one facility after another to the site that is furthest from the others, and offers the result. */
    private void pushApart(int[] start) {
        int[] chosen = start.clone();
        double[][] distances = Arrays.stream(chosen).mapToObj(distancesFrom).toArray(double[][]::new);
        boolean moved = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
            moved = false;

            for (int k = 0; k < p; k++) {
                double most = clearance(chosen[k], k, chosen, distances, -1);

                int best = chosen[k];
                for (int site = 0; site < room.length; site++) {
                    double own = clearance(site, k, chosen, distances, most);
                    best = own > most ? site : best;
                    most = Math.max(most, own);
                }
                if (best != chosen[k]) {
                    chosen[k] = best;
                    distances[k] = distancesFrom.apply(best);
                    moved = true;
                }
            }
        }
        incumbent.offer(
                chosen,
                IntStream.range(0, p)
                        .mapToDouble(k -> clearance(chosen[k], k, chosen, distances, -1))
                        .min()
                        .orElseThrow());
    }

    /** A site's least distance from the facilities but one; once that is no more than a floor, any such figure. */
    private double clearance(int site, int moving, int[] chosen, double[][] distances, double floor) {
        double least = room[site];
        for (int k = 0; k < chosen.length && least > floor; k++) {
            least = k != moving && distances[k][site] < least ? distances[k][site] : least;
        }
        return least;
    }
}
