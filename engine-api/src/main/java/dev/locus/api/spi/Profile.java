package dev.locus.api.spi;

import dev.locus.api.Problem;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/** What has been detected about one problem. Each property is computed on first use and then kept. */
public final class Profile {
    private final Problem<?> problem;
    private final Map<Property<?>, Optional<?>> values = new LinkedHashMap<>();

    private Profile(Problem<?> problem) {
        this.problem = problem;
    }

    /** Returns a profile in which nothing is detected yet. */
    public static Profile of(Problem<?> problem) {
        return new Profile(problem);
    }

    /** Returns the problem. */
    public Problem<?> problem() {
        return problem;
    }

    /** Returns a property's value, or nothing if the problem does not have it, as points have no leaves. */
    public synchronized <T> Optional<T> find(Property<T> property) {
        Optional<?> value = values.get(property);
        if (value == null) {
            value = property.detect(this);
            values.put(property, value);
        }
        return value.map(property.type()::cast);
    }

    /** Returns the value of a property that the problem is known to have. */
    public <T> T get(Property<T> property) {
        return find(property).orElseThrow(() -> new NoSuchElementException("this problem has no property " + property));
    }

    /** Returns the values that have been detected so far, by name. */
    public synchronized Map<String, Object> detected() {
        Map<String, Object> known = new LinkedHashMap<>();
        values.forEach((property, value) -> value.ifPresent(found -> known.put(property.name(), found)));
        return Collections.unmodifiableMap(known);
    }
}
