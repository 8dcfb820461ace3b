/**
 * Medians, centers and covers over any finite set of sites: on networks with cycles, points under any metric and cost tables.
 * Each solver finds a good answer first and then proves it, by Lagrangian bounds where those suffice and with OR-Tools where
 * they do not.
 */
@NullMarked
package dev.locus.discrete;

import org.jspecify.annotations.NullMarked;
