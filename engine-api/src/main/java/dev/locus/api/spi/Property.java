package dev.locus.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Something that can be detected about a problem, and that a routing rule can name. {@link Detected} has the standard ones.
 *
 * @param <T> the type of its value: {@code Boolean}, {@code String}, {@code Integer}, {@code Long} or {@code Double}
 */
public final class Property<T> {
    private static final Set<Class<?>> TYPES =
            Set.of(Boolean.class, String.class, Integer.class, Long.class, Double.class);

    private final String name;
    private final Class<T> type;
    private final Function<Profile, Optional<T>> detect;
    private final List<T> values;

    private Property(String name, Class<T> type, Function<Profile, Optional<T>> detect, List<T> values) {
        this.values = List.copyOf(values);
        this.name = name;
        this.type = type;
        this.detect = detect;
    }

    /** Returns a property. Its function returns nothing for a problem that does not have it. */
    public static <T> Property<T> of(String name, Class<T> type, Function<Profile, Optional<T>> detect) {
        if (!TYPES.contains(type)) {
            throw new IllegalArgumentException("the property " + name + " is a " + type.getName()
                    + "; it must be a Boolean, String, Integer, Long or Double");
        }
        return new Property<>(name, type, detect, List.of());
    }

    /** Returns the same property with all the values that it can have, so that a rule which names another is refused. */
    public Property<T> withValues(List<T> values) {
        return new Property<>(name, type, detect, values);
    }

    /** Returns the values that the property can have; empty if they are not listed. */
    public List<T> values() {
        return values;
    }

    /** Returns the name that rules and output use. */
    public String name() {
        return name;
    }

    /** Returns the type of the value. */
    public Class<T> type() {
        return type;
    }

    Optional<T> detect(Profile profile) {
        return detect.apply(profile);
    }

    @Override
    public String toString() {
        return name;
    }
}
