/** Small pieces that several plugins need. Each plugin bundles its own relocated copy, so nothing here is shared at run time. */
@NullMarked
package dev.locus.support;

import org.jspecify.annotations.NullMarked;
