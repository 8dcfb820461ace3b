/** What those formats are made of. */
@NullMarked
package dev.locus.gis.internal;

import org.jspecify.annotations.NullMarked;
