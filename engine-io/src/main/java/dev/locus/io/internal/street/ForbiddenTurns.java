package dev.locus.io.internal.street;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The sequences of arcs that no car may follow. */
final class ForbiddenTurns {
    private final StreetGraph graph;
    private final int[] number;

    /** The arcs of the streets that leave each node, closed ones too. */
    private final Map<Integer, List<Integer>> leaving = new HashMap<>();

    /** Those that the map's restrictions forbid. */
    final Set<List<Integer>> signed = new LinkedHashSet<>();

    /** Turning round between two junctions, in the streets where that would get round a restriction. */
    final Set<List<Integer>> turnsRound = new LinkedHashSet<>();

    /** Takes each street node's number in the graph. A restriction that leads onto a street which is not in the graph is passed over. */
    ForbiddenTurns(StreetGraph graph, int[] number, List<Streets.Restriction> restrictions) {
        this.graph = graph;
        this.number = number;
        for (int arc = 0; arc < graph.tails.size() && !restrictions.isEmpty(); arc++) {
            if (graph.towards.get(arc) >= 0) {
                leaving.computeIfAbsent(graph.tails.get(arc), node -> new ArrayList<>())
                        .add(arc);
            }
        }
        restrictions.forEach(
                restriction -> arcsOf(restriction.nodes()).ifPresent(path -> forbid(path, restriction.only())));
        Deque<Integer> open = signed.stream()
                .flatMap(path -> path.stream().skip(1).map(graph.tails::get))
                .distinct()
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<Integer> seen = new HashSet<>(open);
        while (!open.isEmpty()) {
            int node = open.remove();
            for (int arc : leaving(node)) {
                if (!graph.isJunction(node) && graph.isOpen(arc) && graph.isOpen(arc ^ 1)) {
                    turnsRound.add(List.of(arc ^ 1, arc));
                }
                if (!graph.isJunction(graph.head(arc)) && seen.add(graph.head(arc))) {
                    open.add(graph.head(arc));
                }
            }
        }
    }

    List<Integer> leaving(int node) {
        return leaving.getOrDefault(node, List.of());
    }

    /** Returns the arc into the first via node, and those from there to the first on the last street, if all are open. */
    private Optional<List<Integer>> arcsOf(int[] nodes) {
        List<Integer> path = new ArrayList<>();
        towards(number[nodes[1]], nodes[0], -1).ifPresent(back -> path.add(back ^ 1));
        for (int k = 2; k < nodes.length && !path.isEmpty(); k++) {
            int cameBy = -1;
            do {
                Optional<Integer> next = towards(graph.head(path.get(path.size() - 1)), nodes[k], cameBy);
                if (next.isEmpty() || path.size() > graph.tails.size()) {
                    return Optional.empty();
                }
                cameBy = next.get();
                path.add(cameBy);
            } while (k < nodes.length - 1 && graph.head(cameBy) != number[nodes[k]]);
        }
        return Optional.of(path)
                .filter(found -> !found.isEmpty() && found.stream().allMatch(graph::isOpen));
    }

    private Optional<Integer> towards(int node, int streetNode, int cameBy) {
        return leaving(node).stream()
                .filter(arc -> graph.towards.get(arc) == streetNode && (arc ^ 1) != cameBy)
                .findFirst();
    }

    private void forbid(List<Integer> path, boolean only) {
        if (!only) {
            signed.add(path);
        }
        for (int k = 1; k < path.size() && only; k++) {
            for (int other : leaving(graph.tails.get(path.get(k)))) {
                if (other != path.get(k) && graph.isOpen(other)) {
                    signed.add(followedBy(path.subList(0, k), other));
                }
            }
        }
    }

    static List<Integer> followedBy(List<Integer> path, int arc) {
        return Stream.concat(path.stream(), Stream.of(arc)).toList();
    }
}
