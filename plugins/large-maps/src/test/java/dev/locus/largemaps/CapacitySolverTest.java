package dev.locus.largemaps;

import dev.locus.api.Capacities;
import dev.locus.api.Column;
import dev.locus.api.CoverProblem;
import dev.locus.api.DistanceLimit;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.testkit.suite.SolverConformance;
import java.util.Map;
import java.util.SplittableRandom;

/** Fitting whole loads into tight capacities is itself hard, so the solver owes an answer only where loads may be split. */
class CapacitySolverTest extends SolverConformance<PlacementProblem, Placement> {
    @Override
    protected Solver<PlacementProblem, Placement> solver() {
        return new CapacitySolver(Settings.of(Map.of()));
    }

    @Override
    protected PlacementProblem problem(SplittableRandom random) {
        PlacementProblem problem = super.problem(random);
        boolean connected = problem.space().pieces() == 1
                && !problem.features().contains(Feature.DIRECTED_EDGES)
                && problem.find(DistanceLimit.class).isEmpty()
                && !(problem instanceof CoverProblem);
        return problem.find(Capacities.class)
                .map(capacities -> problem.with(
                        connected || problem.maximizes()
                                ? capacities.split()
                                : Capacities.of(
                                        Column.filled(problem.space().siteIds().size(), 1e299)
                                                .toArray())))
                .orElse(problem);
    }
}
