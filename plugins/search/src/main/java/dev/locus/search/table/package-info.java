/** The costs between all clients and all sites, stored or measured on demand. */
@NullMarked
package dev.locus.search.table;

import org.jspecify.annotations.NullMarked;
