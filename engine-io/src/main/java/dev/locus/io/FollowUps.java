package dev.locus.io;

import dev.locus.api.DispersionProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Result;
import dev.locus.api.Sites;
import dev.locus.api.rule.Row;
import dev.locus.api.rule.SiteRule;
import dev.locus.core.Engine;
import dev.locus.io.internal.write.Companions;
import dev.locus.io.internal.write.Outcome;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Solves a problem together with the questions that follow from its plan: the stages of a roll-out, and alternatives. */
public final class FollowUps {
    private final Instance instance;
    private final Duration readTime;
    private final Solving solving;

    /** Solves one of several problems that share a time limit. */
    @FunctionalInterface
    public interface Solving {
        /**
         * Returns the result, for which it may call {@link Engine#solveFrom} with the start.
         *
         * @param left about how many solves of this size are still to come, this one included
         */
        Result<Placement> solve(PlacementProblem problem, Optional<Placement> start, double left);
    }

    private FollowUps(Instance instance, Duration readTime, Solving solving) {
        this.instance = instance;
        this.readTime = readTime;
        this.solving = solving;
    }

    /** Returns the follow-ups of problems on an instance. */
    public static FollowUps of(Instance instance, Duration readTime, Solving solving) {
        return new FollowUps(instance, readTime, solving);
    }

    /**
     * Returns the best plan for the last count, in stages. The first stage is the best part of that plan, the second the best that holds the
     * first, and so on. Rules that ask for facilities, such as a least quota, bind only the last stage.
     *
     * @param counts the number of new facilities that each stage ends with, ascending
     */
    public Report stages(PlacementProblem problem, List<Integer> counts) {
        if (counts.isEmpty()
                || counts.get(0) < 1
                || IntStream.range(1, counts.size()).anyMatch(k -> counts.get(k) <= counts.get(k - 1))) {
            throw new InputException("`stages` must be counts of 1 or more that rise, such as 10,25,50");
        }
        if (problem.facilityLimit().isEmpty()
                || problem.closures().isPresent()
                || problem instanceof DispersionProblem) {
            throw new InputException(
                    "`stages` is for a median, a center, or the most demand covered or won, where no facility closes");
        }
        PlacementProblem whole = atSites(problem).withP(counts.get(counts.size() - 1));
        Result<Placement> result = solving.solve(whole, Optional.empty(), counts.size());
        Report report = Report.of(whole, result, instance, readTime);
        int[] chosen = result.solution().map(Placement::sites).orElse(new int[0]);
        if (chosen.length == 0) {
            return report;
        }
        List<Row> limits = whole.rows().stream()
                .filter(row -> Double.isFinite(row.most()))
                .map(row -> row.atLeast(Double.NEGATIVE_INFINITY))
                .toList();
        PlacementProblem early =
                limits.isEmpty() ? whole.withoutRules() : whole.withoutRules().withRule(any -> limits);
        List<Outcome> stages = new ArrayList<>();
        List<Outcome> bestOfSize = new ArrayList<>();
        int[] built = {};
        for (int k = 0; k < counts.size() - 1 && !Thread.currentThread().isInterrupted(); k++) {
            Row earlier =
                    Row.counting("the facilities of earlier stages", built).atLeast(built.length);
            PlacementProblem part = early.withSites(Sites.of(chosen)).withP(counts.get(k));
            PlacementProblem stage = built.length == 0 ? part : part.withRule(any -> List.of(earlier));
            Result<Placement> own = solving.solve(stage, Optional.empty(), 2.0 * (counts.size() - k));
            PlacementProblem free = early.withP(counts.get(k));
            stages.add(outcome(stage, own));
            bestOfSize.add(outcome(free, solving.solve(free, own.solution(), counts.size() - 1 - k)));
            built = own.solution().map(Placement::sites).orElse(built);
        }
        stages.add(outcome(whole, result));
        bestOfSize.add(outcome(whole, result));
        return report.with(last -> last.with(new Companions(stages, bestOfSize, List.of(), 0)));
    }

    /** Returns the best plan and up to a number of further ones. Each has at least a tenth of its sites, rounded up, that any one earlier plan lacks. */
    public Report alternatives(PlacementProblem problem, int count) {
        PlacementProblem first = atSites(problem);
        PlacementProblem next = first;
        List<Result<Placement>> plans = new ArrayList<>(List.of(solving.solve(first, Optional.empty(), count + 1.0)));
        while (plans.size() <= count
                && plans.get(plans.size() - 1).solution().isPresent()
                && !Thread.currentThread().isInterrupted()) {
            Placement latest = plans.get(plans.size() - 1).solution().orElseThrow();
            next = next.withRule(unlike(latest.sites()));
            plans.add(solving.solve(next, Optional.of(latest), count + 1.0 - plans.size()));
        }
        List<Outcome> others = plans.stream()
                .skip(1)
                .filter(plan -> plan.solution().isPresent())
                .sorted(Comparator.comparingDouble(
                        plan -> (first.maximizes() ? -1 : 1) * plan.objective().orElseThrow()))
                .map(plan -> outcome(first, plan))
                .toList();
        Report report = Report.of(first, plans.get(0), instance, readTime);
        return plans.get(0).solution().isEmpty()
                ? report
                : report.with(best -> best.with(new Companions(List.of(), List.of(), others, count)));
    }

    /** With f fresh sites and k known ones, f >= (f + k) / 10 is 9 f - k >= 0. */
    private static SiteRule unlike(int[] known) {
        int[] ascending = Arrays.stream(known).sorted().toArray();
        IntPredicate fresh = site -> Arrays.binarySearch(ascending, site) < 0;
        return problem -> List.of(
                Row.counting(
                                "the difference from an earlier plan",
                                Arrays.stream(problem.sites()).filter(fresh).toArray())
                        .atLeast(1),
                Row.summing("the difference from an earlier plan", problem.sites(), site -> fresh.test(site) ? 9 : -1)
                        .atLeast(0));
    }

    private PlacementProblem atSites(PlacementProblem problem) {
        if (problem.allowsAnywhere() && instance.sites().isPresent()) {
            throw new InputException(
                    "`stages` and `alternatives` choose among sites, so facilities cannot be anywhere; give `sites` nodes or a list of sites");
        }
        return problem.allowsAnywhere() ? problem.withSites(instance.nodes()) : problem;
    }

    private Outcome outcome(PlacementProblem problem, Result<Placement> result) {
        return Outcome.of(
                problem,
                result,
                Optional.of(instance.files()),
                Duration.ZERO,
                ReportSettings.defaults().presentation());
    }
}
