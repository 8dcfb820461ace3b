/** GraphML, and the edge lists that networkx writes. */
@NullMarked
package dev.locus.io.internal.format.graph;

import org.jspecify.annotations.NullMarked;
