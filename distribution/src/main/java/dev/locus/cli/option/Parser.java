package dev.locus.cli.option;

import dev.locus.api.spi.Option;
import dev.locus.io.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Parses a {@link Syntax} in full, and writes its help, with picocli. */
public final class Parser {
    private static final Map<String, String> SHORT_FLAGS = Map.of("size", "-n", "output", "-o");

    private final CommandLine line;

    public Parser(Syntax syntax) {

        CommandSpec spec = CommandSpec.create().name(("locus " + syntax.name()).strip());
        spec.usageMessage()
                .description(escaped(syntax.summary()))
                .footer(syntax.footer().isEmpty() ? "" : "%n" + escaped(syntax.footer()))
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(30);
        boolean rest = syntax.operand().endsWith("...");
        if (!syntax.operand().isEmpty()) {
            spec.addPositional(PositionalParamSpec.builder()
                    .paramLabel(syntax.operand().replace("...", ""))
                    .description(escaped(syntax.operandHelp()))
                    .required(true)
                    .index(rest ? "0..*" : "0")
                    .arity(rest ? "1..*" : "1")
                    .type(rest ? List.class : String.class)
                    .build());
        }
        for (Option<?> option : syntax.options()) {
            boolean flag = option.label().isEmpty();
            spec.addOption(OptionSpec.builder(Stream.concat(
                                    Stream.ofNullable(SHORT_FLAGS.get(option.name())),
                                    Stream.of(Syntax.flag(option.name())))
                            .toArray(String[]::new))
                    .description(escaped(option.help()))
                    .paramLabel(flag ? "ON" : option.label())
                    .required(option.isRequired())
                    .hideParamSyntax(!flag)
                    .completionCandidates(
                            option.label().matches("[a-z0-9|-]+")
                                    ? List.of(option.label().split("\\|", -1))
                                    : null)
                    .type(flag ? boolean.class : option.isRepeatable() ? List.class : String.class)
                    .build());
        }
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        if (!syntax.groups().isEmpty()) {
            spec.usageMessage()
                    .sectionMap()
                    .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, help -> byPurpose(syntax, help));
        }
        line = new CommandLine(spec).setExpandAtFiles(false).setStopAtPositional(rest);
    }

    /** Lists each option under the heading of the first group that has it. */
    private static String byPurpose(Syntax syntax, CommandLine.Help help) {
        Set<String> listed = new HashSet<>();
        StringBuilder text = new StringBuilder();
        for (Syntax.Group group : syntax.groups()) {
            List<OptionSpec> own = group.options().stream()
                    .map(Option::name)
                    .filter(listed::add)
                    .map(name -> help.commandSpec().findOption(Syntax.flag(name)))
                    .toList();
            if (!own.isEmpty()) {
                text.append('\n').append(group.heading()).append(":\n").append(help.optionListExcludingGroups(own));
            }
        }
        return text.toString();
    }

    /** Stands for the dot of a name such as .prj until the lines are wrapped, since picocli may break a line after any dot. */
    private static final String DOT_IN_A_WORD = "ǀ";

    private static String escaped(String text) {
        return text.replaceAll("\\.(?=\\p{Alpha})", DOT_IN_A_WORD)
                .replace("%", "%%")
                .replace("\n", "%n");
    }

    /** Returns the words, or nothing if they ask for the help. */
    public Optional<Words> parse(List<String> args) {
        try {
            CommandLine.ParseResult parsed = line.parseArgs(args.toArray(String[]::new));
            Map<String, List<String>> texts = new HashMap<>();
            for (OptionSpec option : parsed.matchedOptions()) {
                texts.put(
                        option.longestName().replaceFirst("^-+", ""),
                        option.type() == boolean.class
                                ? List.of(String.valueOf(option.<Object>getValue()))
                                : option.originalStringValues());
            }
            return parsed.isUsageHelpRequested()
                    ? Optional.empty()
                    : Optional.of(new Words(
                            texts,
                            parsed.hasMatchedPositional(0)
                                    ? parsed.matchedPositional(0).originalStringValues()
                                    : List.of()));
        } catch (CommandLine.ParameterException e) {
            throw new InputException(e.getMessage() + "; see " + line.getCommandName() + " --help");
        }
    }

    public String help() {
        return line.getUsageMessage(CommandLine.Help.Ansi.OFF).replace(DOT_IN_A_WORD, ".");
    }

    /** Returns the parser of locus itself, which lists some commands. */
    public static Parser ofAll(List<Syntax> commands) {
        Parser root = new Parser(new Syntax(
                "", "Finds where facilities should go, and proves how good the answer is.", """
   Examples:
     locus inspect homes.csv
     locus median homes.csv --roads city.osm.pbf --mode walk --cost time -p 5
     locus cover people.tif --radius 10km -p 20 --plot map.html
     locus center towns.csv --columns weight=Population -p 1..10
     locus median strains.nwk -p 20 --assignments representatives.csv

   Run 'locus COMMAND --help' for a command's options.""", "", "", List.of()));
        root.line
                .getCommandSpec()
                .addOption(OptionSpec.builder("-V", "--version")
                        .versionHelp(true)
                        .description("Show the version.")
                        .build());
        for (Syntax command : commands) {
            root.line.addSubcommand(command.name(), new Parser(command).line.setCommandName(command.name()));
        }
        return root;
    }

    public String completion() {
        return AutoComplete.bash("locus", line);
    }
}
