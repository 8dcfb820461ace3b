package dev.locus.io.spi;

import dev.locus.api.Column;
import dev.locus.api.Space;
import dev.locus.api.Unit;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Takes what a format finds in a file: one space, one table, one raster, or any number of features or streets. Only the host
 * implements this.
 */
public interface Content {
    /** Takes a finished space. */
    void space(Space space);

    /** Takes rows of cells, which are read as a CSV file's would be. An empty list is an empty row. */
    void table(Iterator<List<String>> rows) throws IOException;

    /** Takes the centres and values of a raster's cells. */
    void raster(Column x, Column y, Column values);

    /**
     * Returns what takes a raster whole, if it is wanted so: as friction, elevation or zones, rather than as demand. A format that gets one hands it
     * every row, and does not call {@link #raster}.
     *
     * @param centres the x of the first cell's centre, its change with each column and with each row; then the same for y
     */
    default Optional<Rows> grid(int columns, int rows, double[] centres) {
        return Optional.empty();
    }

    /** Takes the rows of a raster in turn. */
    interface Rows {
        /** Takes the next row's values, with NaN for no data. The array may be used again afterwards. */
        void add(double[] values);
    }

    /**
     * Takes one feature. Its attributes are text, with a decimal point in numbers and nothing for a missing value.
     *
     * @param number its place in the file, for messages
     */
    void feature(Shape shape, Map<String, String> attributes, long number);

    /**
     * Takes one street. Streets meet where they share a node.
     *
     * @param coordinates x and y of each node in turn
     * @param forward the cost of a kilometre along it; infinity if it is closed that way
     * @param backward the same against it
     */
    void street(long[] nodes, double[] coordinates, double forward, double backward);

    /** Returns what takes the stretches of a way with OpenStreetMap's tags, if the user's mode of travel may use it. */
    default Optional<Way> way(Map<String, String> tags) {
        return Optional.empty();
    }

    /** Takes a node of the streets that has a {@code barrier} among OpenStreetMap's tags. */
    default void barrier(long node, Map<String, String> tags) {}

    /**
     * Takes a turn restriction with OpenStreetMap's tags.
     *
     * @param nodes the last but one of the way that it is from, those that it leads through, and the second of the way that it is to
     */
    default void turn(long[] nodes, Map<String, String> tags) {}

    /** A way whose tags have been read. */
    interface Way {
        /**
         * Takes a stretch of it, as {@link #street} does.
         *
         * @param whole whether that is all of the way, so that a ferry's time of crossing is this stretch's
         */
        void add(long[] nodes, double[] coordinates, boolean whole);
    }

    /** Takes the unit of a space's distances. */
    void unit(Unit unit);

    /** Takes the coordinate system, as {@code EPSG:4326}, well-known text or a PROJ string. */
    void coordinateSystem(String definition);
}
