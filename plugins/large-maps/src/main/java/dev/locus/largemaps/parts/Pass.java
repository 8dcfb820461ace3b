package dev.locus.largemaps.parts;

import dev.locus.api.PointSet;
import java.io.Serializable;

/**
 * A sum over all points, whose size does not depend on how many they are. Blocks may come in any order.
 *
 * @param <T> the type of a partial sum
 */
public interface Pass<T extends Serializable> extends Serializable {
    /** Returns the sum over no points. */
    T empty();

    /** Adds some points to a sum. */
    void add(T sum, PointSet block);

    /** Adds another sum to a sum. */
    void merge(T sum, T other);
}
