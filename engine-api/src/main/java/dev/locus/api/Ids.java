package dev.locus.api;

import dev.locus.api.internal.ids.ListedIds;
import dev.locus.api.internal.ids.NumberedIds;
import java.util.List;

/** The names of a space's nodes. Ids are text: {@code 007} and {@code 7} differ. Implementations must be immutable. */
public interface Ids {
    /** Returns the number of ids. */
    int size();

    /** Returns the id of a node. */
    String get(int index);

    /** Returns the first node with this id, or -1. */
    int indexOf(String id);

    /** Returns the given ids, in order. */
    static Ids of(List<String> ids) {
        return new ListedIds(ids);
    }

    /** Returns {@code count} consecutive numbers as ids, starting with {@code first}. They take no memory. */
    static Ids numbered(int first, int count) {
        Space.requireAmount("the count", count);
        return new NumberedIds(first, count);
    }
}
