/** The ways to hold the names of nodes. */
@NullMarked
package dev.locus.api.internal.ids;

import org.jspecify.annotations.NullMarked;
