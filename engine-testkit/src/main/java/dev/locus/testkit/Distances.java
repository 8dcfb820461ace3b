package dev.locus.testkit;

import dev.locus.api.CostTable;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Space;
import dev.locus.api.Terrain;
import dev.locus.api.Travel;
import dev.locus.api.terrain.FrictionSurface;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Distances from their textbook definitions, sharing no code with the spaces that they test. */
final class Distances {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    private Distances() {}

    /** Returns the distance from each site to each node. */
    static double[][] between(Space space) {
        if (space instanceof Network network) {
            return shortestPaths(network);
        }
        if (space instanceof Terrain terrain) {
            return overTheSurface(terrain);
        }
        double[][] distance = new double[space.siteIds().size()][];
        Arrays.setAll(
                distance,
                site -> space instanceof CostTable table
                        ? IntStream.range(0, table.size())
                                .mapToDouble(i -> table.cost(i, site))
                                .toArray()
                        : from((PointSet) space, space.site(site).coordinates()));
        return distance;
    }

    static double[] from(PointSet points, double[] place) {
        double[] distance = new double[points.size()];
        Arrays.setAll(distance, i -> measure(points, place, points.site(i).coordinates()));
        return distance;
    }

    private static double measure(PointSet points, double[] a, double[] b) {
        DoubleStream gaps = IntStream.range(0, a.length)
                .mapToDouble(k -> Math.min(Math.abs(a[k] - b[k]), points.period(k) - Math.abs(a[k] - b[k])));
        return switch (points.metric()) {
            case L1 -> gaps.reduce(0, Double::sum);
            case LINF -> gaps.max().orElseThrow();
            case L2 -> round(Math.sqrt(gaps.map(gap -> gap * gap).reduce(0, Double::sum)), points.rounding());
            case GEO ->
                2
                        * EARTH_RADIUS_KM
                        * Math.asin(Math.sqrt(haversine(a[1] - b[1])
                                + ring(a[1]) * ring(b[1]) * haversine(Math.IEEEremainder(a[0] - b[0], 360))));
        };
    }

    private static double round(double distance, Rounding rounding) {
        return switch (rounding) {
            case NONE -> distance;
            case NEAREST -> (double) Math.round(distance);
            case FLOOR -> Math.floor(distance);
            case CEILING -> Math.ceil(distance);
        };
    }

    private static double haversine(double degrees) {
        return Math.pow(Math.sin(Math.toRadians(degrees) / 2), 2);
    }

    private static double[][] shortestPaths(Network network) {
        int size = network.size();
        double[][] distance = new double[size][size];
        for (int v = 0; v < size; v++) {
            Arrays.fill(distance[v], Double.POSITIVE_INFINITY);
            distance[v][v] = 0;
        }
        for (int e = 0; e < network.edgeCount(); e++) {
            boolean against = network.travel().equals(Optional.of(Travel.TO_FACILITY));
            int a = against ? network.to(e) : network.from(e);
            int b = against ? network.from(e) : network.to(e);
            distance[a][b] = Math.min(distance[a][b], network.lengths().get(e));
            if (network.travel().isEmpty()) {
                distance[b][a] = distance[a][b];
            }
        }
        closeUnderPaths(distance);
        boolean fromSite = network.travel().equals(Optional.of(Travel.FROM_FACILITY));
        double[][] between = new double[size][size];
        for (int site = 0; site < size; site++) {
            for (int node = 0; node < size; node++) {
                between[site][node] =
                        fromSite ? distance[network.departure(site)][node] : distance[site][network.departure(node)];
            }
        }
        return between;
    }

    /** The surface's own steps, which its tests hold against hand calculations, joined into ways here. */
    private static double[][] overTheSurface(Terrain terrain) {
        FrictionSurface surface = terrain.surface();
        double[] unknown = new double[surface.cells()];
        Arrays.fill(unknown, Double.POSITIVE_INFINITY);
        double[][] minutes = new double[surface.cells()][];
        for (int cell = 0; cell < minutes.length; cell++) {
            double[] own = unknown.clone();
            own[cell] = 0;
            surface.relax(cell, 0, true, unknown, (other, step) -> own[other] = step);
            minutes[cell] = own;
        }
        closeUnderPaths(minutes);
        double[][] distance = new double[terrain.size()][terrain.size()];
        for (int site = 0; site < terrain.size(); site++) {
            for (int node = 0; node < terrain.size(); node++) {
                int from = terrain.cell(terrain.travel() == Travel.FROM_FACILITY ? site : node);
                int to = terrain.cell(terrain.travel() == Travel.FROM_FACILITY ? node : site);
                distance[site][node] = site == node
                        ? 0
                        : from == Terrain.OFF || to == Terrain.OFF ? Double.POSITIVE_INFINITY : minutes[from][to];
            }
        }
        return distance;
    }

    /** Floyd and Warshall's algorithm. */
    private static void closeUnderPaths(double[][] distance) {
        for (int via = 0; via < distance.length; via++) {
            for (int a = 0; a < distance.length; a++) {
                for (int b = 0; b < distance.length; b++) {
                    distance[a][b] = Math.min(distance[a][b], distance[a][via] + distance[via][b]);
                }
            }
        }
    }

    private static double ring(double latitude) {
        return Math.abs(latitude) == 90 ? 0 : Math.cos(Math.toRadians(latitude));
    }
}
