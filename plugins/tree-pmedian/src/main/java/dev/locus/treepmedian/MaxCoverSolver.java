package dev.locus.treepmedian;

import dev.locus.api.Feature;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.support.NamedSolver;
import java.util.Set;
import org.pf4j.Extension;

/** The most weight that is covered on a tree, with or without a decay, by {@link Tamir}'s programme. */
@Extension
public final class MaxCoverSolver extends NamedSolver<MaxCoverProblem, Placement>
        implements Solver<MaxCoverProblem, Placement> {
    /** Creates the solver. */
    public MaxCoverSolver() {
        super(
                "tree-pmedian/max-cover",
                MaxCoverProblem.class,
                "maximal cover of a tree, under any decay, by dynamic programming in O(p n^2) (Tamir)");
    }

    @Override
    public Set<Feature> supports() {
        return Set.of(Feature.DECAY);
    }

    @Override
    public Assessment assess(MaxCoverProblem problem, Profile profile) {
        return Tamir.assess(problem, profile, this::estimate);
    }

    @Override
    public Answer<Placement> solve(MaxCoverProblem problem, SolveContext<Placement> context) {
        return Tamir.solve(problem, distance -> -problem.gain(distance), context);
    }
}
