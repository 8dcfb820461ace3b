/** Delimited text to columns of ids and numbers: finding the separator and the header, and reading the rows. */
@NullMarked
package dev.locus.io.internal.table;

import org.jspecify.annotations.NullMarked;
