package dev.locus.search.network;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.Places;
import dev.locus.search.aggregate.Site;
import dev.locus.search.model.CostCurve;
import dev.locus.search.rule.RuleUsage;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Each place's nearest facility, kept up to date as one facility at a time closes and opens elsewhere. */
final class Catchments {
    private static final int MOST_SWEEPS = 8;

    /** The number of nearest sites that a facility tries. It tries as many again, drawn from those a little further off. */
    private static final int TRIES = 6;

    private static final int NEIGHBOURHOOD = 150;

    private final Graph graph;
    private final Graph backwards;
    private final Places places;
    private final Supplier<Dijkstra> searches;
    private final CostCurve curve;
    private final int[] open;
    private final double[] distance;
    private final int[] facility;

    Catchments(
            Graph graph,
            Graph backwards,
            Places places,
            Supplier<Dijkstra> searches,
            CostCurve curve,
            List<Site> sites) {
        this.graph = graph;
        this.backwards = backwards;
        this.places = places;
        this.searches = searches;
        this.curve = curve;
        open = sites.stream().mapToInt(Site::place).toArray();
        distance = places.served().clone();
        facility = new int[distance.length];
        Arrays.fill(facility, -1);
        try (Dijkstra search = searches.get()) {
            IntStream.range(0, open.length).forEach(f -> search.offer(open[f], 0, f));
            settle(search);
        }
    }

    /** Returns each place's distance if its own facility closed. */
    double[] secondDistances(SolveContext<?> context) {
        double[] second = distance.clone();
        for (int f = 0; f < open.length; f++) {
            context.checkpoint();
            for (int place : close(f)) {
                second[place] = distance[place];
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
        close(moving, place -> longest[0] = Math.max(longest[0], distance[place]));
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
            search.offer(place, 0, 0);
            int patience = Math.max(4 * NEIGHBOURHOOD, 2 * distance.length / open.length);
            for (int v = search.next(); v >= 0 && sites.size() < NEIGHBOURHOOD && patience-- > 0; v = search.next()) {
                if (places.sites().get(v)) {
                    sites.add(v);
                }
                search.expand(v);
            }
        }
        return sites.toArray();
    }

    private double saving(int site, double missed) {
        double saving = 0;
        try (Dijkstra search = searches.get()) {
            search.offer(site, 0, 0);
            for (int v = search.next(); v >= 0; v = search.next()) {
                if (wins(search, v)) {
                    double without = !curve.isStep() && distance[v] == Double.POSITIVE_INFINITY
                            ? curve.cost(missed)
                            : curve.cost(distance[v]);
                    saving += places.weight()[v] * (without - curve.cost(search.distance(v)));
                    search.expand(v);
                }
            }
        }
        return saving;
    }

    private boolean wins(Dijkstra search, int place) {
        return search.distance(place) < distance[place]
                && search.distance(place) <= (curve.isStep() ? curve.corner() : Double.POSITIVE_INFINITY);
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
            search.offer(site, 0, opened);
            settle(search);
        }
    }

    private int[] close(int closed) {
        return close(closed, place -> {});
    }

    /** Hands a facility's places to the others, after a last look at each, and returns them. */
    private int[] close(int closed, IntConsumer lastLook) {
        IntArrayList own = new IntArrayList();
        IntConsumer release = place -> {
            if (facility[place] == closed) {
                lastLook.accept(place);
                facility[place] = -1;
                distance[place] = places.served()[place];
                own.add(place);
            }
        };
        release.accept(open[closed]);
        for (int k = 0; k < own.size(); k++) {
            for (int e = graph.start()[own.get(k)]; e < graph.start()[own.get(k) + 1]; e++) {
                release.accept(graph.neighbour()[e]);
            }
        }
        int[] released = own.toArray();
        try (Dijkstra search = searches.get()) {
            for (int place : released) {
                for (int e = backwards.start()[place]; e < backwards.start()[place + 1]; e++) {
                    int other = backwards.neighbour()[e];
                    if (facility[other] >= 0) {
                        search.offer(place, distance[other] + backwards.length()[e], facility[other]);
                    }
                }
            }
            settle(search);
        }
        return released;
    }
}
