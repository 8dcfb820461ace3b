package dev.locus.treepmedian;

import dev.locus.api.Feature;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.cost.TripCost;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import java.util.Set;
import org.pf4j.Extension;

/** The p-median of a tree under any trip cost, by {@link Tamir}'s programme. */
@Extension
public final class TamirSolver extends NamedSolver<MedianProblem, Placement>
        implements Solver<MedianProblem, Placement> {
    /** Creates the solver. */
    public TamirSolver() {
        super(
                "tree-pmedian/tamir",
                MedianProblem.class,
                "p-median of a tree by dynamic programming in O(p n^2) (Tamir)");
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.OPENING_COSTS, Feature.FREE_RADIUS, Feature.TRIP_COST, Feature.RATE);
    }

    @Override
    public Assessment assess(MedianProblem problem, Profile profile) {
        return Tamir.assess(problem, profile, this::estimate);
    }

    @Override
    public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        TripCost cost = problem.tripCost();
        double rate = problem.rate();
        return Tamir.solve(problem, distance -> rate * cost.of(distance), context);
    }
}
