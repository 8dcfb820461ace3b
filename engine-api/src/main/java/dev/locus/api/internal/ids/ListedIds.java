package dev.locus.api.internal.ids;

import dev.locus.api.Ids;
import dev.locus.api.internal.Lazy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Ids held as strings, indexed on first look-up. */
public final class ListedIds implements Ids {
    private final List<String> ids;
    private final Lazy<Map<String, Integer>> index;

    public ListedIds(List<String> given) {
        List<String> copy = List.copyOf(given);
        ids = copy;
        index = new Lazy<>(() -> {
            Map<String, Integer> first = new HashMap<>();
            for (int i = 0; i < copy.size(); i++) {
                first.putIfAbsent(copy.get(i), i);
            }
            return first;
        });
    }

    @Override
    public int size() {
        return ids.size();
    }

    @Override
    public String get(int index) {
        return ids.get(index);
    }

    @Override
    public int indexOf(String id) {
        return index.get().getOrDefault(id, -1);
    }
}
