/** The conformance suite that every solver inherits. It needs JUnit Jupiter, which the testkit does not bring along. */
@NullMarked
package dev.locus.testkit.suite;

import org.jspecify.annotations.NullMarked;
