package dev.locus.largemaps;

import dev.locus.api.MaxCoverProblem;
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
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** The most weight within a radius, by {@link Refinement} on the demand that no existing facility covers. */
@Extension
public final class MaxCoverSolver extends LargeMapSolver<MaxCoverProblem>
        implements Solver<MaxCoverProblem, Placement> {
    private final int cellsPerFacility;

    /** Creates the solver. */
    @Inject
    public MaxCoverSolver(Settings settings) {
        super(
                "max-cover",
                MaxCoverProblem.class,
                "maximal cover at any size, by swaps and prices on a coarse copy and a bound on the whole; ends with a small gap");
        cellsPerFacility = cellsPerFacility(settings);
    }

    @Override
    boolean takesAnywhere(Space space) {
        return false;
    }

    @Override
    double entries(MaxCoverProblem problem, double places) {
        return coarseEntries(problem.p(), places);
    }

    @Override
    Answer<Placement> improve(
            MaxCoverProblem problem, Places places, Answer<Placement> first, SolveContext<Placement> context) {
        Places left = places.beyond(problem.reach());
        if (Arrays.stream(left.weight()).allMatch(weight -> weight == 0)) {
            return Answer.optimal(Placement.of(List.of()), first.objective().orElseThrow());
        }
        double covered = IntStream.range(0, places.size())
                .mapToDouble(i -> places.weight()[i] - left.weight()[i])
                .sum();
        Terrain terrain = terrain(problem, left, context);
        Standing standing =
                new Standing(terrain, first, true, problem.space().weights().isWhole(), context);
        new Refinement(
                        terrain,
                        Goal.cover(terrain.places(), problem.reach(), covered),
                        Math.min(problem.p(), places.size()),
                        cellsPerFacility,
                        TripLimit.NONE,
                        standing,
                        context)
                .run();
        return standing.answer();
    }
}
