/** Newick and NEXUS. */
@NullMarked
package dev.locus.io.internal.format.phylo;

import org.jspecify.annotations.NullMarked;
