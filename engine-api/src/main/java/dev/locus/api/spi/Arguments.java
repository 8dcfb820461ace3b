package dev.locus.api.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The values that some {@link Option}s were given. */
public final class Arguments {
    private final Map<String, List<String>> texts;

    private Arguments(Map<String, List<String>> texts) {
        this.texts = Map.copyOf(texts);
    }

    /**
     * Checks texts, by the names of their options.
     *
     * @throws IllegalArgumentException if an option is unknown or missing, or refuses its text
     */
    public static Arguments of(List<? extends Option<?>> options, Map<String, List<String>> texts) {
        Arguments arguments = new Arguments(texts);
        Set<String> unknown = new TreeSet<>(texts.keySet());
        for (Option<?> option : options) {
            unknown.remove(option.name());
            if (arguments.all(option).isEmpty() && option.isRequired()) {
                throw new IllegalArgumentException("`" + option.name() + "` is missing. " + option.help());
            }
        }
        if (!unknown.isEmpty()) {
            throw new IllegalArgumentException(
                    "there is no option " + unknown.iterator().next() + "; the known ones are "
                            + options.stream().map(Option::name).collect(Collectors.joining(", ")));
        }
        return arguments;
    }

    /** Returns an option's value, if it was given. */
    public <T> Optional<T> find(Option<T> option) {
        List<T> values = all(option);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
    }

    /** Returns the value of an option that is required. */
    public <T> T get(Option<T> option) {
        return find(option).orElseThrow();
    }

    /** Returns whether a flag is on. */
    public boolean isOn(Option<Boolean> flag) {
        return find(flag).orElse(false);
    }

    /** Returns each value that an option was given. */
    public <T> List<T> all(Option<T> option) {
        List<T> values = new ArrayList<>();
        for (String text : texts.getOrDefault(option.name(), List.of())) {
            values.add(option.parse(text));
        }
        return values;
    }
}
