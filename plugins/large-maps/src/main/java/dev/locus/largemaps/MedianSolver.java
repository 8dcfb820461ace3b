package dev.locus.largemaps;

import dev.locus.api.DistanceLimit;
import dev.locus.api.Feature;
import dev.locus.api.MedianProblem;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.largemaps.internal.pricing.Goal;
import dev.locus.largemaps.internal.pricing.Refinement;
import dev.locus.largemaps.internal.terrain.Places;
import dev.locus.largemaps.internal.terrain.Standing;
import dev.locus.largemaps.internal.terrain.Terrain;
import dev.locus.largemaps.internal.terrain.TripLimit;
import jakarta.inject.Inject;
import java.util.Set;
import org.pf4j.Extension;

/** The p-median, by {@link Refinement}. On a network some optimum is at nodes, so facilities may be allowed anywhere there too. */
@Extension
public final class MedianSolver extends LargeMapSolver<MedianProblem> implements Solver<MedianProblem, Placement> {
    private final int cellsPerFacility;

    /** Creates the solver. */
    @Inject
    public MedianSolver(Settings settings) {
        super(
                "median",
                MedianProblem.class,
                "p-median at any size, by swaps and prices on a coarse copy and a bound on the whole; ends with a small gap");
        cellsPerFacility = cellsPerFacility(settings);
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DIRECTED_EDGES, Feature.DISTANCE_LIMIT, Feature.FREE_RADIUS, Feature.OPENING_COSTS);
    }

    @Override
    boolean takesAnywhere(Space space) {
        return true;
    }

    @Override
    double entries(MedianProblem problem, double places) {
        return coarseEntries(
                problem.find(OpeningCosts.class).isPresent() ? Math.min(problem.p(), 100) : problem.p(), places);
    }

    @Override
    Answer<Placement> improve(
            MedianProblem problem, Places places, Answer<Placement> first, SolveContext<Placement> context) {
        Terrain terrain = terrain(problem, places, context);
        Standing standing = new Standing(terrain, first, false, isWhole(problem, terrain), context);
        new Refinement(
                        terrain,
                        Goal.median(terrain.places(), free(problem)),
                        Math.min(problem.p(), places.size()),
                        cellsPerFacility,
                        problem.find(DistanceLimit.class).isPresent()
                                ? withinReach(problem, terrain, context)
                                : TripLimit.NONE,
                        standing,
                        context)
                .run();
        return standing.answer();
    }
}
