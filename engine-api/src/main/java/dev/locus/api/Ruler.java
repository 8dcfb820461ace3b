package dev.locus.api;

/** Measures from any site to some nodes that were named beforehand. Any thread may use it. */
@FunctionalInterface
public interface Ruler {
    /** Returns the distance from a site to each of those nodes, in their order; infinity where one is out of reach. */
    double[] from(int site);
}
