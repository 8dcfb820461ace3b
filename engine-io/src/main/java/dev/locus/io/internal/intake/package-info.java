/** Finds each file its format, and puts the files of one study together. */
@NullMarked
package dev.locus.io.internal.intake;

import org.jspecify.annotations.NullMarked;
