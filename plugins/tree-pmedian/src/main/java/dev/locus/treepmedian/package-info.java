/**
 * Any number of medians on a tree, with any candidate sites and existing facilities. The plain solver is Tamir's dynamic
 * programme; the fast one keeps only the convex hulls of its tables, as Shah and Farach-Colton propose.
 */
@NullMarked
package dev.locus.treepmedian;

import org.jspecify.annotations.NullMarked;
