/** What the public types are built from. Nothing here or below is part of the API, and no other module may use it. */
@NullMarked
package dev.locus.api.internal;

import org.jspecify.annotations.NullMarked;
