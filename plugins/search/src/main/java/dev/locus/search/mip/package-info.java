/** Mixed-integer programmes in small whole numbers, for a back end that a plugin brings. */
@NullMarked
package dev.locus.search.mip;

import org.jspecify.annotations.NullMarked;
