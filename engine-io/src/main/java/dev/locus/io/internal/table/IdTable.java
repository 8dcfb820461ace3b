package dev.locus.io.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.locus.io.internal.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Turns ids into int codes without an object per id. A plain whole number is its own code; any other id is stored once,
 * as UTF-8, and has a negative code. So {@code 7} is 7, while {@code 007} and {@code +7} are texts.
 */
public final class IdTable {
    /** What {@link #find} returns for a text that was never added. */
    static final int ABSENT = Integer.MIN_VALUE;

    static final int MOST_DIGITS = 9;

    private final ByteArrayList bytes = new ByteArrayList();
    private final IntArrayList starts = IntArrayList.from(0);
    /** Open addressing. A slot has a text's hash in its high half and its number, counted from 1, in its low half. */
    private long[] slots = new long[16];

    /** Returns an id's code, adding the id if it is new. */
    public int add(String given) {
        String id = Names.tidy(given);
        int number = asNumber(id);
        if (number >= 0) {
            return number;
        }
        byte[] text = id.getBytes(UTF_8);
        return addText(text, 0, text.length);
    }

    /** Returns whether the text with a code is empty. */
    public boolean isEmpty(int code) {
        return code < 0 && starts.get(~code) == starts.get(~code + 1);
    }

    /** Returns the id with a code. */
    public String text(int code) {
        return code >= 0
                ? Integer.toString(code)
                : new String(bytes.buffer, starts.get(~code), starts.get(~code + 1) - starts.get(~code), UTF_8);
    }

    int find(String given) {
        String id = Names.tidy(given);
        int number = asNumber(id);
        if (number >= 0) {
            return number;
        }
        byte[] text = id.getBytes(UTF_8);
        return findText(text, 0, text.length);
    }

    /** Returns this table's code for the id that has a code in another. */
    int translate(int code, IdTable other) {
        return code >= 0 ? code : findText(other.bytes.buffer, other.starts.get(~code), other.starts.get(~code + 1));
    }

    /** Returns two ids that {@linkplain Names#folded fold} alike, given which whole numbers are ids. */
    public Optional<List<String>> lookAlikes(Predicate<String> isId) {
        IdTable folded = new IdTable();
        IntIntHashMap spelledAs = new IntIntHashMap();
        for (int number = 0; number < texts(); number++) {
            if (mayFold(number)) {
                String id = text(~number);
                String plain = Names.folded(id);
                int code = folded.add(plain);
                if (!plain.equals(id) && (isId.test(plain) || !spelledAs.putIfAbsent(code, ~number))) {
                    return Optional.of(List.of(isId.test(plain) ? plain : text(spelledAs.get(code)), id));
                }
            }
        }
        return Optional.empty();
    }

    /** An id that starts with a letter and has no capital or full stop is its own folded form. */
    private boolean mayFold(int number) {
        boolean folds = starts.get(number) < starts.get(number + 1) && bytes.get(starts.get(number)) <= '9';
        for (int at = starts.get(number); at < starts.get(number + 1) && !folds; at++) {
            folds = bytes.get(at) < 0 || bytes.get(at) == '.' || (bytes.get(at) >= 'A' && bytes.get(at) <= 'Z');
        }
        return folds;
    }

    /** Forgets every id. */
    void clear() {
        bytes.elementsCount = 0;
        starts.elementsCount = 1;
        slots = new long[16];
    }

    int texts() {
        return starts.size() - 1;
    }

    int addText(byte[] text, int from, int to) {
        int hash = hash(text, from, to);
        int at = probe(hash, text, from, to);
        if (slots[at] != 0) {
            return -(int) slots[at];
        }
        bytes.add(text, from, to - from);
        starts.add(bytes.size());
        slots[at] = ((long) hash << 32) | texts();
        if (texts() > slots.length / 4 * 3) {
            grow();
        }
        return -texts();
    }

    private int findText(byte[] text, int from, int to) {
        long slot = slots[probe(hash(text, from, to), text, from, to)];
        return slot == 0 ? ABSENT : -(int) slot;
    }

    private int probe(int hash, byte[] text, int from, int to) {
        int at = hash & (slots.length - 1);
        for (; slots[at] != 0; at = (at + 1) & (slots.length - 1)) {
            int number = (int) slots[at];
            if ((int) (slots[at] >> 32) == hash
                    && Arrays.equals(bytes.buffer, starts.get(number - 1), starts.get(number), text, from, to)) {
                break;
            }
        }
        return at;
    }

    private void grow() {
        long[] larger = new long[2 * slots.length];
        for (long slot : slots) {
            int at = (int) (slot >> 32) & (larger.length - 1);
            while (slot != 0 && larger[at] != 0) {
                at = (at + 1) & (larger.length - 1);
            }
            larger[at] |= slot;
        }
        slots = larger;
    }

    private static int hash(byte[] text, int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + text[i]) * 0x9E3779B97F4A7C15L;
        }
        return (int) (hash >>> 32);
    }

    private static int asNumber(String id) {
        if (id.isEmpty() || id.length() > MOST_DIGITS || (id.charAt(0) == '0' && id.length() > 1)) {
            return -1;
        }
        int number = 0;
        for (int i = 0; i < id.length(); i++) {
            int digit = id.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            number = 10 * number + digit;
        }
        return number;
    }
}
