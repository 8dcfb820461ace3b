/** One reader per file format. Each turns a source into a space; what they share is in {@code Reading}. */
@NullMarked
package dev.locus.io.internal.format;

import org.jspecify.annotations.NullMarked;
