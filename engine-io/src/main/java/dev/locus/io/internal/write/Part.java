package dev.locus.io.internal.write;

import dev.locus.io.internal.figure.Wording;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the plans of a report.
 *
 * @param label what tells it from the others; nothing if it is the only one
 * @param outcome empty if it failed
 * @param isStage whether it is only the beginning of another
 */
public record Part(String label, Optional<Outcome> outcome, String error, boolean isStage) {
    /** Returns a result with its earlier stages before it and its alternatives after it. */
    public static Stream<Part> of(String label, Outcome outcome) {
        List<Outcome> stages = outcome.followUps().stages();
        List<Outcome> others = outcome.followUps().alternatives();
        String lead = label.isEmpty() ? "" : label + ", ";
        return Stream.of(
                        IntStream.range(0, stages.size() - 1)
                                .mapToObj(k -> new Part(
                                        Wording.capital(lead + "stage " + (k + 1)),
                                        Optional.of(stages.get(k)),
                                        "",
                                        true)),
                        Stream.of(new Part(label, Optional.of(outcome), "", false)),
                        IntStream.range(0, others.size())
                                .mapToObj(k -> new Part(
                                        Wording.capital(lead + "alternative " + (k + 1)),
                                        Optional.of(others.get(k)),
                                        "",
                                        false)))
                .flatMap(parts -> parts);
    }

    /** Returns its label for people, which is never empty. */
    public String heading() {
        return !label.isEmpty()
                ? label
                : outcome.filter(plan -> !plan.followUps().stages().isEmpty())
                        .map(plan -> "Stage " + plan.followUps().stages().size())
                        .orElse("The plan");
    }
}
