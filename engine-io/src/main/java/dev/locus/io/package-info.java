/**
 * Files in and out: an {@link dev.locus.io.Instance} from any input format, a configuration from TOML, and a
 * {@link dev.locus.io.Report} in any output format. It uses the API and the engine's configuration type.
 */
@NullMarked
package dev.locus.io;

import org.jspecify.annotations.NullMarked;
