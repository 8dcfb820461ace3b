package dev.locus.largemaps;

import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.Feature;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.search.MapCapacities;
import dev.locus.search.MapSearch;
import dev.locus.search.assign.Loading;
import dev.locus.search.model.Model;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** Capacities at any size, by {@link MapCapacities}. */
@Extension
public final class CapacitySolver extends NamedSolver<PlacementProblem, Placement>
        implements Solver<PlacementProblem, Placement> {
    private final Settings settings;
    private final MapSearch.Grain grain;

    /** Creates the solver. */
    @Inject
    public CapacitySolver(Settings settings) {
        super(
                "large-maps/capacities",
                PlacementProblem.class,
                "capacities at any size: a median by annealing and a bound of tolls, and other questions by a transport among facilities placed without them");
        this.settings = settings;
        grain = new MedianSolver(settings).grain;
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(
                Feature.CAPACITIES, Feature.LEAST_LOADS, Feature.OPENING_COSTS, Feature.NO_NEW_FACILITY);
    }

    @Override
    public Assessment assess(PlacementProblem problem, Profile profile) {
        return Needs.that(problem.find(Capacities.class).isPresent(), () -> "is for capacities")
                .orElseGet(() -> {
                    Assessment relaxed = relaxation(problem).assess();
                    return relaxed.reason().isPresent()
                            ? relaxed
                            : Assessment.estimate(
                                            1.5 * relaxed.seconds(),
                                            relaxed.bytes()
                                                    + Math.min(
                                                            Loading.MOST_BYTES,
                                                            400.0
                                                                    * problem.space()
                                                                            .size()))
                                    .inexact();
                });
    }

    @Override
    public Answer<Placement> solve(PlacementProblem problem, SolveContext<Placement> context) {
        return MapCapacities.solve(Model.of(problem), grain, context);
    }

    private Relaxation<?> relaxation(PlacementProblem problem) {
        PlacementProblem free = problem.without(Capacities.class);
        return free instanceof MedianProblem median
                ? new Relaxation<>(new MedianSolver(settings), median)
                : free instanceof CenterProblem center
                        ? new Relaxation<>(new CenterSolver(settings), center)
                        : free instanceof CoverProblem cover
                                ? new Relaxation<>(new CoverSolver(settings), cover)
                                : new Relaxation<>(new MaxCoverSolver(settings), (MaxCoverProblem) free);
    }

    private record Relaxation<P extends PlacementProblem>(LargeMapSolver<P> solver, P problem) {
        Assessment assess() {
            return solver.assess(problem, Profile.of(problem));
        }
    }
}
