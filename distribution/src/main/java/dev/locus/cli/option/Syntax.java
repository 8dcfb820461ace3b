package dev.locus.cli.option;

import dev.locus.api.spi.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a command takes.
 *
 * @param operand stands for what follows the command, such as {@code INPUT}; empty if nothing does, and with "..." if all the rest does
 */
public record Syntax(
        String name,
        String summary,
        String footer,
        String operand,
        String operandHelp,
        List<Option<?>> options,
        List<Group> groups) {
    /** Some options that serve one purpose, and their heading in the help. */
    public record Group(String heading, List<? extends Option<?>> options) {
        /** Returns the options of several groups, each once. */
        public static List<Option<?>> flattened(List<Group> groups) {
            return join(groups.stream()
                    .<Option<?>>flatMap(group -> group.options().stream())
                    .toList());
        }
    }

    /** Takes options that are few enough to need no groups. */
    public Syntax(
            String name, String summary, String footer, String operand, String operandHelp, List<Option<?>> options) {
        this(name, summary, footer, operand, operandHelp, options, List.of());
    }

    /** Returns an option's flag. */
    public static String flag(String name) {
        return (name.length() == 1 ? "-" : "--") + name;
    }

    /** Returns several lists of options as one. */
    @SafeVarargs
    public static List<Option<?>> join(List<? extends Option<?>>... lists) {
        // Of two with one name the first counts, so that a plugin's option survives a later release's.
        Map<String, Option<?>> all = new LinkedHashMap<>();
        for (List<? extends Option<?>> list : lists) {
            list.forEach(option -> all.putIfAbsent(option.name(), option));
        }
        return List.copyOf(all.values());
    }

    /**
     * Parses words that are plainly right: each option spelled out, once, with its value as the next word. That spares most runs the
     * start of {@link Parser}, which takes every other form and words every error.
     */
    public Optional<Words> plainly(List<String> args) {
        Map<String, Option<?>> byFlag = new HashMap<>();
        for (Option<?> option : options) {
            byFlag.put(flag(option.name()), option);
        }
        Words words = new Words(new HashMap<>(), new ArrayList<>());
        for (Iterator<String> rest = args.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            Option<?> option = byFlag.remove(word);
            String value =
                    option == null ? word : option.label().isEmpty() ? "true" : rest.hasNext() ? rest.next() : "--";
            if (value.length() > 1 && value.startsWith("-")) {
                return Optional.empty();
            }
            if (option == null) {
                words.operands().add(word);
            } else {
                words.texts().put(option.name(), List.of(value));
            }
        }
        return words.operands().size() == (operand.isEmpty() ? 0 : 1) && !operand.endsWith("...")
                ? Optional.of(words)
                : Optional.empty();
    }
}
