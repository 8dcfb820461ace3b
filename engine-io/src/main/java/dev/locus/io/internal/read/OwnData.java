package dev.locus.io.internal.read;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * What a file has in each row beyond what a study uses. It is kept only to be written out again.
 *
 * @param cells a row's texts, one for each header
 * @param polygons a row's polygons, each as its outline and its holes
 */
public record OwnData(
        List<String> headers, IntFunction<List<String>> cells, IntFunction<List<List<double[]>>> polygons) {
    public static final OwnData NONE = new OwnData(List.of(), row -> List.of(), row -> List.of());

    /** Returns the same under other numbers for the rows. One whose row is -1 is empty. */
    public OwnData by(IntUnaryOperator rowOf) {
        return new OwnData(
                headers,
                k -> rowOf.applyAsInt(k) < 0
                        ? Collections.nCopies(headers.size(), "")
                        : cells.apply(rowOf.applyAsInt(k)),
                k -> rowOf.applyAsInt(k) < 0 ? List.of() : polygons.apply(rowOf.applyAsInt(k)));
    }
}
