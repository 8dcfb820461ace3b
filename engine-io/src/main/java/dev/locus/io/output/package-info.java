/** The care that any output needs: files written whole, text that cannot act on a terminal, and JSON on one line. */
@NullMarked
package dev.locus.io.output;

import org.jspecify.annotations.NullMarked;
