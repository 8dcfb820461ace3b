package dev.locus.search.aggregate;

/** The sites within some distance of one place. */
public interface Ball {
    /** How much of a region is in the ball. */
    enum Overlap {
        /** Certainly no site. */
        NONE,
        /** Perhaps some. */
        PART,
        /** Every site, up to rounding. */
        ALL
    }

    /** Never answers {@code PART} for a single site. */
    Overlap overlap(Region region);
}
