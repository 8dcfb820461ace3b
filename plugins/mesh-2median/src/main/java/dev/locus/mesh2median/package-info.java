/**
 * Medians of weighted points under the Manhattan metric, where some optimum lies on the mesh of lines through the demand.
 *
 * <p>The papers are Lau, Cheng and Tse, "An Algorithm for the 2-Median Problem on Two-Dimensional Meshes", and Golin and
 * Zhang, "The Two-Median Problem on Manhattan Meshes". Their solvers try every candidate pair; branch and bound tries few.
 */
@NullMarked
package dev.locus.mesh2median;

import org.jspecify.annotations.NullMarked;
