/** The aggregation of points under a norm or on the globe, with its bound over a region of sites. */
@NullMarked
package dev.locus.search.points;

import org.jspecify.annotations.NullMarked;
