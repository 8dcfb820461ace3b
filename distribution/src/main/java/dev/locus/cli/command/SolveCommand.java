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
import dev.locus.io.InputException;
import dev.locus.io.Question;
import dev.locus.io.Report;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The command of any kind of problem: read, solve, write. */
record SolveCommand(ProblemKind kind) implements Command {
    private static final Option<String> BY = Option.text("by", "COLUMN", "Solve each group of the demand by itself.");

    private static final Option<List<Integer>> STAGES = Option.of(
            "stages",
            "N1,N2,...",
            "A roll-out: the best plan for the last count, in the order that serves the earlier ones best.",
            SolveCommand::counts);
    private static final Option<Long> ALTERNATIVES = Option.whole(
            "alternatives",
            "K",
            "Also give up to K further plans, each with a tenth or more of its sites changed.",
            1,
            1000);
    private static final List<Option<?>> FOLLOW_UPS = List.of(STAGES, ALTERNATIVES);

    private static List<Integer> counts(String text) {
        if (!text.matches("\\d{1,9}(, ?\\d{1,9})*")) {
            throw new IllegalArgumentException("it must be counts that rise, such as 10,25,50");
        }
        return Arrays.stream(text.split(", ?", -1)).map(Integer::valueOf).toList();
    }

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
                        kind.takesSites() ? Syntax.join(InputOptions.OF_SITES, FOLLOW_UPS) : List.of(),
                        List.of(BY),
                        InputOptions.OF_INPUT,
                        OutputOptions.ALL,
                        LimitOptions.ALL,
                        EngineOptions.ALL));
    }

    @Override
    public int run(Words all, Session session) throws IOException {
        Words words = all.without(kind.options());
        long start = System.nanoTime();
        Engines.Key key = EngineOptions.key(words, session);
        OutputOptions output = new OutputOptions(
                words,
                session,
                new InputOptions(words, session).files(key),
                session.engines().load(key));
        SolveOptions options = LimitOptions.of(words, session).withAllProperties(output.explains());
        Optional<String> by = words.of(List.of(BY)).find(BY);
        Optional<List<Integer>> stages = words.of(FOLLOW_UPS).find(STAGES);
        Optional<Long> alternatives = words.of(FOLLOW_UPS).find(ALTERNATIVES);
        Map<String, List<String>> texts = new HashMap<>(all.textsOf(kind.options()));
        boolean range = texts.getOrDefault("p", List.of()).stream().anyMatch(p -> p.contains(".."));
        if (Stream.of(stages.isPresent(), alternatives.isPresent(), by.isPresent() || range)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new InputException(
                    "--stages and --alternatives each follow up one plan, so they go neither together nor with --by or a range for -p; make a batch of such runs");
        }
        stages.map(counts -> List.of(counts.get(counts.size() - 1).toString())).ifPresent(last -> {
            if (!texts.computeIfAbsent("p", p -> last).equals(last)) {
                throw new InputException("-p is " + texts.get("p").get(0) + ", but the last of the --stages is "
                        + last.get(0) + "; leave out -p");
            }
        });
        try (Progress progress = new Progress(session)) {
            Job job = Job.read(
                    Question.ofLists(kind, texts),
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
                        : stages.isPresent()
                                ? rounds.followedUp((ask, problem) -> ask.stages(problem, stages.get()))
                                : alternatives.isPresent()
                                        ? rounds.followedUp((ask, problem) -> ask.alternatives(
                                                problem, alternatives.get().intValue()))
                                        : job.question().isRange() ? rounds.byCount() : rounds.single();
                session.warn(by.isPresent() ? report.warnings() : List.of());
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
