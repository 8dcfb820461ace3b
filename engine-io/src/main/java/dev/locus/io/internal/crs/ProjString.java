package dev.locus.io.internal.crs;

import dev.locus.io.internal.text.NumberSpelling;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.locationtech.proj4j.units.Angle;

/** A coordinate system as PROJ's keys and values, with angles in degrees and false origins in metres. Every spelling is turned into this. */
final class ProjString {
    private final Map<String, String> values = new TreeMap<>();

    /** Reads text such as {@code +proj=utm +zone=33 +south}. Of a repeated key the last counts. */
    ProjString(String text) {
        for (String word : text.strip().split("\\s+", 0)) {
            String[] pair = word.replaceFirst("^\\+", "").split("=", 2);
            values.put(pair[0].equals("k_0") ? "k" : pair[0], pair.length > 1 ? pair[1] : "");
        }
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    String text(String key) {
        return values.getOrDefault(key, "");
    }

    double number(String key, double fallback) {
        return has(key) ? Double.parseDouble(text(key)) : fallback;
    }

    /** An angle may be written in degrees, minutes and seconds. */
    double degrees(String key, double fallback) {
        double plain = NumberSpelling.plain(text(key));
        return !has(key) ? fallback : Double.isNaN(plain) ? Angle.parse(text(key)) : plain;
    }

    ProjString put(String key, Object value) {
        values.put(
                key, value instanceof Double number ? BigDecimal.valueOf(number).toPlainString() : value.toString());
        return this;
    }

    /** Returns a copy with only some keys. */
    ProjString only(String... keys) {
        ProjString copy = new ProjString("");
        copy.values.putAll(values);
        copy.values.keySet().retainAll(List.of(keys));
        return copy;
    }

    @Override
    public String toString() {
        return values.entrySet().stream()
                .map(entry -> "+" + entry.getKey() + (entry.getValue().isEmpty() ? "" : "=" + entry.getValue()))
                .collect(Collectors.joining(" "));
    }
}
