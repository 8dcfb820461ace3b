package dev.locus.io.internal.plot;

import dev.locus.api.Assignment;
import dev.locus.api.Location;
import dev.locus.api.Space;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.internal.write.Lead;
import dev.locus.io.internal.write.Listing;
import dev.locus.io.internal.write.Outcome;
import dev.locus.io.internal.write.Series;
import dev.locus.io.internal.write.TextSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a picture or a page shows: of one result, or of the groups of a study together.
 *
 * @param marks the facilities, or the places that a solution without any is about
 * @param facility each node's facility, or -1; empty for a solution without any
 * @param distance each node's distance from it
 * @param notes sentences on the question and the answer
 *
 */
public record Scene(
        Outcome sample,
        Space space,
        String title,
        List<String> notes,
        List<Mark> marks,
        int[] facility,
        double[] distance,
        Optional<Assembled> files) {
    /**
     * A marked place.
     *
     * @param group whose it is among several results, or nothing
     */
    public record Mark(Location at, String name, boolean existing, double served, String group) {}

    public static Scene of(Outcome outcome) {
        Space space =
                outcome.space().orElseThrow(() -> new IllegalStateException("only a problem on a space can be drawn"));
        if (outcome.result().solution().isEmpty()) {
            throw new IllegalStateException("there is no solution to draw");
        }
        List<String> notes = new ArrayList<>(List.of(Lead.proof(outcome) + "."));
        outcome.figures()
                .ifPresent(any -> notes.addAll(
                        new Listing(outcome).sentences(false).stream().limit(3).toList()));
        notes.add(TextSummary.measures(outcome));
        return of(
                List.of(new Series.Entry(
                        Optional.empty(), Optional.of(""), Optional.empty(), Optional.of(outcome), "")),
                space,
                Lead.of(outcome),
                notes,
                outcome.files(),
                false);
    }

    public static Scene of(Series groups) {
        Outcome first = groups.outcomes()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("there is no solution to draw"));
        return of(
                groups.entries(),
                groups.files().orElseThrow().loaded().space,
                groups.headline(),
                List.of(groups.proof() + ".", TextSummary.measures(first)),
                groups.files(),
                true);
    }

    private static Scene of(
            List<Series.Entry> entries,
            Space space,
            String title,
            List<String> notes,
            Optional<Assembled> files,
            boolean grouped) {
        List<Outcome> outcomes =
                entries.stream().flatMap(entry -> entry.outcome().stream()).toList();
        int size = outcomes.get(0).description().placesFacilities() ? space.size() : 0;
        Scene scene = new Scene(
                outcomes.get(0), space, title, notes, new ArrayList<>(), new int[size], new double[size], files);
        Arrays.fill(scene.facility, -1);
        Arrays.fill(scene.distance, Double.POSITIVE_INFINITY);
        entries.forEach(entry -> entry.outcome().ifPresent(outcome -> scene.add(outcome, entry.label(), grouped)));
        return scene;
    }

    private void add(Outcome outcome, String group, boolean grouped) {
        int first = marks.size();
        Optional<Assignment> served = outcome.assignment();

        for (Location at : outcome.description().marks()) {
            int f = marks.size() - first;
            marks.add(new Mark(
                    at,
                    outcome.name(at).isEmpty() ? nameOf(at) : outcome.name(at),
                    served.map(all -> f >= all.newFacilities()).orElse(false),
                    served.map(all -> all.served(f)).orElse(0.0),
                    group));
        }
        served.ifPresent(assignment -> {
            Space own = outcome.space().orElseThrow();
            IntUnaryOperator origin = grouped ? outcome.files().orElseThrow().origin() : node -> node;
            for (int node = 0; node < own.size(); node++) {
                int whole = origin.applyAsInt(node);
                if (own.weights().get(node) > 0
                        || (space.weights().get(whole) == 0 && assignment.distance(node) < distance[whole])) {
                    facility[whole] = assignment.facility(node) < 0 ? -1 : first + assignment.facility(node);
                    distance[whole] = assignment.distance(node);
                }
            }
        });
    }

    public static String nameOf(Location place) {
        return place.id()
                .or(() -> place.edge().map(edge -> "between " + edge.from() + " and " + edge.to()))
                .orElseGet(() -> Arrays.stream(place.coordinates())
                        .mapToObj(x -> Numbers.rounded(x, 6))
                        .collect(Collectors.joining(", ")));
    }

    public boolean hasFacilities() {
        return facility.length > 0;
    }

    /** The weight that nobody serves. */
    public double unserved() {
        return Math.max(
                0,
                space.weights().sum() - marks.stream().mapToDouble(Mark::served).sum());
    }

    /** The nodes with demand that have a facility. */
    IntStream servedNodes() {
        return IntStream.range(0, facility.length)
                .filter(node -> facility[node] >= 0 && space.weights().get(node) > 0);
    }

    public double worstDistance() {
        return servedNodes().mapToDouble(node -> distance[node]).max().orElse(0);
    }

    public List<StreetNetwork.Line> streets() {
        return files.flatMap(Assembled::streets).map(StreetNetwork::lines).orElse(List.of());
    }

    public boolean isPhylogeny() {
        return files.flatMap(read -> read.loaded().leaves).isPresent();
    }
}
