/** The rules on sites as inequalities: checking moves, charging sites in a bound, and fixing them in a branch. */
@NullMarked
package dev.locus.search.rule;

import org.jspecify.annotations.NullMarked;
