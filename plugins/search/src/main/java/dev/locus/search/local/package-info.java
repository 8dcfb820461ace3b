/** The local search that adds, drops and swaps facilities under the rules, on a table or on a coarse problem. */
@NullMarked
package dev.locus.search.local;

import org.jspecify.annotations.NullMarked;
