package dev.locus.discrete;

import dev.locus.api.Capacities;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.Solver;
import dev.locus.search.model.Model;
import dev.locus.support.Needs;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** Medians, centers and both covers under capacities, by branch and bound on knapsacks. */
@Extension
public final class CapacitySolver extends DiscreteSolver<PlacementProblem>
        implements Solver<PlacementProblem, Placement> {
    /** Creates the solver. */
    @Inject
    public CapacitySolver(Settings settings) {
        super(
                "capacities",
                PlacementProblem.class,
                "median, center and covers under capacities, by Lagrangian knapsacks and branching; proofs reach a few hundred demands",
                settings);
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(
                Feature.CAPACITIES, Feature.LEAST_LOADS, Feature.OPENING_COSTS, Feature.NO_NEW_FACILITY);
    }

    @Override
    Assessment assess(PlacementProblem problem, double clients, double sites) {
        return Needs.that(problem.find(Capacities.class).isPresent(), () -> "is for capacities")
                .orElseGet(() -> onPairs(
                        problem, clients, problem.features().contains(Feature.NO_NEW_FACILITY) ? 0 : sites, 60, 2e3));
    }
}
