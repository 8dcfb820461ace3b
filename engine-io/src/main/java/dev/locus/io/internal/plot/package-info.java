/** Draws an answer as SVG: points as a map, networks laid out, phylogenies as trees and cost tables as a chart. */
@NullMarked
package dev.locus.io.internal.plot;

import org.jspecify.annotations.NullMarked;
