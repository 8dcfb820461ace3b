package dev.locus.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.InputOptions;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Confinement;
import dev.locus.cli.runtime.Engines;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Failure;
import dev.locus.cli.runtime.Flags;
import dev.locus.cli.runtime.Session;
import dev.locus.cli.runtime.Watcher;
import dev.locus.cli.runtime.Workspace;
import dev.locus.core.Engine;
import dev.locus.io.InputException;
import dev.locus.io.Report;
import dev.locus.io.SharedFiles;
import dev.locus.io.StudyFile;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.spi.OutputFormat;
import dev.locus.service.Planner;
import dev.locus.service.Refusal;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers the service's requests with the command line's own options, readers and formats. */
final class ServicePlanner implements Planner<ServedPlan> {
    private static final Map<Integer, Integer> STATUS_BY_EXIT = Map.of(Exit.BAD_INPUT, 400, Exit.NO_ANSWER, 422);
    private static final int FAULT = 500;

    private static final OutputFormat ASSIGNMENTS = new OutputFormat() {
        @Override
        public String name() {
            return "assignments";
        }

        @Override
        public List<String> endings() {
            return List.of();
        }

        @Override
        public void write(Report report, OutputStream out) throws IOException {
            report.writeAssignments(new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16));
        }
    };

    private final Session session;
    private final Supplier<Engine> engine;
    private final Path firstFolder;
    private final Confinement confinement = new Confinement();

    /** The engine is that of the command's words, for every request. */
    ServicePlanner(Words words, List<Path> folders, Session session) {
        this.session = session;
        Engines.Key key = EngineOptions.key(words, session);
        engine = session.engines().load(key);
        session.engines().setDefaults(key);
        session.warn(Engines.warningsOf(engine.get()));
        firstFolder = folders.get(0).toAbsolutePath().normalize();
        folders.forEach(confinement::admit);
    }

    Engine engine() {
        return engine.get();
    }

    private List<ProblemKind> kinds() {
        return Stream.concat(ProblemKind.standard().stream(), engine().extensions(ProblemKind.class).stream())
                .toList();
    }

    ProblemKind kindOf(Map<String, List<String>> options) {
        String name = String.join(", ", options.getOrDefault("question", List.of()));
        return Commands.kind(name, engine)
                .orElseThrow(() -> new InputException(
                        "question is " + (name.isEmpty() ? "missing" : '"' + name + '"') + "; it must be one of "
                                + kinds().stream().map(ProblemKind::name).collect(Collectors.joining(", "))));
    }

    /** The options of the engine and of output are those of no question, so no request can name a plugin, a configuration or a file to write. */
    static void requireKeysOf(List<ProblemKind> kinds, Set<String> keys) {
        Set<String> unknown = new TreeSet<>(keys);
        unknown.removeAll(Set.of("question", "input"));
        kinds.forEach(kind -> Asking.options(kind).forEach(option -> unknown.remove(option.name())));
        if (!unknown.isEmpty()) {
            throw new InputException("\"" + unknown.iterator().next() + "\" is no option that a request may give"
                    + (kinds.size() == 1 ? " to " + kinds.get(0).name() : "") + "; GET /questions lists those");
        }
    }

    @Override
    public Object questions() {
        return kinds().stream()
                .map(kind -> {
                    Map<String, Object> options = new LinkedHashMap<>();
                    Asking.groups(kind)
                            .forEach(group -> group.options()
                                    .forEach(option -> options.putIfAbsent(
                                            option.name(),
                                            JsonOutput.object(
                                                    "name",
                                                    option.name(),
                                                    "value",
                                                    option.label(),
                                                    "help",
                                                    option.help(),
                                                    "group",
                                                    group.heading(),
                                                    "repeatable",
                                                    option.isRepeatable()))));
                    return JsonOutput.object(
                            "name", kind.name(), "summary", kind.summary(), "options", List.copyOf(options.values()));
                })
                .toList();
    }

    @Override
    public Planner.Study<ServedPlan> load(Map<String, List<String>> options, boolean ownColumns) {
        Asking.Needs needs = new Asking.Needs(false, ownColumns, false, problem -> {});
        if (options.keySet().equals(Set.of("study"))) {
            Path file = beside(firstFolder.resolve("study.toml"), confinement::require, new SharedFiles())
                    .resolve(String.join(",", options.get("study")));
            return open(StudyFile.read(file), new Words(Map.of(), List.of()), needs, false);
        }
        requireKeysOf(kinds(), options.keySet());
        StudyFile file = StudyFile.of(firstFolder.resolve("study.toml"), options);
        Session own = beside(file.file(), confinement::require, new SharedFiles());
        List<String> warnings = List.of();
        if (options.containsKey("input")) {
            Words words = Words.ofKeys(
                    Syntax.join(InputOptions.OF_INPUT, InputOptions.OF_SITES),
                    key -> options.getOrDefault(key, List.of()));
            InputOptions input = new InputOptions(words, own);
            warnings = Flags.in(input.reader(engine)
                    .keepOwnData(ownColumns)
                    .read(input.input())
                    .warnings());
        }
        return new ServedStudy(this, file, own, needs, warnings, false);
    }

    /** Reads all scenarios of a study file. If it is the own study of the user who started the service, its files may be anywhere and it may be saved. */
    ServedStudy open(StudyFile file, Words overrides, Asking.Needs needs, boolean usersOwn) {
        SharedFiles shared = new SharedFiles();
        List<String> warnings = new Scenarios(
                        file,
                        overrides,
                        name -> Commands.kind(name, engine),
                        beside(file.file(), usersOwn ? confinement::admit : confinement::require, shared))
                .read(needs, Watcher.of((solver, best) -> {})).stream()
                        .flatMap(job -> job.warnings().stream())
                        .distinct()
                        .toList();
        return new ServedStudy(
                this, file, beside(file.file(), confinement::require, shared), needs, warnings, usersOwn);
    }

    private Session beside(Path file, UnaryOperator<Path> check, SharedFiles shared) {
        return session.silentlyIn(new Workspace(
                path -> {
                    if (path.toString().equals("-")) {
                        throw new InputException("the service cannot read standard input; name a file");
                    }
                    return check.apply(file.resolveSibling(path));
                },
                Optional.of(shared)));
    }

    @Override
    public void write(ServedPlan plan, String format, OutputStream out) throws IOException {
        plan.write(format.equals(ASSIGNMENTS.name()) ? ASSIGNMENTS : OutputOptions.named(format, engine), out);
    }

    @Override
    public String siteNear(ServedPlan plan, double x, double y) {
        return plan.report().instance().orElseThrow().candidateNear(x, y);
    }

    @Override
    public Refusal refusalOf(Throwable thrown) {
        if (thrown instanceof Refusal refusal) {
            return refusal;
        }
        Failure failure = Failure.of(thrown);
        if (failure.code() == Exit.FAULT) {
            thrown.printStackTrace(session.err());
        }
        return new Refusal(STATUS_BY_EXIT.getOrDefault(failure.code(), FAULT), failure.message());
    }
}
