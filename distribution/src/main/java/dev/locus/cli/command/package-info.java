/** One class for each command. Each kind of problem becomes a command through the same one. */
@NullMarked
package dev.locus.cli.command;

import org.jspecify.annotations.NullMarked;
