package dev.locus.largemaps;

import dev.locus.api.CenterProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.largemaps.internal.covering.CenterSearch;
import dev.locus.largemaps.internal.terrain.Places;
import dev.locus.largemaps.internal.terrain.Standing;
import dev.locus.largemaps.internal.terrain.Terrain;
import java.util.Set;
import org.pf4j.Extension;

/** The p-center, by {@link CenterSearch}. */
@Extension
public final class CenterSolver extends LargeMapSolver<CenterProblem> implements Solver<CenterProblem, Placement> {
    /** Creates the solver. */
    public CenterSolver() {
        super(
                "center",
                CenterProblem.class,
                "p-center at any size, by set covers of a growing subset of the demand; the gap grows with p");
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DIRECTED_EDGES, Feature.DISTANCE_LIMIT, Feature.FREE_RADIUS);
    }

    @Override
    boolean takesAnywhere(Space space) {
        return space instanceof PointSet;
    }

    @Override
    double entries(CenterProblem problem, double places) {
        return Math.min(2e7, Math.min(places * places, 2e5 * problem.p()));
    }

    @Override
    Answer<Placement> improve(
            CenterProblem problem, Places places, Answer<Placement> first, SolveContext<Placement> context) {
        Terrain terrain = terrain(problem, places, context);
        Standing standing = new Standing(terrain, first, false, isWhole(problem, terrain), context);
        new CenterSearch(
                        terrain, Math.min(problem.p(), places.size()), free(problem), reach(problem), standing, context)
                .run();
        return standing.answer();
    }
}
