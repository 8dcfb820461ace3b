package dev.locus.io;

import java.util.Locale;

/** An input format. Later releases may add formats. */
public enum Format {
    /** A table of {@code from,to,length}. */
    EDGES,
    /** A table of coordinates. */
    POINTS,
    /** A long or wide table of costs. */
    MATRIX,
    /** An ESRI ASCII grid. */
    GRID,
    /** Newick or NEXUS. */
    NEWICK,
    /** GeoJSON points. */
    GEOJSON,
    /** GraphML. */
    GRAPHML,
    /** An OR-Library p-median instance. */
    ORLIB,
    /** A TSPLIB instance. */
    TSPLIB,
    /** An OR-Library capacitated warehouse instance. */
    CAP,
    /** An OR-Library capacitated p-median instance. */
    PMEDCAP,
    /** A format that a plugin adds. See {@link Instance#formatName()}. */
    OTHER;

    /** Returns the name used on the command line, such as {@code edges}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
