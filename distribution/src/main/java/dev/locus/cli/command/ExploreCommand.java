package dev.locus.cli.command;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.OutputOptions;
import dev.locus.cli.option.Parser;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.CtrlC;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Progress;
import dev.locus.cli.runtime.Session;
import dev.locus.io.StudyFile;
import dev.locus.service.Limits;
import dev.locus.service.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** {@code locus explore}. */
final class ExploreCommand implements Command {
    private static final Option<Boolean> NO_BROWSER = Option.flag("no-browser", "Only print the page's address.");
    private static final List<Option<?>> OWN = Syntax.join(List.of(ServeCommand.PORT, NO_BROWSER), EngineOptions.ALL);
    private static final Limits LIMITS = new Limits(1, 200, 8);

    @Override
    public Syntax syntax() {
        return syntax("STUDY...", OWN);
    }

    private static Syntax syntax(String operand, List<Option<?>> options) {
        return new Syntax(
                "explore",
                "Open a study as a map to try things on: change the count, or require, veto, close or drag a facility.",
                "Examples:\n  locus explore study.toml\n  locus explore cover people.tif --radius 10km -p 20",
                operand,
                "A study file, or a question with its input and options.",
                options);
    }

    @Override
    public int run(Words before, Session session) throws IOException {
        session.requireOutsideBatch("explore");
        List<String> args = before.operands();
        Optional<ProblemKind> kind =
                Files.isRegularFile(session.resolve(args.get(0))) || args.get(0).contains(".")
                        ? Optional.empty()
                        : Commands.kind(
                                args.get(0),
                                () -> session.engines()
                                        .load(EngineOptions.key(EngineOptions.among(args), session))
                                        .get());
        Syntax syntax = syntax(
                kind.isPresent() ? "INPUT" : "STUDY",
                Syntax.join(kind.map(Asking::options).orElse(List.of()), OWN));
        Optional<Words> after = new Parser(syntax).parse(args.subList(kind.isPresent() ? 1 : 0, args.size()));
        if (after.isEmpty()) {
            session.print(new Parser(syntax).help());
            return Exit.ANSWER;
        }
        Map<String, List<String>> texts = new HashMap<>(before.texts());
        texts.putAll(after.get().texts());
        Words words = new Words(texts, after.get().operands());
        explore(
                kind.map(known -> studyOf(known, words, session))
                        .orElseGet(() -> StudyFile.read(
                                session.resolve(words.operands().get(0)).toAbsolutePath())),
                words,
                session);
        return Exit.ANSWER;
    }

    /** Returns a question as a study file in the current folder, which is not written unless the user saves it. */
    private static StudyFile studyOf(ProblemKind kind, Words words, Session session) {
        // Asked as on the command line first, so that errors speak of flags and not of the lines of a file.
        Asking unused = new Asking(kind, words, session);
        Map<String, List<String>> options = new LinkedHashMap<>();
        options.put("question", List.of(kind.name()));
        options.put("input", words.operands());
        options.putAll(new TreeMap<>(words.textsOf(Asking.options(kind))));
        return StudyFile.of(session.resolve("study.toml").toAbsolutePath(), options);
    }

    private static void explore(StudyFile file, Words words, Session session) throws IOException {
        Arguments given = words.of(OWN);
        ServicePlanner planner = new ServicePlanner(words, List.of(file.file().resolveSibling("")), session);
        ServedStudy study;
        try (Progress progress = new Progress(session)) {
            progress.show("reading the study");
            study = planner.open(
                    file,
                    new Words(Map.of(), List.of()),
                    new Asking.Needs(false, true, false, problem -> OutputOptions.requireFit(problem, Set.of("html"))),
                    true);
        }
        try (Service<ServedPlan> service = new Service<>(
                planner,
                ServeCommand.LOOPBACK,
                given.find(ServeCommand.PORT).orElse(0L).intValue(),
                List.of(),
                LIMITS)) {
            String address = service.url() + "/explore#study=" + service.hold(study) + "&token=" + service.token();
            session.print(address + "\n");
            session.err().println("Open this address in a browser. Ctrl-C ends it; what has not been saved is lost.");
            if (!given.isOn(NO_BROWSER) && session.terminal()) {
                show(address);
            }
            CtrlC.await();
        }
    }

    /** Other users can see a program's arguments, so the browser gets the token from a private file. */
    private static void show(String address) {
        String system = System.getProperty("os.name");
        try {
            Path redirect = Files.createTempFile("locus-", ".html");
            redirect.toFile().deleteOnExit();
            Files.writeString(
                    redirect,
                    "<!DOCTYPE html><meta http-equiv=\"refresh\" content=\"0; url=" + address.replace("&", "&amp;")
                            + "\">");
            new ProcessBuilder(
                            system.startsWith("Windows") ? "explorer" : system.startsWith("Mac") ? "open" : "xdg-open",
                            redirect.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noBrowser) {
            // The address has been printed.
        }
    }
}
