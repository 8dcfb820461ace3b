package dev.locus.search.exact;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.LagrangianBound;
import dev.locus.search.bound.NearestWorths;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.bound.SiteChoice;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Fixings;
import dev.locus.search.table.Costs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Finds good multipliers on a few of the sites, where a step costs a fraction of one on all. After each climb, some of the sites
 * that the multipliers overlook join the list. Only the multipliers are kept, so no bound rests on the list.
 */
record Shortlist(Neighbours lists, Costs costs, SiteChoice choice, LagrangianBound.Pace pace, SolveContext<?> context) {
    /** The list starts with one in this many sites, and grows by half as many in a round at most. */
    private static final int ONE_IN = 24;

    private static final int ROUNDS = 10;
    private static final int STEPS = 120;

    /** It pays only where each facility has many sites to choose from, and the steps on all of them are slow. */
    boolean pays() {
        return choice.fillsUp()
                && costs.sites() >= 4L * ONE_IN * choice.most()
                && Arrays.stream(lists.sites()).mapToLong(own -> own.length).sum() > 2_000_000;
    }

    /** Returns better multipliers, and shows each round's relaxation to what looks for better solutions. */
    double[] climb(double[] start, Incumbent<int[]> incumbent, BiConsumer<LagrangianBound, Fixings> rounding) {
        SplittableRandom random = new SplittableRandom(1);
        BitSet listed = new BitSet();
        random.ints(costs.sites() / ONE_IN, 0, costs.sites()).forEach(listed::set);
        double[] multipliers = start;
        for (int round = 0; round < ROUNDS; round++) {
            Arrays.stream(incumbent.plan().orElseThrow()).forEach(listed::set);
            Fixings few = new Fixings(costs.sites());
            IntStream.range(0, costs.sites()).filter(site -> !listed.get(site)).forEach(site -> few.fix(site, false));
            LagrangianBound part = new LagrangianBound(
                    new NearestWorths(lists.restrictedTo(few), costs.sites(), context),
                    choice,
                    few,
                    multipliers,
                    pace,
                    context);
            // The list's own optimum is no better than the incumbent, which is on it.
            for (int step = 0; step < STEPS && !incumbent.isHopeless(part.bound()); step++) {
                part.step(incumbent);
            }
            multipliers = part.multipliers();
            LagrangianBound whole = new LagrangianBound(
                    new NearestWorths(lists, costs.sites(), context),
                    choice,
                    new Fixings(costs.sites()),
                    multipliers,
                    pace,
                    context);
            incumbent.prove(whole.bound());
            rounding.accept(part, few);
            int[] overlooked = IntStream.range(0, costs.sites())
                    .filter(site -> !listed.get(site) && whole.worth(site) > part.level())
                    .toArray();
            if (overlooked.length == 0) {
                break;
            }
            Arrays.stream(whole.chosen()).forEach(listed::set);
            random.ints(Math.min(3 * overlooked.length, costs.sites() / ONE_IN / 2), 0, overlooked.length)
                    .forEach(k -> listed.set(overlooked[k]));
        }
        return multipliers;
    }
}
