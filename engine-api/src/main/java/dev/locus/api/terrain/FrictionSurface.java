package dev.locus.api.terrain;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A raster of the minutes that a metre takes, seen as a graph whose edges are never stored. One moves between the centres of eight
 * neighbours, and a step takes its length times the mean friction of its two cells. A cell of infinite friction is closed, and so is a
 * diagonal between two closed cells.
 *
 * <p>Cells are numbered row by row from 0. A surface takes 8 bytes for each, and 4 more with elevations.
 */
public final class FrictionSurface {
    private static final double EARTH_RADIUS_METRES = 6_371_008.8;

    /** Tobler's hiking function: speed falls by exp(-3.5 |slope + 0.05|), so walking is fastest slightly downhill. */
    private static final double TOBLER_STEEPNESS = 3.5;

    private static final double TOBLER_BEST_DESCENT = 0.05;

    /** A steeper slope counts as this one, on which a step takes a thousand times as long as on the flat. */
    private static final double STEEPEST = 2;

    private final int columns;
    private final int rows;
    private final double[] friction;
    private final StepLengths metres;
    private final float[] elevation;
    private final BitSet walked;

    /**
     * The length of a step, by the row that it is in or, between two rows, by the first of them.
     *
     * @param wraps whether the last column lies beside the first, as on a raster of the whole globe
     */
    private record StepLengths(double[] across, double[] down, double[] diagonal, boolean wraps) {}

    /** Hears of a shorter way to a cell. */
    public interface Frontier {
        /** Takes a cell and the time of the way, in minutes. */
        void improve(int cell, double minutes);
    }

    private FrictionSurface(int columns, double[] friction, StepLengths metres, float[] elevation, BitSet walked) {
        this.columns = columns;
        this.rows = friction.length / columns;
        this.friction = friction;
        this.metres = metres;
        this.elevation = elevation;
        this.walked = walked;
    }

    /**
     * Returns a surface on a flat map, whose cells have a width and a height in metres. It takes the array over without a copy; the caller
     * must not change it afterwards.
     */
    public static FrictionSurface onAMap(int columns, double[] minutesPerMetre, double width, double height) {
        int rows = rowsOf(columns, minutesPerMetre, width, height);
        return new FrictionSurface(
                columns,
                minutesPerMetre,
                new StepLengths(
                        byRow(rows, row -> width),
                        byRow(rows, row -> height),
                        byRow(rows, row -> Math.hypot(width, height)),
                        false),
                new float[0],
                new BitSet());
    }

    /**
     * Returns a surface whose cells have a width and a height in degrees, so that a step has its great-circle length. It takes the array over too.
     *
     * @param latitude that of the centres of the first row, which is the northernmost
     */
    public static FrictionSurface onTheGlobe(
            int columns, double[] minutesPerMetre, double width, double height, double latitude) {
        int rows = rowsOf(columns, minutesPerMetre, width, height);
        double last = latitude - (rows - 1) * height;
        if (!(latitude <= 90 + 1e-6 && last >= -90 - 1e-6)) {
            throw new IllegalArgumentException("the rows run from latitude " + (float) latitude + " to " + (float) last
                    + "; they must lie from 90 to -90. Are the coordinates degrees?");
        }
        return new FrictionSurface(
                columns,
                minutesPerMetre,
                new StepLengths(
                        byRow(rows, row -> greatCircle(latitude - row * height, 0, width)),
                        byRow(rows, row -> greatCircle(latitude - row * height, height, 0)),
                        byRow(rows, row -> greatCircle(latitude - row * height, height, width)),
                        columns > 2 && Math.abs(columns * width - 360) < width / 100),
                new float[0],
                new BitSet());
    }

    private static int rowsOf(int columns, double[] friction, double width, double height) {
        if (columns < 1 || friction.length == 0 || friction.length % columns != 0) {
            throw new IllegalArgumentException(friction.length + " cells do not fill rows of " + columns);
        }
        if (!(width > 0 && height > 0 && Double.isFinite(width + height))) {
            throw new IllegalArgumentException("a cell is " + width + " by " + height + "; both must be above 0");
        }
        for (int cell = 0; cell < friction.length; cell++) {
            if (!(friction[cell] > 0)) {
                throw new IllegalArgumentException("the friction of cell " + cell + " is " + friction[cell]
                        + "; it must be above 0, or infinity where the cell is closed");
            }
        }
        return friction.length / columns;
    }

    private static double[] byRow(int rows, IntToDoubleFunction length) {
        return IntStream.range(0, rows).mapToDouble(length).toArray();
    }

