/** One self-contained HTML page with a map to explore. Its script and style are resources beside these classes. */
@NullMarked
package dev.locus.io.internal.page;

import org.jspecify.annotations.NullMarked;
