package dev.locus.search.network;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.terrain.FrictionSurface;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CostCurve;
import dev.locus.search.rule.RuleUsage;
import dev.locus.search.rule.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Each vertex's nearest facility, kept up to date as one facility at a time closes and opens elsewhere. */
final class Catchments {
    private static final int MOST_SWEEPS = 8;

    /** The number of nearest sites that a facility tries. It tries as many again, drawn from those a little further off. */
    private static final int TRIES = 6;

    private static final int NEIGHBOURHOOD = 150;

    private final Graph graph;
    private final Searches ways;
    private final Places places;
    private final Supplier<Dijkstra> searches;
    private final CostCurve curve;
    private final int[] open;
    private final double[] distance;
    private final int[] facility;

    /** A way from a neighbouring catchment into one whose facility has closed. */
    private record Entry(int vertex, double distance, int facility) {}

    Catchments(Searches ways, Places places, CostCurve curve, List<Site> sites) {
        this.ways = ways;
        this.places = places;
        this.curve = curve;
        graph = ways.graph();
        searches = ways.forwards();
        open = sites.stream().mapToInt(Site::place).toArray();
        distance = new double[graph.vertices()];
        Arrays.setAll(distance, ways::served);
        facility = new int[distance.length];
        Arrays.fill(facility, -1);
        try (Dijkstra search = searches.get()) {
            IntStream.range(0, open.length).forEach(f -> search.startAt(open[f], 0, f));
            settle(search);
        }
    }

    /** Returns each place's distance if its own facility closed. */
    double[] secondDistances(SolveContext<?> context) {
        double[] second = Arrays.stream(graph.end())
                .mapToDouble(vertex -> distance[vertex])
                .toArray();
        for (int f = 0; f < open.length; f++) {
            context.checkpoint();
            for (int vertex : close(f)) {
                graph.placesAt(vertex, place -> second[place] = distance[vertex]);
            }
            open(f, open[f]);
        }
        return second;
    }

    /** Moves each facility to the best site nearby, again and again, and returns the sites. */
    List<Site> polish(Rules rules, SolveContext<?> context) {
        SplittableRandom random = new SplittableRandom(1);
        int[] idle = new int[open.length];
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            for (int f = 0; f < open.length; f++) {
                if (idle[f] < 2) {
                    int before = open[f];
                    move(f, rules, random, context);
                    idle[f] = open[f] == before ? idle[f] + 1 : 0;
                }
            }
        }
        return Arrays.stream(open).mapToObj(Site::at).toList();
    }

    private void move(int moving, Rules rules, SplittableRandom random, SolveContext<?> context) {
        int[] nearby = sitesNear(open[moving]);
        // What nobody else reaches is missed without limit; a figure beyond any trip from nearby ranks the sites alike.
        double[] longest = {0};
        close(moving, vertex -> longest[0] = Math.max(longest[0], distance[vertex]));
        double missed = 3 * longest[0];
        RuleUsage usage = new RuleUsage(rules, open);
        int best = open[moving];
        double most = saving(best, missed);
        for (int k = 1; k <= 2 * TRIES && k < nearby.length; k++) {
            context.checkpoint();
            int site = nearby[k <= TRIES ? k : random.nextInt(TRIES, nearby.length)];
            double saving = usage.breachAdded(open[moving], site) > 0 ? 0 : saving(site, missed);
            if (saving > most) {
                most = saving;
                best = site;
            }
        }
        open(moving, best);
    }

    private int[] sitesNear(int place) {
        IntArrayList sites = new IntArrayList();
        try (Dijkstra search = searches.get()) {
            search.startAt(place, 0, 0);
            sites.add(place);
            int patience = Math.max(4 * NEIGHBOURHOOD, 2 * distance.length / open.length);
            for (int v = search.next(); v >= 0 && sites.size() < NEIGHBOURHOOD && patience-- > 0; v = search.next()) {
                graph.placesAt(v, other -> {
                    if (other != place && places.sites().get(other)) {
                        sites.add(other);
                    }
                });
                search.expand(v);
            }
        }
        return sites.toArray();
    }

    private double saving(int site, double missed) {
        double saving = 0;
        try (Dijkstra search = searches.get()) {
            search.startAt(site, 0, 0);
            for (int v = search.next(); v >= 0; v = search.next()) {
                if (wins(search, v)) {
                    double without = !curve.isStep() && distance[v] == Double.POSITIVE_INFINITY
                            ? curve.cost(missed)
                            : curve.cost(distance[v]);
                    for (int place = graph.first()[v]; place >= 0; place = graph.next()[place]) {
                        saving += places.weight()[place] * (without - curve.cost(search.distance(v)));
                    }
                    search.expand(v);
                }
            }
        }
        return saving;
    }

    private boolean wins(Dijkstra search, int vertex) {
        return search.distance(vertex) < distance[vertex]
                && search.distance(vertex) <= (curve.isStep() ? curve.corner() : Double.POSITIVE_INFINITY);
    }

    private void settle(Dijkstra search) {
        for (int v = search.next(); v >= 0; v = search.next()) {
            if (wins(search, v)) {
                distance[v] = search.distance(v);
                facility[v] = search.label(v);
                search.expand(v);
            }
        }
    }

    private void open(int opened, int site) {
        open[opened] = site;
        try (Dijkstra search = searches.get()) {
            search.startAt(site, 0, opened);
            settle(search);
        }
    }

    private int[] close(int closed) {
        return close(closed, vertex -> {});
    }

    /** Hands a facility's vertices to the others, after a last look at each, and returns them. */
    private int[] close(int closed, IntConsumer lastLook) {
        IntArrayList own = new IntArrayList();
        FrictionSurface.Frontier release = (vertex, length) -> {
            if (facility[vertex] == closed) {
                lastLook.accept(vertex);
                facility[vertex] = -1;
                distance[vertex] = ways.served(vertex);
                own.add(vertex);
            }
        };
        release.improve(graph.start()[open[closed]], 0);
        try (Dijkstra idle = searches.get()) {
            for (int k = 0; k < own.size(); k++) {
                idle.neighbours(own.get(k), release);
            }
        }
        int[] released = own.toArray();
        List<Entry> entries = new ArrayList<>();
        try (Dijkstra idle = ways.backwards().get()) {
            for (int vertex : released) {
                idle.neighbours(vertex, (other, length) -> {
                    if (facility[other] >= 0) {
                        entries.add(new Entry(vertex, distance[other] + length, facility[other]));
                    }
                });
            }
        }
        try (Dijkstra search = searches.get()) {
            entries.forEach(entry -> search.offer(entry.vertex(), entry.distance(), entry.facility()));
            settle(search);
        }
        return released;
    }
}
