package dev.locus.io.internal.text;

import dev.locus.api.spi.Numbers;

/** What no real input comes near. Past these a file is refused at once, rather than when memory runs out. */
public final class Limits {
    /** Characters in one field, label or token. */
    public static final int FIELD = 1 << 16;

    /** Characters in one row of a table. */
    public static final int ROW = 1 << 23;

    /** Columns in a table. */
    public static final int COLUMNS = 1 << 20;

    /** Nodes, points, rows or cells. */
    public static final int SIZE = 500_000_000;

    /** Coordinates of one point. */
    public static final int DIMENSION = 1000;

    /** Levels of JSON or XML. */
    public static final int NESTING = 200;

    /** A compressed file that has given more than this many bytes may expand only {@link #EXPANSION} times. */
    public static final long FREELY_EXPANDED = 64L << 20;

    /** See {@link #FREELY_EXPANDED}. */
    public static final int EXPANSION = 300;

    private Limits() {}

    /** Refuses an input whose declared size cannot fit in the heap. */
    public static void requireMemory(String file, String what, double bytes) {
        if (bytes > (double) Runtime.getRuntime().maxMemory()) {
            throw Faults.in(file, what + " would need " + Numbers.bytes(bytes) + "; " + heapAdvice());
        }
    }

    /** Returns the size of the heap and how to raise it. */
    public static String heapAdvice() {
        return "the heap has " + Numbers.bytes((double) Runtime.getRuntime().maxMemory())
                + ". Give Java more with -Xmx";
    }
}
