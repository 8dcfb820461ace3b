package dev.locus.io.internal.text;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a reading assumed, understood and left out. */
public final class Notes {
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Map<String, String>> roles = new LinkedHashMap<>();
    private final Map<String, Long> dropped = new LinkedHashMap<>();
    private Optional<String> weight = Optional.empty();

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Records which column of a file has a role. */
    public void role(String file, String role, String column) {
        roles.computeIfAbsent(file, added -> new LinkedHashMap<>()).put(role, column);
        weight = role.equals("weight") ? Optional.of(column) : weight;
    }

    /** Counts rows or cells that are left out for a reason. */
    public void drop(String reason, long count) {
        if (count > 0) {
            dropped.merge(reason, count, Long::sum);
        }
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Map<String, Map<String, String>> roles() {
        return roles;
    }

    public Map<String, Long> dropped() {
        return dropped;
    }

    /** Returns the name of the column that gave the weights. */
    public Optional<String> weight() {
        return weight;
    }
}
