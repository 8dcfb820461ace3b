package dev.locus.io.internal.street;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Network;
import dev.locus.api.Travel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A network in which no way makes a forbidden turn. A node gets a copy for each beginning of a forbidden sequence that ends at it, as in
 * the automaton of Aho and Corasick, and the copy lacks the arc that would complete the sequence. The node itself is then only arrived at, from
 * any of its copies, and its own trips leave from one more copy that has all its arcs.
 */
final class TurnExpansion {
    /** The number of nodes that are tried as one in the main part of the network. */
    private static final int ROOTS = 8;

    private final StreetGraph graph;
    private final Set<List<Integer>> forbidden = new HashSet<>();

    /** The copy for each beginning. Copies are numbered after the graph's nodes. */
    private final Map<List<Integer>, Integer> copies = new LinkedHashMap<>();

    /** The node of which each copy is one. */
    private final IntArrayList originals = new IntArrayList();

    private final int[] departures;
    private final IntArrayList from = new IntArrayList();
    private final IntArrayList to = new IntArrayList();
    private final DoubleArrayList costs = new DoubleArrayList();

    private TurnExpansion(StreetGraph graph, ForbiddenTurns turns) {
        this.graph = graph;
        departures = IntStream.range(0, graph.nodes()).toArray();
        Stream.concat(turns.signed.stream(), turns.turnsRound.stream()).forEach(path -> {
            forbidden.add(path);
            for (int length = 1; length < path.size(); length++) {
                int node = graph.head(path.get(length - 1));
                copies.computeIfAbsent(path.subList(0, length), beginning -> copyOf(node));
                departures[node] = departures[node] == node ? copyOf(node) : departures[node];
            }
        });
        for (int arc = 0; arc < graph.tails.size(); arc++) {
            if (graph.towards.get(arc) >= 0) {
                addStreet(departures[graph.tails.get(arc)], List.of(arc));
            } else if (arc % 2 == 0) {
                addWalk(graph.tails.get(arc), graph.head(arc), graph.costs.get(arc));
            }
        }
        copies.forEach((beginning, copy) -> turns.leaving(graph.head(beginning.get(beginning.size() - 1)))
                .forEach(arc -> addStreet(copy, ForbiddenTurns.followedBy(beginning, arc))));
    }

    /**
     * Returns the network with its restrictions. Where those would trap a car or shut it out, as at the edge of an extract, they are left out and
     * counted in a warning.
     */
    static Network of(StreetGraph graph, ForbiddenTurns turns, Travel travel, Consumer<String> warning) {
        int signed = turns.signed.size();
        TurnExpansion expansion = new TurnExpansion(graph, turns);
        while (expansion.liftTraps(turns)) {
            expansion = new TurnExpansion(graph, turns);
        }
        if (turns.signed.size() < signed) {
            warning.accept((signed - turns.signed.size()) + " of " + signed
                    + " forbidden turns are allowed, since some places could otherwise not be reached or left");
        }
        return expansion.network(travel);
    }

    private int copyOf(int node) {
        int copy = departures.length + originals.size();
        originals.add(node);
        add(copy, node, 0);
        return copy;
    }

    private void add(int tail, int head, double cost) {
        from.add(tail);
        to.add(head);
        costs.add(cost);
    }

    /** Adds the last arc of a sequence, to the copy for the longest beginning that the sequence ends with. */
    private void addStreet(int tail, List<Integer> path) {
        int arc = path.get(path.size() - 1);
        int head = departures[graph.head(arc)];
        for (int first = path.size() - 1; first >= 0; first--) {
            if (forbidden.contains(path.subList(first, path.size()))) {
                return;
            }
            head = copies.getOrDefault(path.subList(first, path.size()), head);
        }
        if (graph.isOpen(arc)) {
            add(tail, head, graph.costs.get(arc));
        }
    }

    /** A place beside a node with copies needs a departure too, or the walk there and back would be a way round. */
    private void addWalk(int place, int node, double cost) {
        departures[place] = departures[node] == node ? place : copyOf(place);
        add(departures[place], departures[node], cost);
        add(node, place, cost);
    }

    /** Takes out the restrictions that keep a place from the main part or the main part from it, and returns whether there were any. */
    private boolean liftTraps(ForbiddenTurns turns) {
        int[] places = IntStream.range(0, graph.places()).toArray();
        if (turns.signed.isEmpty()) {
            return false;
        }
        Reach forwards = new Reach(from, to, departures.length + originals.size());
        Reach backwards = new Reach(to, from, departures.length + originals.size());
        BitSet leaving = new BitSet();
        BitSet reaching = new BitSet();
        long most = -1;
        for (int k = 0; k < ROOTS && most < places.length; k++) {
            int root = places[(int) ((long) k * places.length / ROOTS)];
            BitSet out = forwards.from(IntStream.of(departures[root]));
            BitSet in = backwards.from(IntStream.of(root));
            long both = Arrays.stream(places)
                    .filter(place -> out.get(place) && in.get(departures[place]))
                    .count();
            if (both > most) {
                most = both;
                leaving = out;
                reaching = in;
            }
        }
        BitSet reached = leaving;
        BitSet free = reaching;
        BitSet trapped = forwards.from(
                Arrays.stream(places).map(place -> departures[place]).filter(start -> !free.get(start)));
        BitSet shutOut = backwards.from(Arrays.stream(places).filter(place -> !reached.get(place)));
        return turns.signed.removeIf(path -> {
            int before = requireNonNull(copies.get(path.subList(0, path.size() - 1)));
            int after = departures[graph.head(path.get(path.size() - 1))];
            return (trapped.get(before) && free.get(after)) || (reached.get(before) && shutOut.get(after));
        });
    }

    /** The arcs at each node, as linked lists. */
    private record Reach(IntArrayList heads, int[] first, int[] next) {
        Reach(IntArrayList tails, IntArrayList heads, int nodes) {
            this(heads, new int[nodes], new int[tails.size()]);
            Arrays.fill(first, -1);
            for (int arc = 0; arc < next.length; arc++) {
                next[arc] = first[tails.get(arc)];
                first[tails.get(arc)] = arc;
            }
        }

        BitSet from(IntStream starts) {
            BitSet reached = new BitSet();
            IntArrayList open = IntArrayList.from(starts.toArray());
            while (!open.isEmpty()) {
                int node = open.removeLast();
                for (int arc = reached.get(node) ? -1 : first[node]; arc >= 0; arc = next[arc]) {
                    open.add(heads.get(arc));
                }
                reached.set(node);
            }
            return reached;
        }
    }

    private Network network(Travel travel) {
        Arrays.stream(originals.toArray()).forEach(graph::copyOf);
        return graph.network(from.toArray(), to.toArray(), costs.toArray())
                .directed(travel)
                .withDepartures(IntStream.range(0, graph.nodes())
                        .map(node -> node < departures.length ? departures[node] : node)
                        .toArray());
    }
}
