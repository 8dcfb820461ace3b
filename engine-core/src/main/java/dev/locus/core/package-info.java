/**
 * The {@link dev.locus.core.Engine}: it loads plugins, routes each problem to a solver, holds it to its limits and checks
 * its answer. It names no plugin, keeps no static state, and never prints or exits.
 */
@NullMarked
package dev.locus.core;

import org.jspecify.annotations.NullMarked;
