package dev.locus.io;

import dev.locus.api.Problem;
import dev.locus.api.Study;
import dev.locus.api.spi.Amounts;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A kind of problem with its options, as a user gives them. It takes files to a problem. */
public final class Question {
    /** The most counts in a range. */
    private static final int MOST_COUNTS = 10_000;

    private final ProblemKind kind;
    private final List<Arguments> byCount = new ArrayList<>();
    private final boolean range;
    private final int firstCount;

    private Question(ProblemKind kind, Map<String, List<String>> texts) {
        this.kind = kind;
        String p = texts.getOrDefault("p", List.of("")).get(0);
        range = p.contains("..");
        double first = range ? Numbers.parse(p.substring(0, p.indexOf(".."))) : 0;
        double last = range ? Numbers.parse(p.substring(p.indexOf("..") + 2)) : 0;
        if (!(first <= last && last - first < MOST_COUNTS)) {
            throw new InputException(
                    "`p` is " + p + "; a range runs upwards over at most " + MOST_COUNTS + " counts, as in 1..10");
        }
        firstCount = (int) first;
        for (double count = first; count <= last; count++) {
            Map<String, List<String>> own = new HashMap<>(texts);
            if (range) {
                own.put("p", List.of(Numbers.text(count)));
            }
            byCount.add(asInput(() -> Arguments.of(kind.options(), own)));
        }
    }

    /**
     * Returns the question for options as text, by name, such as {@code p} = {@code 3} and {@code radius} = {@code 5km}.
     *
     * @throws InputException if an option is unknown or missing, or its text is wrong
     */
    public static Question of(ProblemKind kind, Map<String, String> options) {
        return ofLists(
                kind,
                options.entrySet().stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, option -> List.of(option.getValue()))));
    }

    /** Returns the same for options that may each have several values. */
    public static Question ofLists(ProblemKind kind, Map<String, List<String>> options) {
        return new Question(kind, options);
    }

    /** Reads files, with any further columns that the options name. */
    public Instance read(InstanceReader reader, Path input) {
        for (Option<?> option : kind.options()) {
            option.rows()
                    .ifPresent(rows -> byCount.get(0).all(option).stream()
                            .flatMap(given -> ((Amounts) given).column().stream())
                            .forEach(column -> reader.values(column, rows)));
        }
        return reader.read(input);
    }

    /** Returns what the user should know of the options, such as that one has no effect. */
    public List<String> warnings() {
        return kind.warnings(byCount.get(0));
    }

    /** Returns whether {@code p} is a range, such as {@code 1..10}. */
    public boolean isRange() {
        return range;
    }

    /** Returns where the range starts. */
    public int firstCount() {
        return firstCount;
    }

    /**
     * Returns the problem; for a range, that of the first count.
     *
     * @throws InputException if the question does not fit the study
     */
    public Problem<?> pose(Study study) {
        return poseEach(study).get(0).get();
    }

    /** Returns what poses the problem for each count in turn. */
    public List<Supplier<Problem<?>>> poseEach(Study study) {
        return byCount.stream()
                .<Supplier<Problem<?>>>map(arguments -> () -> asInput(() -> kind.pose(study, arguments)))
                .toList();
    }

    private static <T> T asInput(Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException refused) {
            throw new InputException(String.valueOf(refused.getMessage()));
        }
    }
}
