package dev.locus.io.internal.page;

import dev.locus.api.Feature;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Wording;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.write.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * What a plan does for each demand, as one of the four states by which the map colours it.
 *
 * @param meanings the legend's words for each state
 * @param areShares whether they are the thirds of a demand that our stores win among rivals
 */
record States(List<String> meanings, IntUnaryOperator ofNode, boolean areShares) {
    private static final int UNSERVED = 0;
    private static final int AS_BEFORE = 1;
    private static final int GAINED = 2;
    private static final int LOST = 3;

    /** Takes the results that a scene shows, and who is served today if that is known. */
    static States of(Scene scene, List<Outcome> outcomes, Optional<IntPredicate> today) {
        Wording words = scene.sample().wording();
        if (!scene.hasFacilities()) {
            return new States(List.of("", words.heading()), node -> AS_BEFORE, false);
        }
        if (scene.sample().problem().features().contains(Feature.RIVALS)) {
            return ofShares(scene, outcomes);
        }
        // Where some are left out, the news is who gains a facility. Where nobody is, it is who goes to a new one.
        boolean byReach = today.isPresent()
                && scene.sample()
                                .figures()
                                .flatMap(Figures::today)
                                .orElseThrow()
                                .unserved()
                        > 0;
        IntPredicate servedToday = today.orElse(node -> false);
        boolean anyExisting = scene.marks().stream().anyMatch(Scene.Mark::existing);
        return new States(
                List.of(
                        "Not served",
                        byReach ? "Served before" : "Served by an existing " + words.facility(),
                        byReach ? "Newly served" : anyExisting ? "Served by a new " + words.facility() : "Served",
                        "No longer served"),
                node -> {
                    int facility = scene.facility()[node];
                    if (facility < 0) {
                        return servedToday.test(node) ? LOST : UNSERVED;
                    }
                    boolean asBefore = byReach
                            ? servedToday.test(node)
                            : scene.marks().get(facility).existing();
                    return asBefore ? AS_BEFORE : GAINED;
                },
                false);
    }

    private static States ofShares(Scene scene, List<Outcome> outcomes) {
        double[] won = new double[scene.space().size()];
        for (Outcome outcome : outcomes) {
            IntUnaryOperator origin = outcome.space().orElseThrow().size() == won.length
                    ? node -> node
                    : outcome.files().orElseThrow().origin();
            outcome.assignment().stream()
                    .flatMap(plan -> plan.trips().filter(trip -> trip.facility() >= 0))
                    .forEach(trip -> won[origin.applyAsInt(trip.node())] += trip.share());
        }
        return new States(
                List.of("We win under a third", "We win a third to two thirds", "We win over two thirds"),
                node -> Math.min(2, (int) (3 * won[node])),
                true);
    }
}
