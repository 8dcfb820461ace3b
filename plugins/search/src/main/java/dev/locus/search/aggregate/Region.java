package dev.locus.search.aggregate;

import java.util.List;

/** A set of possible sites, which a search can bound as a whole and split. */
public interface Region {
    /** Returns smaller regions that together hold all its sites; none if it is a single site. */
    List<Region> parts();

    /** Returns one of its sites, as a region. */
    Region sample();

    /** Returns the site of {@link #sample}, than which none of the others is cheaper to open. */
    Site site();

    /** Returns at least the number of its sites. */
    int sites();

    /** Among points, returns the middle of a ball that holds it. */
    double[] centre();

    /** Returns that ball's radius, which is 0 only for a single site. */
    double radius();

    /** Returns the least of a figure over its sites; 0 between the places. */
    default double least(double[] byPlace) {
        return 0;
    }
}
