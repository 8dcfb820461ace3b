package dev.locus.api.spi;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One option of a {@link ProblemKind}. The command line spells it {@code --name}, or {@code -p} if it is one letter. A message
 * names an option or a reader's setting in backticks, which the command line turns into its flag.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String label;
    private final String help;
    private final Function<String, T> parse;
    private final boolean required;
    private final boolean repeatable;
    private final Optional<Rows> rows;

    /** Whose rows have the column that an option names. */
    public enum Rows {
        /** The candidate sites, and the existing facilities if their file has it. */
        SITES,
        /** The demand. */
        DEMAND
    }

    private Option(
            String name,
            String label,
            String help,
            Function<String, T> parse,
            boolean required,
            boolean repeatable,
            Optional<Rows> rows) {
        this.name = name;
        this.label = label;
        this.help = help;
        this.parse = parse;
        this.required = required;
        this.repeatable = repeatable;
        this.rows = rows;
    }

    /**
     * Returns an option with a value.
     *
     * @param label stands for the value in the help, such as {@code FILE}
     * @param parse refuses a text with an {@link IllegalArgumentException} that says what "it must be"
     */
    public static <T> Option<T> of(String name, String label, String help, Function<String, T> parse) {
        return new Option<>(name, label, help, parse, false, false, Optional.empty());
    }

    /** Returns an option whose value is any text. */
    public static Option<String> text(String name, String label, String help) {
        return of(name, label, help, Function.identity());
    }

    /** Returns an option that is on or off. */
    public static Option<Boolean> flag(String name, String help) {
        return of(name, "", help, Boolean::valueOf);
    }

    /** Returns an option whose value is a whole number in a range. */
    public static Option<Long> whole(String name, String label, String help, long least, long most) {
        return of(name, label, help, text -> {
            double value = Numbers.parse(text);
            if (!(value >= (double) least && value <= (double) most && value == Math.rint(value))) {
                throw new IllegalArgumentException("it must be a whole number"
                        + (most >= Integer.MAX_VALUE && !(value > (double) most)
                                ? ", " + least + " or more"
                                : " from " + least + " to " + most));
            }
            return new BigDecimal(text.strip()).longValue();
        });
    }

    /** Returns an option whose value is a distance, with or without a unit. */
    public static Option<Distance> distance(String name, String label, String help) {
        return of(name, label, help, text -> Distance.parse(name, text));
    }

    /** Returns an option whose value is one of some, spelled as by {@code toString} or as a constant's name, in any case. */
    public static <T> Option<T> choice(String name, String help, List<T> choices) {
        String label = choices.stream().map(String::valueOf).collect(Collectors.joining("|"));
        return of(
                name,
                label,
                help,
                text -> choices.stream()
                        .filter(choice -> String.valueOf(choice).equalsIgnoreCase(text.replace('_', '-')))
                        .findFirst()
                        .orElseThrow(
                                () -> new IllegalArgumentException("it must be one of " + label.replace("|", ", "))));
    }

    /** Returns an option whose value is an amount of 0 or more for all rows, the name of a column, or {@code none}. */
    public static Option<Amounts> amounts(String name, String label, String help, Rows rows) {
        return new Option<>(name, label, help, text -> new Amounts(text, rows), false, false, Optional.of(rows));
    }

    /** Returns the same option, which must be given. */
    public Option<T> required() {
        return new Option<>(name, label, help, parse, true, repeatable, rows);
    }

    /** Returns the same option, which may be given several times. */
    public Option<T> repeatable() {
        return new Option<>(name, label, help, parse, required, true, rows);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what stands for the value in the help; nothing for a flag. */
    public String label() {
        return label;
    }

    /** Returns one sentence for the help. */
    public String help() {
        return help;
    }

    /** Returns whether it must be given. */
    public boolean isRequired() {
        return required;
    }

    /** Returns whether it may be given several times. */
    public boolean isRepeatable() {
        return repeatable;
    }

    /** Returns whose rows it speaks of, if it may name a column. */
    public Optional<Rows> rows() {
        return rows;
    }

    T parse(String text) {
        try {
            return parse.apply(text);
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(
                    "`" + name + "` is " + (text.isEmpty() ? "empty" : text) + "; " + refused.getMessage(), refused);
        }
    }
}
