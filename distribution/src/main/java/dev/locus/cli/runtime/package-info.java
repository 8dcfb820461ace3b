/** What a running command has: its streams, engines, progress line, log and exit code. */
@NullMarked
package dev.locus.cli.runtime;

import org.jspecify.annotations.NullMarked;
