/** What all searches know of a space. */
@NullMarked
package dev.locus.search.space;

import org.jspecify.annotations.NullMarked;
