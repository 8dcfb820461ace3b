package dev.locus.cli;

import dev.locus.core.ConfigurationException;
import dev.locus.core.NoSolverException;
import dev.locus.io.InputException;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.write.JsonOutput;
import dev.locus.io.internal.write.Terminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Parses a command line, runs it, and turns whatever goes wrong into a message and an exit code. */
final class Commands {
    private static final List<String> NAMES = List.of(
            "median", "center", "cover", "partition", "path", "solvers", "compare", "batch", "generate", "completion");

    private Commands() {}

    @Command(
            name = "locus",
            description = "Finds where facilities should go, exactly, on networks, trees, points and cost tables.",
            footerHeading = "%nExamples:%n",
            footer = {
                "  locus median lines.csv --nodes loads.csv -p 2",
                "  locus median strains.nwk -p 20 --assignments representatives.csv",
                "  locus center towns.csv --columns weight=Population -p 5 --plot map.svg",
                "  locus cover roads.graphml --radius 10 --existing depots.txt",
                "  locus median people.asc -p 2 --explain --format json",
                "%nRun 'locus COMMAND --help' for a command's options."
            })
    private static final class Root {
        @Option(
                names = {"-V", "--version"},
                versionHelp = true,
                description = "Show the version.")
        @SuppressWarnings("UnusedVariable") // picocli reads it.
        boolean version;
    }

    private static Job create(String name) {
        return switch (name) {
            case "median" -> new MedianCommand();
            case "center" -> new CenterCommand();
            case "cover" -> new CoverCommand();
            case "partition" -> new PartitionCommand();
            case "path" -> new PathCommand();
            case "solvers" -> new SolversCommand();
            case "compare" -> new CompareCommand();
            case "batch" -> new BatchCommand();
            case "generate" -> new GenerateCommand();
            default -> new CompletionCommand();
        };
    }

    static CommandLine all() {
        CommandLine root = parser(new Root());
        NAMES.forEach(name -> root.addSubcommand(name, parser(create(name))));
        return root;
    }

    private static CommandLine parser(Object command) {
        CommandSpec spec = CommandSpec.forAnnotatedObject(command)
                .addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
        spec.usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(30);
        return new CommandLine(spec)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setStopAtPositional(command instanceof CompareCommand);
    }

    /** Returns the job that the arguments ask for. Only its own command is set up, which saves start-up time. */
    static Job parse(List<String> args) {
        boolean known = !args.isEmpty() && NAMES.contains(args.get(0));
        CommandLine parser = known ? parser(create(args.get(0))) : all();
        if (!known
                && !args.isEmpty()
                && !args.get(0).startsWith("-")
                && !args.get(0).equals("help")) {
            throw new InputException(
                    "unknown command " + Faults.show(args.get(0)) + "; the commands are " + String.join(", ", NAMES));
        }
        if (!known && !args.isEmpty() && args.get(0).equals("help")) {
            return parse(Stream.concat(args.stream().skip(1).limit(1), Stream.of("--help"))
                    .toList());
        }
        ParseResult parsed =
                parser.parseArgs(args.subList(known ? 1 : 0, args.size()).toArray(new String[0]));
        if (parsed.isVersionHelpRequested()) {
            return show("locus " + Main.class.getPackage().getImplementationVersion() + "\n");
        }
        if (parsed.isUsageHelpRequested()) {
            parser.setCommandName(known ? "locus " + args.get(0) : "locus");
            return show(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
        }
        if (!known) {
            throw new InputException(
                    "the command must come first; it is one of " + String.join(", ", NAMES) + ". See locus --help");
        }
        return parser.getCommand();
    }

    private static Job show(String text) {
        return session -> {
            requireOutsideBatch(session, "help");
            session.print(text);
            return Exit.ANSWER;
        };
    }

    static void requireOutsideBatch(Session session, String what) {
        if (session.isBatch()) {
            throw new InputException(what + " has no JSON answer, so it cannot be a job of a batch");
        }
    }

    static int run(Session session, List<String> args) {
        boolean json =
                args.contains("--format=json") || Collections.indexOfSubList(args, List.of("--format", "json")) >= 0;
        return guard(session, json, "", () -> parse(args));
    }

    /** Runs a job and reports its failure, if any: as JSON if that was asked for, and always in words. */
    static int guard(Session session, boolean json, String place, Supplier<Job> job) {
        int code = Exit.BAD_INPUT;
        String message;
        try {
            return job.get().run(session);
        } catch (ParameterException e) {
            String command = e.getCommandLine().getCommandName();
            message = e.getMessage() + "; see locus " + (command.equals("locus") ? "" : command + " ") + "--help";
        } catch (InputException | ConfigurationException e) {
            message = String.valueOf(e.getMessage());
        } catch (IOException | UncheckedIOException e) {
            message = "the output cannot be written: " + e.getMessage();
        } catch (NoSolverException | NoAnswerException e) {
            code = Exit.NO_ANSWER;
            message = String.valueOf(e.getMessage());
        } catch (RuntimeException | OutOfMemoryError e) {
            boolean memory = e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError;
            code = memory ? Exit.NO_ANSWER : Exit.FAULT;
            message = memory
                    ? "memory ran out; " + Limits.heapAdvice()
                    : "a fault in locus or a plugin: " + e.getMessage();
            if (!memory) {
                e.printStackTrace(session.err());
            }
        }
        session.err().println("error: " + place + Terminal.safeLines(message));
        if (json) {
            writeError(session, message);
        }
        return code;
    }

    private static void writeError(Session session, String message) {
        try {
            JsonOutput.write(JsonOutput.object("status", "error", "error", message), session.out());
        } catch (IOException closed) {
            // The message is on standard error already.
        }
    }
}
