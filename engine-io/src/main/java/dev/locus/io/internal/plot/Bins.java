package dev.locus.io.internal.plot;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Demand added up in a raster. A cell has the colour of its weighted majority, and is darker the more it holds. */
final class Bins {
    private static final int LEVELS = 6;

    private final int columns;
    private final int rows;
    private final double[] weight;
    private final double[] lead;
    private final int[] shade;

    Bins(int columns, int rows) {
        this.columns = columns;
        this.rows = rows;
        weight = new double[columns * rows];
        lead = new double[columns * rows];
        shade = new int[columns * rows];
    }

    /** Keeps the majority by Boyer and Moore's vote. */
    void add(double column, double row, double amount, int colour) {
        int cell =
                Math.max(0, Math.min(rows - 1, (int) row)) * columns + Math.max(0, Math.min(columns - 1, (int) column));
        weight[cell] += amount;
        lead[cell] += shade[cell] == colour ? amount : -amount;
        if (lead[cell] < 0) {
            lead[cell] = -lead[cell];
            shade[cell] = colour;
        }
    }

    /** Draws each run of like cells as one stroke, in units of cells, which keeps the file small. */
    void draw(Svg svg, double left, double top, double cellWidth, double cellHeight) {
        double[] sorted =
                Arrays.stream(weight).filter(amount -> amount > 0).sorted().toArray();
        // Shades follow quantiles that crowd towards the top, so that towns stand out from their countryside.
        double[] steps = DoubleStream.of(0.25, 0.5, 0.72, 0.88, 0.97)
                .map(share -> sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)])
                .toArray();
        int[] style = new int[weight.length];
        Arrays.setAll(
                style,
                cell -> weight[cell] == 0
                        ? -1
                        : (shade[cell] + 1) * LEVELS
                                + (int) Arrays.stream(steps)
                                        .filter(step -> weight[cell] >= step)
                                        .count());
        Map<Integer, StringBuilder> strokes = new TreeMap<>();
        for (int row = 0; row < rows; row++) {
            for (int from = 0, to = 1; from < columns; from = to++) {
                while (to < columns && style[row * columns + to] == style[row * columns + from]) {
                    to++;
                }
                if (style[row * columns + from] >= 0) {
                    strokes.computeIfAbsent(style[row * columns + from], key -> new StringBuilder())
                            .append("M" + from + " " + row + "h" + (to - from));
                }
            }
        }
        svg.open("shape-rendering='crispEdges' transform='translate(" + Svg.point(left, top + cellHeight / 2)
                + ") scale(" + (float) cellWidth + " " + (float) cellHeight + ")'");
        strokes.forEach((key, path) -> svg.path(
                path,
                "stroke='" + Colouring.colour(key / LEVELS - 1) + "' stroke-opacity='"
                        + (18 + 16 * (key % LEVELS)) / 100.0 + "'"));
        svg.close();
    }
}
