package dev.locus.core;

import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import java.util.Arrays;
import java.util.function.Function;

/** A solver that does what a test tells it. */
record Scripted(String id, Assessment assessment, Function<SolveContext<Placement>, Answer<Placement>> script)
        implements Solver<MedianProblem, Placement> {
    static final MedianProblem PROBLEM = MedianProblem.of(
            Network.builder().edge("a", "b", 1).edge("b", "c", 1).build(), 1);
    static final Answer<Placement> RIGHT = Answer.optimal(Placement.atSites(PROBLEM.space(), 1), 2);
    static final Answer<Placement> SO_FAR =
            Answer.feasible(Placement.atSites(PROBLEM.space(), 0), 3).withBound(1.5);

    static Scripted right(String id, double seconds) {
        return of(id, seconds, context -> RIGHT);
    }

    static Scripted of(String id, double seconds, Function<SolveContext<Placement>, Answer<Placement>> script) {
        return new Scripted(id, Assessment.estimate(seconds, 0), script);
    }

    static Engine engine(Configuration.Builder configuration, Scripted... solvers) {
        Engine.Builder builder = Engine.builder().classPathSolvers(false).configuration(configuration.build());
        Arrays.stream(solvers).forEach(builder::solver);
        return builder.build();
    }

    @Override
    public String description() {
        return "scripted";
    }

    @Override
    public Class<MedianProblem> problemType() {
        return MedianProblem.class;
    }

    @Override
    public Assessment assess(MedianProblem problem, Profile profile) {
        return assessment;
    }

    @Override
    public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
        return script.apply(context);
    }
}
