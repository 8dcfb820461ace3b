package dev.locus.cli.option;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import dev.locus.io.InputException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A command line, parsed: the texts of its options by name, and what stands beside them. */
public record Words(Map<String, List<String>> texts, List<String> operands) {
    /** Returns the words for the keys of a study file or a request, among which is {@code input}. False switches any option off. */
    public static Words ofKeys(List<Option<?>> options, Function<String, List<String>> valueOf) {
        Map<String, List<String>> texts = new LinkedHashMap<>();
        for (Option<?> option : options) {
            List<String> own = valueOf.apply(option.name());
            if (!own.isEmpty() && !own.equals(List.of("false"))) {
                if (option.label().isEmpty() && !own.equals(List.of("true"))) {
                    throw new InputException(
                            "`" + option.name() + "` is " + String.join(", ", own) + "; it must be true or false");
                }
                texts.put(option.name(), option.isRepeatable() ? own : List.of(String.join(",", own)));
            }
        }
        if (valueOf.apply("input").size() != 1) {
            throw new InputException("input must name one file, that of the demand, such as \"homes.csv\"");
        }
        return new Words(texts, valueOf.apply("input"));
    }

    /** Returns the texts of some options alone. */
    public Map<String, List<String>> textsOf(List<? extends Option<?>> options) {
        Map<String, List<String>> own = new HashMap<>();
        for (Option<?> option : options) {
            if (texts.containsKey(option.name())) {
                own.put(option.name(), texts.get(option.name()));
            }
        }
        return own;
    }

    /** Returns the words without those of some options, which no other option of the same name then sees. */
    public Words without(List<? extends Option<?>> options) {
        Map<String, List<String>> left = new HashMap<>(texts);
        options.forEach(option -> left.remove(option.name()));
        return new Words(left, operands);
    }

    /** Returns the values of some options, or says which is wrong. */
    public Arguments of(List<? extends Option<?>> options) {
        try {
            return Arguments.of(options, textsOf(options));
        } catch (IllegalArgumentException refused) {
            throw new InputException(String.valueOf(refused.getMessage()));
        }
    }
}
