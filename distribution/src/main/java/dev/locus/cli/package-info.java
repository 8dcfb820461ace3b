/** The {@code locus} command. Its promise is the command line; none of these classes is for other programs. */
@NullMarked
package dev.locus.cli;

import org.jspecify.annotations.NullMarked;
