/**
 * The weighted 1-center, 2-center and tailored 2-partition under the Chebyshev metric, after Ko and Ching, "Linear Time
 * Algorithms for Weighted Tailored 2-Partition Problem and Weighted 2-Center Problem Under l∞-Distance".
 *
 * <p>At radius r a point of weight w is served from anywhere in a box of half-width r / w. Boxes that meet in pairs share a
 * point, so everything follows from the radius at which two boxes touch.
 */
@NullMarked
package dev.locus.linfcenter;

import org.jspecify.annotations.NullMarked;
