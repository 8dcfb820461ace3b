package dev.locus.io.internal.intake;

import dev.locus.api.Column;
import dev.locus.io.internal.crs.CoordinateSystem;
import java.util.Arrays;
import java.util.List;

/** Finds a network's nearest node, by looking outwards from a place along the nodes in order of x. */
final class NearestNodes {
    private final Column x;
    private final Column y;
    private final boolean degrees;
    private final int[] order;
    private final double[] sorted;

    NearestNodes(List<Column> axes, boolean degrees) {
        // In degrees the latitudes are sorted, since only they bound a distance from below.
        x = axes.get(degrees ? 1 : 0);
        y = axes.get(degrees ? 0 : 1);
        this.degrees = degrees;
        order = x.ascendingOrder();
        sorted = Arrays.stream(order).mapToDouble(x::get).toArray();
    }

    /** In kilometres between degrees, and otherwise in the coordinates' unit. */
    double distance(int node, double[] place) {
        return degrees
                ? CoordinateSystem.kilometres(new double[] {y.get(node), x.get(node), place[0], place[1]}, 0, 2)
                : Math.hypot(x.get(node) - place[0], y.get(node) - place[1]);
    }

    int nearest(double[] place) {
        double along = place[degrees ? 1 : 0];
        int found = Arrays.binarySearch(sorted, along);
        int start = Math.min(order.length - 1, found >= 0 ? found : -found - 1);
        int best = order[start];
        double least = distance(best, place);
        for (int step : new int[] {1, -1}) {
            for (int k = start + step;
                    k >= 0 && k < order.length && Math.abs(sorted[k] - along) * (degrees ? 111 : 1) < least;
                    k += step) {
                double distance = distance(order[k], place);
                best = distance < least ? order[k] : best;
                least = Math.min(least, distance);
            }
        }
        return best;
    }
}
