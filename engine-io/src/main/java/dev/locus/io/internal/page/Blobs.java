package dev.locus.io.internal.page;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A page's lists of unsigned 16-bit numbers, in Base64. Views that have the same list share it. */
final class Blobs {
    private final Map<String, Integer> numbers = new LinkedHashMap<>();

    /** Adds a list, given as characters, and returns its number. */
    int add(CharSequence list) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * list.length()).order(ByteOrder.LITTLE_ENDIAN);
        list.chars().forEach(number -> bytes.putChar((char) number));
        return numbers.computeIfAbsent(Base64.getEncoder().encodeToString(bytes.array()), added -> numbers.size());
    }

    List<String> all() {
        return List.copyOf(numbers.keySet());
    }
}
