package dev.locus.api;

import dev.locus.api.cost.Decay;
import dev.locus.api.internal.Lazy;
import dev.locus.api.internal.math.Sum;
import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The law, the attractions and the rivals of a {@link CompetitionProblem}, and how demand divides among stores. */
final class Market {
    /** A smaller part of a demand is not listed as a trip. */
    private static final double LEAST_PART = 1e-12;

    private final Space space;
    private final Decayed law;
    private final Column attraction;
    private final int[] rivals;
    private final Column rivalAttraction;
    private final Lazy<Column> rivalPull = new Lazy<>(this::addUpRivals);

    Market(Space space, Decayed law, Column attraction, int[] rivals, Column rivalAttraction) {
        this.space = space;
        this.law = law;
        this.attraction =
                attraction.requireSize(space.siteIds().size(), "attractions").requireNonNegative("attraction");
        this.rivals = rivals.clone();
        this.rivalAttraction = rivalAttraction
                .requireSize(rivals.length, "attractions of rivals")
                .requireNonNegative("attraction");
        BitSet unused = Sites.of(rivals).in(space);
        if (Math.max(attraction.max(), rivalAttraction.max()) > 1e100) {
            throw new IllegalArgumentException("an attraction is above 1e100; use a larger unit");
        }
    }

    Market withAttraction(Column bySite) {
        return new Market(space, law, bySite, rivals, rivalAttraction);
    }

    Market withRivals(int[] sites, Column attractions) {
        return new Market(space, law, attraction, sites, attractions);
    }

    Decay law() {
        return law;
    }

    Column attraction() {
        return attraction;
    }

    int[] rivals() {
        return rivals.clone();
    }

    Column rivalAttraction() {
        return rivalAttraction;
    }

    Column rivalPull() {
        return rivalPull.get();
    }

    private Column addUpRivals() {
        return Column.wrap(pullOf(rivals, rivalAttraction::get));
    }

    /** Returns the pull of some of our stores together, on each node. */
    double[] pullOf(int[] stores) {
        return pullOf(stores, k -> attraction.get(stores[k]));
    }

    private double[] pullOf(int[] stores, IntToDoubleFunction attractionOf) {
        double[] pull = new double[space.size()];
        double[] distances = new double[pull.length];
        for (int k = 0; k < stores.length; k++) {
            space.distancesWithin(stores[k], law.end(), distances);
            double size = attractionOf.applyAsDouble(k);
            for (int node = 0; node < pull.length; node++) {
                pull[node] += space.weights().get(node) > 0 ? size * law.at(distances[node]) : 0;
            }
        }
        return pull;
    }

    /** Returns the weight that a pull of ours wins. */
    double won(double[] ours) {
        Column theirs = rivalPull();
        Sum won = new Sum();
        won.addAll(
                ours.length,
                node -> ours[node] > 0
                        ? space.weights().get(node) * (ours[node] / (ours[node] + theirs.get(node)))
                        : 0);
        return won.value();
    }

    /** Returns the weight that goes to rivals or to nobody, which keeps its digits even where it is tiny. */
    double lost(double[] ours) {
        Sum lost = new Sum();
        lost.addAll(ours.length, node -> lost(node, ours[node]));
        return lost.value();
    }

    private double lost(int node, double ours) {
        double theirs = rivalPull().get(node);
        return space.weights().get(node) * (ours > 0 ? theirs / (ours + theirs) : 1);
    }

    /** Shows the visitor the parts that each of our stores wins, and last what they all lose, with the distance to the nearest. */
    void visitParts(int[] stores, Nearest.Visitor visitor) {
        double[] ours = pullOf(stores);
        Column theirs = rivalPull();
        double[] distances = new double[ours.length];
        double[] nearest = new double[ours.length];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int k = 0; k < stores.length; k++) {
            space.distancesWithin(stores[k], law.end(), distances);
            double size = attraction.get(stores[k]);
            double[] parts = new double[ours.length];
            for (int node = 0; node < parts.length; node++) {
                double part = ours[node] > 0 ? size * law.at(distances[node]) / (ours[node] + theirs.get(node)) : 0;
                parts[node] = part >= LEAST_PART ? part * space.weights().get(node) : 0;
                nearest[node] = parts[node] > 0 ? Math.min(nearest[node], distances[node]) : nearest[node];
            }
            visitor.visit(block(parts, distances, k));
        }
        visitor.visit(block(
                IntStream.range(0, ours.length)
                        .mapToDouble(node -> lost(node, ours[node]))
                        .toArray(),
                nearest,
                -1));
    }

    private static Nearest block(double[] parts, double[] distances, int facility) {
        int[] facilities = new int[parts.length];
        Arrays.fill(facilities, facility);
        return new Nearest(0, parts.length, parts, IntUnaryOperator.identity(), distances, facilities);
    }

    /** Adds where the customers of each new store went before, and what each existing store wins today. */
    Description withSources(Description description, int[] stores, int fresh, int[] existing) {
        double[] today = pullOf(existing);
        Column theirs = rivalPull();
        double[][] sources = new double[3][fresh];
        visitParts(stores, block -> {
            int store = block.facility()[0];
            for (int node = 0; store >= 0 && store < fresh && node < today.length; node++) {
                double before = today[node] + theirs.get(node);
                if (before > 0) {
                    sources[0][store] += block.weight(node) * (theirs.get(node) / before);
                    sources[1][store] += block.weight(node) * (today[node] / before);
                } else {
                    sources[2][store] += block.weight(node);
                }
            }
        });
        double[] totals = Arrays.stream(sources)
                .mapToDouble(each -> Arrays.stream(each).sum())
                .toArray();
        return description
                .withFacilityFigure("fromRivals", "From rivals", Column.wrap(sources[0]))
                .withFacilityFigure("fromOwnStores", "From our stores", Column.wrap(sources[1]))
                .withFacilityFigure("fromNobody", "Had no store", Column.wrap(sources[2]))
                .withFigure("fromRivals", totals[0])
                .withFigure("fromOwnStores", totals[1])
                .withFigure("fromNobody", totals[2])
                .withLine("Of what the new stores win, " + Numbers.readable(totals[0]) + " goes to rivals today and "
                        + Numbers.readable(totals[1]) + " to our own stores"
                        + (totals[2] > 0 ? ", and no store pulls " + Numbers.readable(totals[2]) + "." : ".")
                        + (stores.length - fresh < existing.length
                                ? " Rivals win part of what the closed stores had."
                                : ""));
    }
}
