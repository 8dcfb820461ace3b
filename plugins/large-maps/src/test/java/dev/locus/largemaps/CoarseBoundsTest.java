package dev.locus.largemaps;

import dev.locus.api.CenterProblem;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;
import java.util.Map;
import org.junit.jupiter.api.Nested;

/** With few cells and leaves of several places, the bounds rest on multipliers that fit nobody, and on regions that are never single points. */
class CoarseBoundsTest {
    private static final Settings ONE_CELL = Settings.of(Map.of("cells-per-facility", 1));
    private static final Settings LARGE_LEAVES = Settings.of(Map.of("places-per-leaf", 3));

    private abstract static class Of<P extends PlacementProblem> extends SolverConformance<P, Placement> {
        private final Solver<P, Placement> solver;

        Of(Solver<P, Placement> solver) {
            this.solver = solver;
        }

        @Override
        protected Solver<P, Placement> solver() {
            return solver;
        }

        @Override
        protected int cases() {
            return Integer.getInteger("locus.cases", 150);
        }
    }

    @Nested
    class MedianOnOneCell extends Of<MedianProblem> {
        MedianOnOneCell() {
            super(new MedianSolver(ONE_CELL));
        }
    }

    @Nested
    class MaxCoverOnOneCell extends Of<MaxCoverProblem> {
        MaxCoverOnOneCell() {
            super(new MaxCoverSolver(ONE_CELL));
        }
    }

    @Nested
    class MedianOnLargeLeaves extends Of<MedianProblem> {
        MedianOnLargeLeaves() {
            super(new MedianSolver(LARGE_LEAVES));
        }
    }

    @Nested
    class MaxCoverOnLargeLeaves extends Of<MaxCoverProblem> {
        MaxCoverOnLargeLeaves() {
            super(new MaxCoverSolver(LARGE_LEAVES));
        }
    }

    @Nested
    class CenterOnLargeLeaves extends Of<CenterProblem> {
        CenterOnLargeLeaves() {
            super(new CenterSolver(LARGE_LEAVES));
        }
    }

    @Nested
    class CompeteOnOneCell extends Of<CompetitionProblem> {
        CompeteOnOneCell() {
            super(new CompeteSolver(ONE_CELL));
        }
    }

    @Nested
    class CompeteOnLargeLeaves extends Of<CompetitionProblem> {
        CompeteOnLargeLeaves() {
            super(new CompeteSolver(LARGE_LEAVES));
        }
    }
}
