package dev.locus.io.internal.write;

import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.figure.Figure;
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
 * @param standing for a stage or an alternative, what it is beside the plan. Its own solve had further conditions, so that proof is not shown
 */
public record Part(String label, Optional<Outcome> outcome, String error, boolean isStage, Optional<String> standing) {
    /** Returns one that failed. */
    static Part failed(String label, String error) {
        return new Part(label, Optional.empty(), error, false, Optional.empty());
    }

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
                                        true,
                                        Optional.of("A first part of the last stage's plan"))),
                        Stream.of(new Part(label, Optional.of(outcome), "", false, Optional.empty())),
                        IntStream.range(0, others.size())
                                .mapToObj(k -> new Part(
                                        Wording.capital(lead + "alternative " + (k + 1)),
                                        Optional.of(others.get(k)),
                                        "",
                                        false,
                                        Optional.of(beside(outcome, others.get(k))))))
                .flatMap(parts -> parts);
    }

    private static String beside(Outcome plan, Outcome alternative) {
        double first = plan.result().objective().orElse(0);
        double loss = (plan.problem().maximizes() ? -1 : 1)
                * (alternative.result().objective().orElse(0) - first);
        return "An alternative that is "
                + (loss == 0
                        ? "as good as"
                        : (first > 0 ? Numbers.share(Math.abs(loss), first) : Numbers.readable(Math.abs(loss)))
                                + (loss > 0 ? " worse than" : " better than"))
                + " the plan";
    }

    /** Returns how far it is proven, in a few words. */
    public String proof() {
        return outcome.map(own -> standing.filter(any -> own.result().solution().isPresent())
                        .orElseGet(() -> Lead.proof(own)))
                .orElse("It was not solved");
    }

    /** Returns the figures of the whole. */
    public List<Figure> figures() {
        return outcome.stream()
                .flatMap(own -> new Listing(own).ofThePlan().stream())
                .filter(figure -> standing.isEmpty() || !List.of("bound", "gap").contains(figure.name()))
                .toList();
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
