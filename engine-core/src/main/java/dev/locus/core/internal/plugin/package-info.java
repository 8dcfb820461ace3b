/** Opens plugin jars, each in its own class loader, and builds what is in them. It knows nothing of routing. */
@NullMarked
package dev.locus.core.internal.plugin;

import org.jspecify.annotations.NullMarked;
