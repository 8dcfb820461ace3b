/**
 * The k-th longest path, and centers and covers, on trees, after Megiddo, Tamir, Zemel and Chandrasekaran, "An O(n log² n)
 * Algorithm for the kth Longest Path in a Tree with Applications to Location Problems".
 *
 * <p>Two pieces carry everything: a centroid decomposition that holds all n² distances as sums of sorted runs, and a linear
 * test of how many facilities a radius needs.
 */
@NullMarked
package dev.locus.treeselection;

import org.jspecify.annotations.NullMarked;