    private static double greatCircle(double latitude, double southward, double eastward) {
        double south = Math.sin(Math.toRadians(southward) / 2);
        double east = Math.sin(Math.toRadians(eastward) / 2);
        double rings = Math.abs(Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(latitude - southward)));
        return 2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(south * south + rings * east * east)));
    }

    /**
     * Returns the same surface on which slopes change the pace of walking, by Tobler's function. The friction then holds on the flat, and a way takes
     * longer uphill than downhill. It takes the array over without a copy.
     *
     * @param metres each cell's height; a step to or from a cell of NaN is flat
     * @param walked the cells that are crossed on foot
     */
    public FrictionSurface withElevation(float[] metres, BitSet walked) {
        if (metres.length != cells()) {
            throw new IllegalArgumentException("expected " + cells() + " elevations; found " + metres.length);
        }
        return new FrictionSurface(columns, friction, this.metres, metres, (BitSet) walked.clone());
    }

    /** Returns the number of cells in a row. */
    public int columns() {
        return columns;
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of cells. */
    public int cells() {
        return friction.length;
    }

    /** Returns the minutes that a metre takes in a cell; infinity if it is closed. */
    public double friction(int cell) {
        return friction[cell];
    }

    /** Returns whether a cell can be entered. */
    public boolean isOpen(int cell) {
        return friction[cell] < Double.POSITIVE_INFINITY;
    }

    /** Returns the width of a row's cells, in metres. */
    public double cellWidth(int row) {
        return metres.across[row];
    }

    /** Returns the height of a row's cells, in metres. */
    public double cellHeight(int row) {
        return metres.down[row];
    }

    /** Returns whether it has elevations, so that a way and the way back may differ. */
    public boolean hasSlopes() {
        return elevation.length > 0;
    }

    /**
     * Takes one step of a shortest-path search: tells the frontier of each neighbour that is reached sooner than is known.
     *
     * @param minutes the time at which the search reached the cell
     * @param outward whether the traveller moves from the cell to its neighbours, rather than from them to it
     * @param known the least time so far for each cell
     */
    public void relax(int cell, double minutes, boolean outward, double[] known, Frontier frontier) {
        int row = cell / columns;
        int column = cell - row * columns;
        if (row == 0 || row == rows - 1 || column == 0 || column == columns - 1 || hasSlopes()) {
            relaxAnywhere(row, column, minutes, outward, known, frontier);
            return;
        }
        double own = friction[cell];
        double west = friction[cell - 1];
        double east = friction[cell + 1];
        offer(cell - 1, minutes + 0.5 * metres.across[row] * (own + west), known, frontier);
        offer(cell + 1, minutes + 0.5 * metres.across[row] * (own + east), known, frontier);
        for (int side = -1; side <= 1; side += 2) {
            int beside = cell + side * columns;
            int between = row + (side >> 1);
            double half = 0.5 * metres.diagonal[between];
            double straight = friction[beside];
            boolean passable = straight < Double.POSITIVE_INFINITY;
            offer(beside, minutes + 0.5 * metres.down[between] * (own + straight), known, frontier);
            if (passable || west < Double.POSITIVE_INFINITY) {
                offer(beside - 1, minutes + half * (own + friction[beside - 1]), known, frontier);
            }
            if (passable || east < Double.POSITIVE_INFINITY) {
                offer(beside + 1, minutes + half * (own + friction[beside + 1]), known, frontier);
            }
        }
    }

    private static void offer(int cell, double minutes, double[] known, Frontier frontier) {
        if (minutes < known[cell]) {
            frontier.improve(cell, minutes);
        }
    }

    /** The general case, which the interior of a flat surface is spared. */
    private void relaxAnywhere(
            int row, int column, double minutes, boolean outward, double[] known, Frontier frontier) {
        int cell = row * columns + column;
        for (int toRow = Math.max(0, row - 1); toRow <= Math.min(rows - 1, row + 1); toRow++) {
            for (int step = -1; step <= 1; step++) {
                int toColumn = metres.wraps ? (column + step + columns) % columns : column + step;
                int other = toRow * columns + toColumn;
                if (toColumn >= 0
                        && toColumn < columns
                        && other != cell
                        && minutes < known[other]
                        && (isOpen(toRow * columns + column) || isOpen(row * columns + toColumn))) {
                    double[] lengths = toRow == row ? metres.across : step == 0 ? metres.down : metres.diagonal;
                    double length = lengths[Math.min(row, toRow)];
                    offer(
                            other,
                            minutes + (outward ? time(cell, other, length) : time(other, cell, length)),
                            known,
                            frontier);
                }
            }
        }
    }

    private double time(int from, int to, double length) {
        double slope = hasSlopes() ? ((double) elevation[to] - elevation[from]) / length : Double.NaN;
        double slower = Double.isNaN(slope)
                ? 1
                : Math.exp(TOBLER_STEEPNESS
                        * (Math.min(STEEPEST, Math.abs(slope + TOBLER_BEST_DESCENT)) - TOBLER_BEST_DESCENT));
        return 0.5
                * length
                * (friction[from] * (walked.get(from) ? slower : 1) + friction[to] * (walked.get(to) ? slower : 1));
    }
}
