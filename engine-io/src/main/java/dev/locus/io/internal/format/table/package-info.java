/** Edge, point and cost tables, and the lists that refer to them. */
@NullMarked
package dev.locus.io.internal.format.table;

import org.jspecify.annotations.NullMarked;
