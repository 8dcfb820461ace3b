/** The two encodings of an extract. */
@NullMarked
package dev.locus.osm.internal.file;

import org.jspecify.annotations.NullMarked;
