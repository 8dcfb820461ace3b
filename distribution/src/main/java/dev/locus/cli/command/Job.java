package dev.locus.cli.command;

import dev.locus.api.PlacementProblem;
import dev.locus.api.Problem;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.InputOptions;
import dev.locus.cli.option.LimitOptions;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Flags;
import dev.locus.cli.runtime.NoAnswerException;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Watcher;
import dev.locus.core.Engine;
import dev.locus.core.NoSolverException;
import dev.locus.core.SolveOptions;
import dev.locus.core.SolverInfo;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.InstanceReader;
import dev.locus.io.Question;
import dev.locus.io.Report;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A question with its files read, and the engine for it. */
record Job(Question question, Instance instance, Engine engine, Duration readTime) {
    Job with(Question otherQuestion, Instance other) {
        return new Job(otherQuestion, other, engine, readTime);
    }
    /** Reads the input, once all that can be refused without it has been. */
    static Job read(
            Question question, Words words, Session session, Watcher progress, UnaryOperator<InstanceReader> more) {

        Engines.Key key = EngineOptions.key(words, session);
        Supplier<Engine> engine = session.engines().load(key);
        Optional<String> forced = words.of(LimitOptions.ALL).find(LimitOptions.SOLVER);
        if (key.configuration().isPresent() || !key.pluginFolders().isEmpty() || forced.isPresent()) {
            List<String> known =
                    engine.get().solvers().stream().map(SolverInfo::id).toList();
            if (forced.isPresent() && !known.contains(forced.get())) {
                throw new InputException(
                        "unknown solver " + forced.get() + "; the known ones are " + String.join(", ", known));
            }
        }
        InputOptions input = new InputOptions(words, session);
        progress.show("reading " + input.input().getFileName());
        long start = System.nanoTime();
        Instance instance = question.read(more.apply(input.reader(engine)), input.input());
        Duration readTime = Duration.ofNanos(System.nanoTime() - start);
        progress.clear();
        Job job = new Job(question, instance, engine.get(), readTime);
        session.warn(job.warnings());
        return job;
    }

    List<String> warnings() {
        return Flags.in(Stream.of(question.warnings(), instance.warnings(), Engines.warningsOf(engine))
                .flatMap(List::stream)
                .toList());
    }

    /** Solves a problem on the instance or on one of its groups. The start, if any, is a solution of the same kind of problem. */
    <S> Report solve(Problem<S> problem, Instance on, Optional<Object> start, SolveOptions options) {
        try {
            @SuppressWarnings("unchecked") // One question poses one class of problem.
            Optional<S> typed = (Optional<S>) start;
            return Report.of(
                    problem,
                    typed.map(known -> engine.solveFrom(problem, known, options))
                            .orElseGet(() -> engine.solve(problem, options)),
                    on,
                    readTime);
        } catch (NoSolverException refusal) {
            // Where no solver takes facilities anywhere but one would take them at nodes, say so.
            boolean helps = problem instanceof PlacementProblem placing
                    && placing.allowsAnywhere()
                    && !problem.kind().equals("partition")
                    && engine.plan(placing.withSites(on.nodes()), options)
                            .choice()
                            .isPresent();
            throw helps
                    ? new NoAnswerException(
                            refusal.getMessage() + "\nTo choose among the given nodes instead, add --sites nodes.",
                            refusal)
                    : refusal;
        }
    }
}
