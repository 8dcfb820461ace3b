package dev.locus.largemaps;

import dev.locus.api.CoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.largemaps.internal.covering.FewestSearch;
import dev.locus.largemaps.internal.terrain.Places;
import dev.locus.largemaps.internal.terrain.Standing;
import dev.locus.largemaps.internal.terrain.Terrain;
import java.util.Arrays;
import java.util.List;
import org.pf4j.Extension;

/** The fewest facilities for a radius, by {@link FewestSearch}. */
@Extension
public final class CoverSolver extends LargeMapSolver<CoverProblem> implements Solver<CoverProblem, Placement> {
    /** Creates the solver. */
    public CoverSolver() {
        super(
                "cover",
                CoverProblem.class,
                "fewest facilities at any size, by set covers of a growing subset of the demand; the gap grows with their number");
    }

    @Override
    boolean takesAnywhere(Space space) {
        return false;
    }

    @Override
    double entries(CoverProblem problem, double places) {
        return Math.min(2e7, Math.min(places * places, 500 * places));
    }

    @Override
    Answer<Placement> improve(
            CoverProblem problem, Places places, Answer<Placement> first, SolveContext<Placement> context) {
        Places left = places.beyond(problem.reach());
        if (Arrays.stream(left.weight()).allMatch(weight -> weight == 0)) {
            return Answer.optimal(Placement.of(List.of()), 0);
        }
        Terrain terrain = terrain(problem, left, context);
        Standing standing = new Standing(terrain, first, false, true, context);
        new FewestSearch(terrain, problem.reach(), standing, context).run();
        return standing.answer();
    }
}
