package dev.locus.largemaps;

import dev.locus.api.MedianProblem;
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
import jakarta.inject.Inject;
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
    boolean takesAnywhere(Space space) {
        return true;
    }

    @Override
    double entries(MedianProblem problem, double places) {
        return coarseEntries(problem.p(), places);
    }

    @Override
    Answer<Placement> improve(
            MedianProblem problem, Places places, Answer<Placement> first, SolveContext<Placement> context) {
        Terrain terrain = terrain(problem, places, context);
        Standing standing = new Standing(
                terrain,
                first,
                false,
                terrain.isWhole() && problem.space().weights().isWhole(),
                context);
        new Refinement(
                        terrain,
                        Goal.median(terrain.places()),
                        Math.min(problem.p(), places.size()),
                        cellsPerFacility,
                        standing,
                        context)
                .run();
        return standing.answer();
    }
}
