/**
 * The 1-median and 2-median of a tree, after Oudjit and Stallmann, "Efficient Algorithms for Finding 2-Medians of a
 * Tree". Two medians cut the tree at an edge. One linear pass finds the near median below every edge; the four solvers
 * differ only in how they find the far median above it.
 */
@NullMarked
package dev.locus.tree2median;

import org.jspecify.annotations.NullMarked;
