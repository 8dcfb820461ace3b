package dev.locus.api.internal.ids;

import dev.locus.api.Ids;

/** One list of ids followed by another. */
public record JoinedIds(Ids head, Ids tail) implements Ids {
    @Override
    public int size() {
        return head.size() + tail.size();
    }

    @Override
    public String get(int index) {
        return index < head.size() ? head.get(index) : tail.get(index - head.size());
    }

    @Override
    public int indexOf(String id) {
        int index = head.indexOf(id);
        if (index >= 0) {
            return index;
        }
        index = tail.indexOf(id);
        return index < 0 ? -1 : head.size() + index;
    }
}
