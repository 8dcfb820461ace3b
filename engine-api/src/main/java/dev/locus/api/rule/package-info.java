/** Rules on which sets of sites may open. A host adds its own by implementing {@link dev.locus.api.rule.SiteRule}. */
@NullMarked
package dev.locus.api.rule;

import org.jspecify.annotations.NullMarked;
