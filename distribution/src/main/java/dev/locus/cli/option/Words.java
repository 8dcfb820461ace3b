package dev.locus.cli.option;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import dev.locus.io.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A command line, parsed: the texts of its options by name, and what stands beside them. */
public record Words(Map<String, List<String>> texts, List<String> operands) {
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
