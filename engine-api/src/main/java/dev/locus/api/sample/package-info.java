/** Seeded sample trees and points, for the testkit and for the command that writes them. */
@NullMarked
package dev.locus.api.sample;

import org.jspecify.annotations.NullMarked;
