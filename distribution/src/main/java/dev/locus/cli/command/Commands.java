package dev.locus.cli.command;

import dev.locus.api.spi.ProblemKind;
import dev.locus.cli.option.EngineOptions;
import dev.locus.cli.option.Parser;
import dev.locus.cli.option.Syntax;
import dev.locus.cli.option.Words;
import dev.locus.cli.runtime.Exit;
import dev.locus.cli.runtime.Failure;
import dev.locus.cli.runtime.Session;
import dev.locus.core.Engine;
import dev.locus.io.InputException;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.Terminal;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a command line's command, runs it, and turns whatever goes wrong into a message and an exit code. */
public final class Commands {
    private static final List<String> TOOLS = List.of(
            "run", "explore", "serve", "inspect", "costs", "solvers", "compare", "batch", "generate", "completion");

    /** These came after plugins could add commands, so a plugin that has one of these names keeps it. */
    private static final List<String> SINCE_PLUGINS = List.of("compete", "run", "explore", "serve");

    private Commands() {}

    /** Only the command that is asked for is set up, which saves start-up time. */
    private static Command tool(String name) {
        return switch (name) {
            case "run" -> new RunCommand();
            case "explore" -> new ExploreCommand();
            case "serve" -> new ServeCommand();
            case "inspect" -> new InspectCommand();
            case "costs" -> new CostsCommand();
            case "solvers" -> new SolversCommand();
            case "compare" -> new CompareCommand();
            case "batch" -> new BatchCommand();
            case "generate" -> new GenerateCommand();
            default -> new CompletionCommand();
        };
    }

    private static List<ProblemKind> kindsOfPlugins(List<String> args, Session session) {
        return session.engines()
                .load(EngineOptions.key(EngineOptions.among(args), session))
                .get()
                .extensions(ProblemKind.class);
    }

    /** Every command, those of the plugins that the words name included. Of two with one name the first counts. */
    static List<Syntax> all(List<String> args, Session session) {
        Map<String, Syntax> byName = new LinkedHashMap<>();
        Stream.of(
                        ProblemKind.standard().stream().map(SolveCommand::new),
                        TOOLS.stream().map(Commands::tool),
                        kindsOfPlugins(args, session).stream().map(SolveCommand::new))
                .<Command>flatMap(commands -> commands)
                .map(Command::syntax)
                .forEach(syntax -> byName.putIfAbsent(syntax.name(), syntax));
        return List.copyOf(byName.values());
    }

    /** Returns the kind of question with a name. The engine is waited for only if that is none of the standard ones. */
    static Optional<ProblemKind> kind(String name, Supplier<Engine> engine) {
        Predicate<ProblemKind> named = kind -> kind.name().equals(name);
        return ProblemKind.standard().stream()
                .filter(named)
                .findFirst()
                .or(() -> engine.get().extensions(ProblemKind.class).stream()
                        .filter(named)
                        .findFirst());
    }

    /** Returns the command that the first word names. */
    static Command find(List<String> args, Session session) {
        String name = args.get(0);
        Supplier<Engine> engine = () -> session.engines()
                .load(EngineOptions.key(EngineOptions.among(args), session))
                .get();
        if (SINCE_PLUGINS.contains(name)) {
            Optional<ProblemKind> ofPlugin = engine.get().extensions(ProblemKind.class).stream()
                    .filter(kind -> kind.name().equals(name))
                    .findFirst();
            if (ofPlugin.isPresent()) {
                return new SolveCommand(ofPlugin.get());
            }
        }
        if (TOOLS.contains(name)) {
            return tool(name);
        }
        return new SolveCommand(kind(name, engine)
                .orElseThrow(() -> new InputException(
                        (name.startsWith("-") ? "the command must come first" : "unknown command \"" + name + '"')
                                + "; the commands are "
                                + all(args, session).stream().map(Syntax::name).collect(Collectors.joining(", ")))));
    }

    /** Returns a command's words, or prints its help and returns nothing. */
    static Optional<Words> parse(Command command, List<String> args, Session session) throws IOException {
        Syntax syntax = command.syntax();
        List<String> rest = args.subList(1, args.size());
        Optional<Words> words = syntax.plainly(rest).or(() -> new Parser(syntax).parse(rest));
        if (words.isEmpty()) {
            show(new Parser(syntax).help(), session);
        }
        return words;
    }

    static int execute(List<String> args, Session session) throws IOException {
        String first = args.isEmpty() ? "" : args.get(0);
        if (first.isEmpty()) {
            throw new InputException("the command must come first; see locus --help");
        }
        if (first.equals("help") && args.size() > 1) {
            return execute(List.of(args.get(1), "--help"), session);
        }
        if (List.of("-V", "--version").contains(first)) {
            return show("locus " + Commands.class.getPackage().getImplementationVersion() + "\n", session);
        }
        if (List.of("help", "-h", "--help").contains(first)) {
            return show(Parser.ofAll(all(args, session)).help(), session);
        }
        Command command = find(args, session);
        Optional<Words> words = parse(command, args, session);
        return words.isPresent() ? command.run(words.get(), session) : Exit.ANSWER;
    }

    private static int show(String text, Session session) throws IOException {
        session.requireOutsideBatch("help");
        session.print(text);
        return Exit.ANSWER;
    }

    /** Runs a command line, and returns its exit code. */
    public static int run(Session session, List<String> args) {
        boolean json =
                args.contains("--format=json") || Collections.indexOfSubList(args, List.of("--format", "json")) >= 0;
        return guard(session, json, "", () -> args);
    }

    /** Runs a command line and reports its failure, if any: as JSON if that was asked for, and always in words. */
    static int guard(Session session, boolean json, String place, Supplier<List<String>> args) {
        try {
            return execute(args.get(), session);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            Failure failure = Failure.of(e);
            if (failure.code() == Exit.FAULT) {
                e.printStackTrace(session.err());
            }
            session.err().println("error: " + place + Terminal.safeLines(failure.message()));
            try {
                if (json) {
                    JsonOutput.write(JsonOutput.object("status", "error", "error", failure.message()), session.out());
                }
            } catch (IOException closed) {
                // The message is on standard error already.
            }
            return failure.code();
        }
    }
}
