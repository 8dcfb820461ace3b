/** The options that commands share, and how words become their values. */
@NullMarked
package dev.locus.cli.option;

import org.jspecify.annotations.NullMarked;
