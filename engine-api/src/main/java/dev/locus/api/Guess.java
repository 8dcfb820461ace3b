package dev.locus.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Sites chosen in linear time, without measuring any distance. */
final class Guess {
    /** Where judging a plan measures from each facility to all nodes, a guess has no more pairs than this. */
    private static final int MOST_PAIRS = 20_000_000;

    private Guess() {}

    static int[] sites(PlacementProblem problem) {
        BitSet taken = problem.conditions.existing();
        return Arrays.stream(wanted(problem, taken))
                .filter(site -> !taken.get(site))
                .toArray();
    }

    /** A space may ask for a site that has a facility already. */
    private static int[] wanted(PlacementProblem problem, BitSet taken) {
        int[] sites =
                Arrays.stream(problem.sites()).filter(site -> !taken.get(site)).toArray();
        boolean byPairs = problem.dividesDemand()
                || problem.find(MultipleCover.class).isPresent()
                || problem.find(Standby.class).isPresent();
        int most = Math.min(
                problem.facilityLimit().orElse(sites.length),
                byPairs ? MOST_PAIRS / problem.space().size() : Integer.MAX_VALUE);
        if (most >= sites.length) {
            return problem instanceof CoverProblem cover && problem.features().isEmpty()
                    ? problem.space().sitesToCover(problem, cover.radius()).orElse(sites)
                    : sites;
        }
        int[] needed = problem.space().sitesToReachAll(problem);
        return IntStream.concat(
                        Arrays.stream(needed).limit(most),
                        spread(problem.space(), sites, Math.max(0, most - needed.length)))
                .toArray();
    }

    /** Takes sites at equal steps of the demand that stands on them, so that more fall where more is needed. */
    private static IntStream spread(Space space, int[] sites, int count) {
        double[] upTo = new double[sites.length];
        double total = 0;
        for (int k = 0; k < sites.length; k++) {
            total += space.weightAtSite(sites[k]);
            upTo[k] = total;
        }
        double all = total;
        return IntStream.range(0, count).map(step -> {
            double share = (step + 0.5) / count;
            int found = all > 0 ? Arrays.binarySearch(upTo, share * all) : (int) (share * sites.length);
            return sites[Math.min(sites.length - 1, found >= 0 ? found : -found - 1)];
        });
    }

    /** Returns a site in each piece that has demand and no existing facility, given a number for each node's piece. */
    static int[] oneInEachPiece(PlacementProblem problem, int[] piece) {
        Column weights = problem.space().weights();
        BitSet waiting = new BitSet();
        IntStream.range(0, weights.size()).filter(v -> weights.get(v) > 0).forEach(v -> waiting.set(piece[v]));
        Arrays.stream(problem.existing()).forEach(site -> waiting.clear(piece[site]));
        IntStream.Builder chosen = IntStream.builder();
        for (int site : problem.sites()) {
            if (waiting.get(piece[site])) {
                waiting.clear(piece[site]);
                chosen.add(site);
            }
        }
        return chosen.build().toArray();
    }
}
