package dev.locus.cli.command;

import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.InputOptions;
import dev.locus.cli.option.LimitOptions;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.CtrlC;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Progress;
import dev.locus.cli.runtime.Session;
import dev.locus.core.SolveOptions;
import dev.locus.io.Report;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The command of any kind of problem: read, solve, write. */
record SolveCommand(ProblemKind kind) implements Command {
    private static final Option<String> BY = Option.text("by", "COLUMN", "Solve each group of the demand by itself.");

    @Override
    public Syntax syntax() {
        return new Syntax(
                kind.name(),
                kind.summary(),
                kind.example().isEmpty() ? "" : "Example: locus " + kind.name() + " " + kind.example(),
                "INPUT",
                InputOptions.HELP,
                Syntax.join(
                        kind.options(),
                        kind.takesSites() ? InputOptions.OF_SITES : List.of(),
                        List.of(BY),
                        InputOptions.OF_INPUT,
                        OutputOptions.ALL,
                        LimitOptions.ALL,
                        EngineOptions.ALL));
    }

    @Override
    public int run(Words words, Session session) throws IOException {
        long start = System.nanoTime();
        Engines.Key key = EngineOptions.key(words, session);
        OutputOptions output = new OutputOptions(
                words,
                session,
                new InputOptions(words, session).files(key),
                session.engines().load(key));
        SolveOptions options = LimitOptions.of(words, session).withAllProperties(output.explains());
        Optional<String> by = words.of(List.of(BY)).find(BY);
        try (Progress progress = new Progress(session)) {
            Job job = Job.read(
                    kind,
                    words,
                    session,
                    progress,
                    reader -> by.map(reader::groupBy).orElse(reader));
            CtrlC.worthWaiting(true);
            try {
                progress.show("detecting the structure");
                Rounds rounds = new Rounds(
                        job,
                        options.withProgress(progress),
                        words.of(LimitOptions.ALL).find(LimitOptions.TIME_LIMIT),
                        start,
                        output::requireFit);
                Report report = by.isPresent()
                        ? rounds.byGroup(by.get(), LimitOptions.threads(words, session))
                        : job.question().isRange() ? rounds.byCount() : rounds.single();
                int code = write(
                        report.withWarnings(job.warnings()).withWarnings(output.warnings()), output, session, progress);
                return code == Exit.ANSWER ? rounds.worstFailure() : code;
            } finally {
                CtrlC.worthWaiting(false);
            }
        }
    }

    private static int write(Report given, OutputOptions output, Session session, Progress progress)
            throws IOException {
        // An interrupted thread cannot write to a file channel.
        boolean interrupted = Thread.interrupted();
        List<Result<?>> results =
                given.parts().values().stream().<Result<?>>map(Report::result).toList();
        boolean solved = results.stream().anyMatch(result -> result.solution().isPresent());
        List<String> late =
                !solved && output.writesFiles() ? List.of("there is no solution, so no file was written") : List.of();
        // A thread that was left behind matters only while the process lives on.
        Report report = given.withWarnings(late)
                .withWarnings(results.stream()
                        .filter(result -> session.isBatch())
                        .flatMap(result -> result.warnings().stream())
                        .toList());
        progress.show("writing");
        if (solved) {
            output.writeFiles(report);
        }
        progress.clear();
        results.forEach(result -> result.failures()
                .forEach((solver, fault) -> session.warn(List.of(solver + " failed and was passed over: " + fault))));
        session.warn(late);
        output.print(report);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return results.stream().anyMatch(result -> result.status() == Status.UNKNOWN) ? Exit.NO_ANSWER : Exit.ANSWER;
    }
}
