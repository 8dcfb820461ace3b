package dev.locus.largemaps.internal.terrain;

/** The sites within some distance of one place. */
public interface Ball {
    /** How much of an area is in the ball. */
    enum Overlap {
        /** Certainly no site. */
        NONE,
        /** Perhaps some. */
        PART,
        /** Every site, up to rounding. */
        ALL
    }

    /** Never answers {@code PART} for a single site. */
    Overlap overlap(Area area);
}
