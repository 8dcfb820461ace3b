package dev.locus.io.internal.text;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What a reading assumed, understood and left out. */
public final class Notes {
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Map<String, String>> roles = new LinkedHashMap<>();
    private final Map<String, Long> dropped = new LinkedHashMap<>();
    private final Map<String, String> columns = new LinkedHashMap<>();
    private final Map<String, String> assumed = new LinkedHashMap<>();
    private Optional<String> weight = Optional.empty();

    public void warn(String warning) {
        warnings.add(warning);
    }

    /** Records which column of a file has a role. */
    public void role(String file, String role, String column) {
        roles.computeIfAbsent(file, added -> new LinkedHashMap<>()).put(role, column);
        weight = role.equals("weight") ? Optional.of(column) : weight;
    }

    /** Records the columns of a file, for a message about one that is missing. */
    public void columns(String file, List<String> names) {
        columns.put(
                file,
                String.join(", ", names.subList(0, Math.min(20, names.size())))
                        + (names.size() > 20 ? " and more" : ""));
    }

    /** Returns the columns of each file that has some, as the start of a sentence. */
    public String columns() {
        return columns.entrySet().stream()
                .map(file -> file.getKey() + " has " + file.getValue() + "; ")
                .collect(Collectors.joining());
    }

    /** Records something from a file that the reader of a report should see. */
    public void assume(String what, String value) {
        assumed.put(what, value);
    }

    public Map<String, String> assumed() {
        return assumed;
    }

    /** Counts rows or cells that are left out for a reason. */
    public void drop(String reason, long count) {
        if (count > 0) {
            dropped.merge(reason, count, Long::sum);
        }
    }

    /** Adds all that another reading noted. */
    public void addAll(Notes other) {
        warnings.addAll(other.warnings);
        other.roles.forEach((file, own) -> own.forEach((role, column) -> role(file, role, column)));
        other.dropped.forEach(this::drop);
        columns.putAll(other.columns);
        assumed.putAll(other.assumed);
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
