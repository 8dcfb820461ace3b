/** Bytes to characters to numbers: the one place where compression, encodings and number spellings are dealt with. */
@NullMarked
package dev.locus.io.internal.text;

import org.jspecify.annotations.NullMarked;
