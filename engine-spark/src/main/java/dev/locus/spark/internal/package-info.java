/** What runs on the executors, and the shapes of the rows that go in and come out. Uses the engine as any host does. */
@NullMarked
package dev.locus.spark.internal;

import org.jspecify.annotations.NullMarked;
