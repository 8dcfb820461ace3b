/** What every format shares once it has parsed its file: options, places with their attributes, and the space so far. */
@NullMarked
package dev.locus.io.internal.read;

import org.jspecify.annotations.NullMarked;
