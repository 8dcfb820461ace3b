/** What a plugin implements to add an input or output format. It names the class in {@code META-INF/services}, and lists the endings of its files as {@code Plugin-Endings} in its manifest, so that other runs do not load it. */
@NullMarked
package dev.locus.io.spi;

import org.jspecify.annotations.NullMarked;
