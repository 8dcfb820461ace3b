package dev.locus.io.internal.read;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Location;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * Where the cells of a raster lie. They are numbered row by row from the north-west.
 *
 * @param left the x of the western edge
 * @param top the y of the northern edge
 * @param width a cell's, in the coordinates' unit
 */
public record Grid(int columns, int rows, double left, double top, double width, double height, Frame frame) {
    /** A place this share of a cell outside the raster is on its edge. */
    private static final double ROUNDING = 1e-6;

    /** Takes some cells of one row. */
    public interface Span {
        void take(int first, int end);
    }

    public int cells() {
        return columns * rows;
    }

    public Grid in(Frame other) {
        return new Grid(columns, rows, left, top, width, height, other);
    }

    public double x(int cell) {
        return left + (cell % columns + 0.5) * width;
    }

    public double y(int cell) {
        int row = cell / columns;
        return top - (row + 0.5) * height;
    }

    /** Returns how many cells an x is from the western edge. A longitude is taken on whichever side of the date line the raster has it. */
    public double column(double x) {
        double middle = left + columns * width / 2;
        return ((frame.degrees() && Math.abs(x - middle) > 180 ? x - 360 * Math.rint((x - middle) / 360) : x) - left)
                / width;
    }

    /** Returns how many cells a y is from the northern edge. */
    public double row(double y) {
        return (top - y) / height;
    }

    /** Returns the cell that holds a place, or -1. */
    public int cellAt(double x, double y) {
        double column = column(x);
        double row = row(y);
        return column > -ROUNDING && column < columns + ROUNDING && row > -ROUNDING && row < rows + ROUNDING
                ? Math.min(rows - 1, (int) row) * columns + Math.min(columns - 1, (int) column)
                : -1;
    }

    /** Returns "row 3, column 7". */
    public String name(int cell) {
        return "row " + (cell / columns + 1) + ", column " + (cell % columns + 1);
    }

    /** Returns the corners, for a message. */
    public String extent() {
        return Location.at((float) left, (float) (top - rows * height)) + " to "
                + Location.at((float) (left + columns * width), (float) top);
    }

    /** Visits every cell that a straight line touches. No diagonal step fits between two of them. */
    public void alongLine(double[] ends, IntConsumer visitor) {
        double fromColumn = column(ends[0]);
        double fromRow = row(ends[1]);
        double across = column(ends[2]) - fromColumn;
        double down = row(ends[3]) - fromRow;
        int lastRow = (int) Math.min(rows - 1, Math.floor(Math.max(fromRow, fromRow + down)));
        for (int row = (int) Math.max(0, Math.min(fromRow, fromRow + down));
                row <= lastRow && Double.isFinite(across + down);
                row++) {
            double enters = fromColumn + across * (down == 0 ? 0 : Math.max(0, Math.min(1, (row - fromRow) / down)));
            double leaves =
                    fromColumn + across * (down == 0 ? 1 : Math.max(0, Math.min(1, (row + 1 - fromRow) / down)));
            int lastColumn = (int) Math.min(columns - 1, Math.floor(Math.max(enters, leaves)));
            for (int column = (int) Math.max(0, Math.min(enters, leaves)); column <= lastColumn; column++) {
                visitor.accept(row * columns + column);
            }
        }
    }

    /** Visits the cells whose centres lie inside an odd number of some rings. */
    public void inside(List<double[]> rings, Span visitor) {
        Map<Integer, DoubleArrayList> crossings = new HashMap<>();
        for (double[] ring : rings) {
            for (int k = 0; k < ring.length; k += 2) {
                int next = (k + 2) % ring.length;
                double one = row(ring[k + 1]) - 0.5;
                double other = row(ring[next + 1]) - 0.5;
                for (int row = (int) Math.max(0, Math.ceil(Math.min(one, other)));
                        row < Math.min(rows, Math.max(one, other));
                        row++) {
                    crossings
                            .computeIfAbsent(row, added -> new DoubleArrayList())
                            .add(column(ring[k])
                                    + (row - one) / (other - one) * (column(ring[next]) - column(ring[k]))
                                    - 0.5);
                }
            }
        }
        crossings.forEach((row, unsorted) -> {
            double[] at = Arrays.stream(unsorted.toArray())
                    .map(column -> Math.max(0, Math.min(columns, Math.ceil(column))))
                    .sorted()
                    .toArray();
            for (int k = 0; k + 1 < at.length; k += 2) {
                visitor.take(row * columns + (int) at[k], row * columns + (int) at[k + 1]);
            }
        });
    }
}
