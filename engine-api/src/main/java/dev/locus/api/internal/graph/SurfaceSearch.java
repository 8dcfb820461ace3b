package dev.locus.api.internal.graph;

import dev.locus.api.terrain.FrictionSurface;
import java.util.Arrays;

/** Dijkstra's algorithm on a {@link FrictionSurface}, from several cells at once. It takes 12 bytes for each cell. */
public final class SurfaceSearch implements FrictionSurface.Frontier {
    private final double[] minutes;
    private final int[] start;
    private final LazyHeap open = new LazyHeap();

    /** The start from which the cell that is being left was reached. */
    private int origin;

    /** Searches up to a time. A start below 0 is no cell, and is passed over. */
    public SurfaceSearch(FrictionSurface surface, int[] starts, boolean outward, double limit) {
        minutes = new double[surface.cells()];
        start = new int[starts.length > 1 ? surface.cells() : 0];
        Arrays.fill(minutes, Double.POSITIVE_INFINITY);
        for (origin = 0; origin < starts.length; origin++) {
            if (starts[origin] >= 0 && minutes[starts[origin]] > 0) {
                improve(starts[origin], 0);
            }
        }
        for (int cell = open.next(minutes); cell >= 0 && minutes[cell] <= limit; cell = open.next(minutes)) {
            origin = startOf(cell);
            surface.relax(cell, minutes[cell], outward, minutes, this);
        }
    }

    @Override
    public void improve(int cell, double offered) {
        minutes[cell] = offered;
        if (start.length > 0) {
            start[cell] = origin;
        }
        open.push(cell, offered);
    }

    /** Returns the time to each cell, without a copy. */
    public double[] minutes() {
        return minutes;
    }

    /** Returns which of the starts is nearest to a cell that was reached. */
    public int startOf(int cell) {
        return start.length > 0 ? start[cell] : 0;
    }

    /** Returns, for each of some cells, the first of them to which there is a way. One below 0 is a piece by itself. */
    public static int[] pieces(FrictionSurface surface, int[] cells) {
        // A cell that has been reached has its piece as a negative time, which no way improves on.
        double[] marks = new double[surface.cells()];
        Arrays.fill(marks, Double.POSITIVE_INFINITY);
        int[] waiting = new int[surface.cells()];
        int[] count = {0};
        int[] piece = new int[cells.length];
        for (int k = 0; k < cells.length; k++) {
            double mark = -k;
            FrictionSurface.Frontier reach = (cell, time) -> {
                marks[cell] = mark;
                waiting[count[0]++] = cell;
            };
            if (cells[k] >= 0 && marks[cells[k]] > 0) {
                reach.improve(cells[k], 0);
            }
            while (count[0] > 0) {
                surface.relax(waiting[--count[0]], 0, true, marks, reach);
            }
            piece[k] = cells[k] < 0 ? k : (int) -marks[cells[k]];
        }
        return piece;
    }
}
