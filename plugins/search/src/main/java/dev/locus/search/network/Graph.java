package dev.locus.search.network;

import dev.locus.api.Feature;
import dev.locus.api.Network;
import dev.locus.api.Terrain;
import dev.locus.api.Travel;
import dev.locus.api.terrain.FrictionSurface;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * What a search runs over, in one direction, and where the places are on it. On a network each place is a vertex. On a terrain the vertices are
 * cells, which hold any number of places.
 *
 * @param start for each place, the vertex at which a search from it starts
 * @param end for each place, the vertex at which a search finds it
 * @param first for each vertex, the first place that is found there, or -1
 * @param next for each place, the next that is found at its vertex, or -1
 */
record Graph(Arcs arcs, int[] start, int[] end, int[] first, int[] next) {
    /** The ways between the vertices. */
    interface Arcs {
        /** Tells the frontier of each neighbour of a vertex that is nearer through it than is known. */
        void relax(int vertex, double distance, double[] known, FrictionSurface.Frontier frontier);
    }

    /** Which way the edges of a directed network lead in a graph. */
    enum Way {
        TO_DEMAND,
        TO_FACILITY,
        BOTH
    }

    private static Graph of(Arcs arcs, int vertices, int[] start, int[] end) {
        int[] first = new int[vertices];
        int[] next = new int[end.length];
        Arrays.fill(first, -1);
        for (int place = end.length - 1; place >= 0; place--) {
            next[place] = first[end[place]];
            first[end[place]] = place;
        }
        return new Graph(arcs, start, end, first, next);
    }

    /** Returns a network's graph, given each node's place. */
    static Graph of(Network network, Way way, int[] place) {
        boolean both = way == Way.BOTH || network.travel().isEmpty();
        boolean against = !both && (way == Way.TO_FACILITY) != (network.travel().orElseThrow() == Travel.TO_FACILITY);
        int[] arrivals = IntStream.range(0, network.size()).toArray();
        int[] departures = network.features().contains(Feature.DEPARTURES) && !both ? arrivals.clone() : arrivals;
        for (int node = 0; node < place.length && !both; node++) {
            departures[place[node]] = place[network.departure(node)];
        }
        return of(
                NeighbourLists.of(network, both, against, place),
                network.size(),
                against ? arrivals : departures,
                against ? departures : arrivals);
    }

    /** Returns a terrain's graph, given the node at each place. A place that is off the surface has a vertex of its own, after the cells. */
    static Graph of(Terrain terrain, Way way, int[] node) {
        FrictionSurface surface = terrain.surface();
        int[] vertex = new int[node.length];
        int vertices = surface.cells();
        for (int place = 0; place < node.length; place++) {
            vertex[place] = terrain.cell(node[place]) == Terrain.OFF ? vertices++ : terrain.cell(node[place]);
        }
        boolean outward = (way == Way.TO_FACILITY) == (terrain.travel() == Travel.TO_FACILITY);
        return of(
                (cell, minutes, known, frontier) -> {
                    if (cell < surface.cells()) {
                        surface.relax(cell, minutes, outward, known, frontier);
                    }
                },
                vertices,
                vertex,
                vertex);
    }

    int vertices() {
        return first.length;
    }

    /** Visits the places that are found at a vertex. */
    void placesAt(int vertex, IntConsumer visitor) {
        for (int place = first[vertex]; place >= 0; place = next[place]) {
            visitor.accept(place);
        }
    }
}
