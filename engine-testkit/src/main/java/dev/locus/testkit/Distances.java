package dev.locus.testkit;

import dev.locus.api.CostTable;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Space;
import dev.locus.api.Travel;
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

    /** Floyd and Warshall's algorithm. */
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
        for (int via = 0; via < size; via++) {
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    distance[a][b] = Math.min(distance[a][b], distance[a][via] + distance[via][b]);
                }
            }
        }
        return distance;
    }

    private static double ring(double latitude) {
        return Math.abs(latitude) == 90 ? 0 : Math.cos(Math.toRadians(latitude));
    }
}
