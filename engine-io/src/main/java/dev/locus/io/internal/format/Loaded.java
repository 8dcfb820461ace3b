package dev.locus.io.internal.format;

import dev.locus.api.Space;
import dev.locus.io.Format;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A space as its file gave it.
 *
 * @param projection the name of the coordinates' reference system, if the file names one that is not in degrees
 * @param leaves a phylogeny's leaves, which unlike the network's never include the root
 * @param p the number of facilities, if the file states one
 */
public record Loaded(
        Space space,
        Format format,
        boolean inDegrees,
        Optional<String> projection,
        Optional<int[]> leaves,
        OptionalInt p) {
    static Loaded of(Space space, Format format) {
        return new Loaded(space, format, false, Optional.empty(), Optional.empty(), OptionalInt.empty());
    }

    Loaded withProjection(Optional<String> name) {
        return new Loaded(space, format, inDegrees, name, leaves, p);
    }
}
