package dev.locus.cli;

import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Status;
import dev.locus.api.internal.Numbers;
import dev.locus.core.Engine;
import dev.locus.core.NoSolverException;
import dev.locus.core.SolveOptions;
import dev.locus.core.SolverInfo;
import dev.locus.io.Format;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import dev.locus.io.InstanceReader;
import dev.locus.io.Report;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.write.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the commands that pose a problem share: read, solve, write. Each adds only its own question. */
abstract class SolveCommand implements Job {
    @Mixin
    final InputOptions input = new InputOptions();

    @Mixin
    final OutputOptions output = new OutputOptions();

    @Option(names = "--solver", paramLabel = "ID", description = "Force a solver; locus solvers lists them.")
    @Nullable
    String solver;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop then, with the best answer and bound so far. Reading counts.")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--gap",
            paramLabel = "G",
            description = "Stop once the answer is proven within G of the best, as 0.01 or 1%%.")
    private @Nullable String gap;

    @Option(names = "--threads", paramLabel = "N", description = "Default: one per processor.")
    private @Nullable Integer threads;

    @Mixin
    private final EngineOptions engineOptions = new EngineOptions();

    /** A problem that has been read, and the engine for it. */
    record Posed(Engine engine, Instance instance, Problem<?> problem, Duration readTime) {}

    /** Returns the question about an instance. */
    abstract Problem<?> problem(Instance instance);

    /** Returns the options on sites, if the command has them. */
    Optional<SiteOptions> siteOptions() {
        return Optional.empty();
    }

    /** Checks what can be checked before the input is read. */
    void validate() {}

    static void requireFacilities(@Nullable Integer p) {
        if (p != null && p < 1) {
            throw new InputException("-p is " + p + "; it must be 1 or more");
        }
    }

    static void requireRadius(String name, double radius) {
        if (!(radius >= 0 && Double.isFinite(radius))) {
            throw new InputException(name + " is " + Numbers.text(radius) + "; it must be a number of 0 or more");
        }
    }

    static int facilities(@Nullable Integer given, Instance instance) {
        return given != null
                ? given
                : instance.p()
                        .orElseThrow(
                                () -> new InputException("-p is missing; give the number of facilities, as in -p 2"));
    }

    /** A phylogeny's weights only mark its leaves, so they give way to demand along edges; a user's weights do not. */
    final Space spaceFor(Demand demand, Instance instance) {
        if (demand == Demand.EDGES && input.hasWeightsFile()) {
            throw new InputException("--demand edges is unweighted, but --nodes gives weights; leave one of them out");
        }
        boolean marksOnly = demand == Demand.EDGES && instance.format() == Format.NEWICK;
        return marksOnly
                ? instance.space().withWeights(Column.filled(instance.space().size(), 1))
                : instance.space();
    }

    final SolveOptions solveOptions() {
        SolveOptions options = SolveOptions.defaults().withAllProperties(output.explains());
        options = solver == null ? options : options.withSolver(solver);
        options = threads == null ? options : options.withThreads(threads);
        options = gap == null ? options : options.withGap(share(gap));
        return timeLimit == null ? options : options.withTimeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
    }

    private static double share(String gap) {
        double share = NumberSpelling.share(gap);
        if (!(share >= 0 && share < 1)) {
            throw new InputException("--gap is " + gap + "; it must be 0 or more and below 1, such as 0.01 or 1%");
        }
        return share;
    }

    private List<Path> inputs(Session session) {
        List<Path> files = new ArrayList<>(input.files(session));
        siteOptions().ifPresent(sites -> files.addAll(sites.files(session)));
        engineOptions.key(session).configuration().ifPresent(files::add);
        session.batchFile().ifPresent(files::add);
        if (files.stream().filter(file -> file.toString().equals("-")).count() > 1) {
            throw new InputException("standard input is named twice; it can be only one of the files");
        }
        return files;
    }

    final Posed pose(Session session, Progress progress) {
        validate();
        Engines.Key key = engineOptions.key(session);
        Supplier<Engine> engine = session.engines().load(key);
        if (key.configuration().isPresent() || !key.pluginFolders().isEmpty() || solver != null) {
            requireInstalled(engine.get());
        }
        InstanceReader reader = input.reader(session);
        siteOptions().ifPresent(sites -> sites.addTo(reader, session));
        if (threads != null) {
            reader.threads(threads);
        }
        progress.show("reading " + input.input(session).getFileName());
        long start = System.nanoTime();
        Instance instance = reader.read(input.input(session));
        Duration readTime = Duration.ofNanos(System.nanoTime() - start);
        progress.clear();
        session.warn(Engines.warningsOf(engine.get()));
        session.warn(instance.warnings());
        try {
            return new Posed(engine.get(), instance, problem(instance), readTime);
        } catch (IllegalArgumentException refused) {
            throw Faults.in(input.input(session).toString(), String.valueOf(refused.getMessage()));
        }
    }

    private void requireInstalled(Engine engine) {
        List<String> known = engine.solvers().stream().map(SolverInfo::id).toList();
        if (solver != null && !known.contains(solver)) {
            throw new InputException("unknown solver " + solver + "; the known ones are " + String.join(", ", known));
        }
    }

    @Override
    public final int run(Session session) throws IOException {
        SolveOptions options = solveOptions();
        Consumer<Report> files = output.prepareFiles(session, inputs(session));
        try (Progress progress = new Progress(session)) {
            long start = System.nanoTime();
            Posed posed = pose(session, progress);
            SolveOptions timed = options.withTimeSpent(Duration.ofNanos(System.nanoTime() - start));
            CtrlC.worthWaiting(true);
            progress.show("detecting the structure");
            return answer(posed.problem(), posed, timed.withProgress(progress), files, session, progress);
        } finally {
            CtrlC.worthWaiting(false);
        }
    }

    private <S> int answer(
            Problem<S> problem,
            Posed posed,
            SolveOptions options,
            Consumer<Report> files,
            Session session,
            Progress progress)
            throws IOException {
        Result<S> result = solve(problem, posed, options);
        // An interrupted thread cannot write to a file channel.
        boolean interrupted = Thread.interrupted();
        Report report = Report.of(problem, result)
                .withInstance(posed.instance(), posed.readTime())
                .withWarnings(Engines.warningsOf(posed.engine()))
                // A thread that was left behind matters only while the process lives on.
                .withWarnings(session.isBatch() ? result.warnings() : List.of());
        progress.show("writing");
        if (result.solution().isPresent()) {
            files.accept(report);
        }
        progress.clear();
        session.warn(Outcome.failuresOf(result));
        if (result.solution().isEmpty() && output.writesFiles()) {
            List<String> unwritten = List.of("there is no solution, so no file was written");
            session.warn(unwritten);
            report = report.withWarnings(unwritten);
        }
        output.print(report, result, session);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return result.status() == Status.UNKNOWN ? Exit.NO_ANSWER : Exit.ANSWER;
    }

    final <S> Result<S> solve(Problem<S> problem, Posed posed, SolveOptions options) {
        try {
            return posed.engine().solve(problem, options);
        } catch (NoSolverException e) {
            throw withAdvice(e, posed);
        }
    }

    /** Where no solver takes facilities anywhere but one would take them at nodes, says so. */
    private RuntimeException withAdvice(NoSolverException refusal, Posed posed) {
        Sites nodes = posed.instance().nodes();
        Problem<?> problem = posed.problem();
        Optional<Problem<?>> atNodes = Optional.empty();
        if (problem instanceof MedianProblem median) {
            atNodes = Optional.of(median.withSites(nodes));
        } else if (problem instanceof CenterProblem center) {
            atNodes = Optional.of(center.withSites(nodes));
        } else if (problem instanceof CoverProblem cover) {
            atNodes = Optional.of(cover.withSites(nodes));
        } else if (problem instanceof MaxCoverProblem cover) {
            atNodes = Optional.of(cover.withSites(nodes));
        }
        boolean helps = problem instanceof PlacementProblem placing
                && placing.allowsAnywhere()
                && atNodes.flatMap(other ->
                                posed.engine().plan(other, solveOptions()).choice())
                        .isPresent();
        return helps
                ? new NoAnswerException(
                        refusal.getMessage() + "\nTo choose among the given nodes instead, add --sites nodes.", refusal)
                : refusal;
    }
}
