package dev.locus.discrete;

import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.search.model.Model;
import dev.locus.support.NamedSolver;
import dev.locus.support.Needs;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** How well the existing facilities do: with no new one, there is nothing to choose. */
@Extension
public final class TodaySolver extends NamedSolver<PlacementProblem, Placement>
        implements Solver<PlacementProblem, Placement> {
    /** Creates the solver. */
    public TodaySolver() {
        super(
                "discrete-location/today",
                PlacementProblem.class,
                "the objective of the existing facilities alone, for p = 0");
    }

    @Override
    public Set<Feature> supports() {
        return Model.featuresAnd(
                Feature.NO_NEW_FACILITY,
                Feature.OPENING_COSTS,
                Feature.MULTIPLE_COVER,
                Feature.BUSY,
                Feature.BACKUP,
                Feature.RIVALS);
    }

    @Override
    public Assessment assess(PlacementProblem problem, Profile profile) {
        return Needs.that(problem.features().contains(Feature.NO_NEW_FACILITY), () -> "is for p = 0")
                .orElseGet(() -> estimate(20.0 * problem.space().size(), Map.of("nodes", (double)
                        problem.space().size())));
    }

    @Override
    public Answer<Placement> solve(PlacementProblem problem, SolveContext<Placement> context) {
        return Model.of(problem).withNoneOpen();
    }
}
