package dev.locus.io.internal.zone;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the area that holds a place, by counting the edges to its east. Edges are kept by the horizontal strips that they cross. */
public final class PolygonIndex {
    private static final int MOST_STRIPS = 1 << 14;

    /** For each strip: each edge as its area and the x and y of both ends. Edges of one area are together. */
    private final DoubleArrayList[] strips;

    private final double bottom;
    private final double stripHeight;

    /** Takes each area's rings. A place is inside an area if it is inside an odd number of them. */
    public PolygonIndex(List<List<double[]>> areas) {
        DoubleSummaryStatistics ys = areas.stream()
                .flatMap(List::stream)
                .flatMapToDouble(ring -> IntStream.range(0, ring.length / 2).mapToDouble(k -> ring[2 * k + 1]))
                .filter(Double::isFinite)
                .summaryStatistics();
        strips = new DoubleArrayList[(int) Math.min(MOST_STRIPS, 1 + 4 * Math.sqrt((double) ys.getCount()))];
        Arrays.setAll(strips, strip -> new DoubleArrayList());
        bottom = ys.getMin();
        stripHeight = (ys.getMax() - bottom) / strips.length;
        for (int area = 0; area < areas.size(); area++) {
            for (double[] ring : areas.get(area)) {
                for (int k = 0; k < ring.length; k += 2) {
                    // Both areas of a shared edge take it upwards, so that they round alike and a place on it is in
                    // just one.
                    int next = (k + 2) % ring.length;
                    int low = ring[k + 1] < ring[next + 1] ? k : next;
                    int high = k + next - low;
                    for (int strip = stripOf(ring[low + 1]); strip <= stripOf(ring[high + 1]); strip++) {
                        strips[strip].add(area, ring[low], ring[low + 1], ring[high], ring[high + 1]);
                    }
                }
            }
        }
    }

    private int stripOf(double y) {
        return Math.max(0, Math.min(strips.length - 1, (int) ((y - bottom) / stripHeight)));
    }

    /** Returns the first area that holds a place, or -1. */
    public int areaAt(double x, double y) {
        return areaAt(x, y, 0);
    }

    /** Returns the same among the areas from one on. */
    public int areaAt(double x, double y, int first) {
        DoubleArrayList strip = strips[stripOf(y)];
        double[] edges = strip.buffer;
        int inside = -1;
        for (int at = 0; at < strip.size() && (inside < 0 || edges[at] == inside); at += 5) {
            if (edges[at] >= first
                    && edges[at + 2] <= y
                    && y < edges[at + 4]
                    && x
                            < edges[at + 1]
                                    + (y - edges[at + 2])
                                            / (edges[at + 4] - edges[at + 2])
                                            * (edges[at + 3] - edges[at + 1])) {
                inside = inside < 0 ? (int) edges[at] : -1;
            }
        }
        return inside;
    }
}
