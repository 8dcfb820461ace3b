/** The search for all general models. {@link dev.locus.search.MapSearch} bounds a plan on a map of any size, and {@link dev.locus.search.TableSearch} proves one on the table of all costs. Both start from a {@link dev.locus.search.model.Model}. Nothing here is public API. */
@NullMarked
package dev.locus.search;

import org.jspecify.annotations.NullMarked;
