package dev.locus.discrete;

import dev.locus.api.BackupProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.Feature;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MultipleCover;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.SolveStoppedException;
import dev.locus.api.spi.Solver;
import dev.locus.discrete.internal.cover.Multiples;
import dev.locus.discrete.internal.mip.Effort;
import dev.locus.support.Needs;
import dev.locus.support.Unserved;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.Set;
import org.pf4j.Extension;

/** Covers in which demand needs several facilities, and the backup cover, by {@link Multiples}. */
@Extension
public final class MultipleCoverSolver extends SiteSolver<PlacementProblem>
        implements Solver<PlacementProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public MultipleCoverSolver(Settings settings) {
        super(
                "multiple-cover",
                PlacementProblem.class,
                "multiple and backup covers, by a greedy start and a MIP; without the native library it ends with a gap",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.MULTIPLE_COVER, Feature.DIRECTED_EDGES);
    }

    @Override
    Optional<Assessment> refusal(PlacementProblem problem) {
        return Needs.that(
                problem instanceof BackupProblem
                        || problem.find(MultipleCover.class).isPresent(),
                () -> "is for multiple and backup covers");
    }

    @Override
    double bytesPerPair() {
        return 2;
    }

    /** The latest choice and its bound. */
    private static final class Latest implements Multiples.Listener {
        int[] columns = {};
        double bound;

        @Override
        public void improved(int[] chosen, double limit) {
            columns = chosen;
            bound = limit;
        }
    }

    @Override
    Answer<Placement> solve(PlacementProblem problem, Effort effort, SolveContext<Placement> context) {
        int times = problem.find(MultipleCover.class).map(MultipleCover::times).orElse(1);
        double reach = problem instanceof BackupProblem backup
                ? backup.reach()
                : problem instanceof CoverProblem cover ? cover.reach() : ((MaxCoverProblem) problem).reach();
        Multiples rows = Multiples.of(problem, reach, context);
        int[] lacking = problem instanceof MaxCoverProblem ? new int[0] : rows.impossible(times);
        if (lacking.length > 0) {
            return Answer.infeasible((times == 1 ? "no site is" : "fewer than " + times + " sites are")
                    + " within the radius of " + problem.space().ids().get(rows.nodeOf()[lacking[0]])
                    + (lacking.length > 1 ? " and of " + (lacking.length - 1) + " more" : ""));
        }
        Latest latest = new Latest();
        Multiples.Listener reporting = (columns, bound) -> {
            latest.improved(columns, bound);
            context.report(answer(problem, rows.placement(problem.space(), columns), bound));
        };
        if (problem instanceof MaxCoverProblem most) {
            int p = Math.min(most.p(), problem.siteCount());
            rows.most(rows.greedy(new int[0], times, p, true, context), p, times, 0, effort, reporting, context);
        } else if (problem instanceof CoverProblem) {
            rows.fewest(times, effort, reporting, context);
        } else {
            // A cover with more facilities would look better, so none is reported until the fewest are known.
            try {
                rows.fewest(1, effort, latest, context);
            } catch (SolveStoppedException stopped) {
                if (latest.columns.length == 0) {
                    throw stopped;
                }
            }
            if (!Double.isNaN(latest.bound)) {
                return answer(problem, rows.placement(problem.space(), latest.columns), Double.POSITIVE_INFINITY)
                        .withDetail(
                                "warning",
                                "a cover with fewer facilities may exist; none has fewer than "
                                        + Unserved.text(latest.bound));
            }
            rows.most(latest.columns, latest.columns.length, 2, 1, effort, reporting, context);
        }
        return answer(problem, rows.placement(problem.space(), latest.columns), latest.bound);
    }
}
