/** Shared by locus's own engine modules. Not part of the API: anything here may change in any release. */
@NullMarked
package dev.locus.api.internal;

import org.jspecify.annotations.NullMarked;
