package dev.locus.treepmedian;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of facilities as a tree of unions, which the hulls share; whatever no hull point uses any more is garbage. */
final class Opened {
    static final Opened NONE = new Opened(-1, null, null);

    private final int position;
    private final @Nullable Opened one;
    private final @Nullable Opened other;

    private Opened(int position, @Nullable Opened one, @Nullable Opened other) {
        this.position = position;
        this.one = one;
        this.other = other;
    }

    static Opened at(int position) {
        return new Opened(position, null, null);
    }

    private boolean isEmpty() {
        return position < 0 && one == null;
    }

    Opened and(Opened more) {
        return isEmpty() ? more : more.isEmpty() ? this : new Opened(-1, this, more);
    }

    int[] positions() {
        IntArrayList positions = new IntArrayList();
        Deque<Opened> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Opened next = pending.pop();
            if (next.one != null && next.other != null) {
                pending.push(next.one);
                pending.push(next.other);
            } else if (!next.isEmpty()) {
                positions.add(next.position);
            }
        }
        return positions.toArray();
    }
}
