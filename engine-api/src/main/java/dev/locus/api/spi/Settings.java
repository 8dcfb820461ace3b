package dev.locus.api.spi;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * One solver's table in the configuration. Read every setting in the constructor: a configured key that was never asked
 * for there is reported to the user as unknown.
 */
public final class Settings {
    private final Map<String, Object> values;
    private final Set<String> asked = Collections.synchronizedSet(new TreeSet<>());

    private Settings(Map<String, ?> values) {
        this.values = Map.copyOf(values);
    }

    /** Returns settings with nothing configured. */
    public static Settings none() {
        return new Settings(Map.of());
    }

    /** Returns these settings: numbers, strings and booleans by key. */
    public static Settings of(Map<String, ?> values) {
        return new Settings(values);
    }

    /** Returns a whole number from {@code least} to {@code most}, or the fallback if the key is not configured. */
    public int getInt(String key, int fallback, int least, int most) {
        double value = getDouble(key, fallback);
        if (value != Math.rint(value) || value < least || value > most) {
            throw new IllegalArgumentException(
                    key + " is " + Numbers.text(value) + "; it must be a whole number from " + least + " to " + most);
        }
        return (int) value;
    }

    /** Returns a number, or the fallback if the key is not configured. */
    public double getDouble(String key, double fallback) {
        return get(key, Number.class, fallback, "a number").doubleValue();
    }

    /** Returns a boolean, or the fallback if the key is not configured. */
    public boolean getBoolean(String key, boolean fallback) {
        return get(key, Boolean.class, fallback, "true or false");
    }

    /** Returns a string, or the fallback if the key is not configured. */
    public String getString(String key, String fallback) {
        return get(key, String.class, fallback, "a string");
    }

    /** Returns the keys that have been asked for, in alphabetical order. */
    public List<String> knownKeys() {
        return List.copyOf(asked);
    }

    private <T> T get(String key, Class<T> type, T fallback, String expected) {
        asked.add(key);
        Object value = values.getOrDefault(key, fallback);
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException(key + " is " + value + "; it must be " + expected);
        }
        return type.cast(value);
    }
}
