/** Lagrangian bounds and their ascents. The objective says what a site is worth, and the rules say which sites may open together. */
@NullMarked
package dev.locus.search.bound;

import org.jspecify.annotations.NullMarked;
