package dev.locus.api.internal.ids;

import dev.locus.api.Ids;
import java.util.Objects;

/** Consecutive numbers as ids. */
public record NumberedIds(int first, int size) implements Ids {
    @Override
    public String get(int index) {
        return Long.toString((long) first + Objects.checkIndex(index, size));
    }

    @Override
    public int indexOf(String id) {
        try {
            long index = Long.parseLong(id) - first;
            return index >= 0 && index < size && get((int) index).equals(id) ? (int) index : -1;
        } catch (NumberFormatException notANumber) {
            return -1;
        }
    }
}
