package dev.locus.io.output;

import java.util.List;
import java.util.stream.Stream;

/**
 * One table of a report, for the formats that hold several. Its rows are made as they are visited, so a table of millions takes no memory.
 * Only the host implements this, and later releases may add methods and columns.
 */
public interface ReportTable {
    /** What a column holds. */
    enum Type {
        /** A {@code String}. */
        TEXT,
        /** A whole {@code Number}. */
        INTEGER,
        /** Any {@code Number}. */
        NUMBER,
        /** A {@code Number} from 0 to 1. */
        SHARE,
        /** A {@code Boolean}. */
        BOOLEAN
    }

    /**
     * A column.
     *
     * @param name for programs, and unique in its table in any case
     * @param label for people, with the unit
     */
    record Heading(String name, String label, Type type) {}

    /**
     * A row. Its coordinates are longitude and latitude if the table {@link #isInDegrees()}.
     *
     * @param cells one for each heading, with the empty text where there is no value
     * @param place its x and y; empty if it has none
     * @param polygons each as its outline and its holes, with x and y in turn
     */
    record Line(List<Object> cells, List<Double> place, List<List<double[]>> polygons) {}

    /** Returns {@code summary}, {@code facilities}, {@code zones}, {@code assignments} or {@code about}. */
    String name();

    /** Returns the columns. */
    List<Heading> headings();

    /** Returns whether its places are in WGS 84. */
    boolean isInDegrees();

    /** Returns the rows, from the first. */
    Stream<Line> lines();
}
