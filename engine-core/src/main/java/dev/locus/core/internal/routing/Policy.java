package dev.locus.core.internal.routing;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a configuration says of routing.
 *
 * @param settings has a table for every solver with a cost factor or a setting
 */
public record Policy(
        List<String> disabled,
        List<Route> rules,
        Map<String, Map<String, Object>> settings,
        Map<String, Double> costFactors,
        long memoryLimit) {
    static final Policy NONE = new Policy(List.of(), List.of(), Map.of(), Map.of(), Long.MAX_VALUE);

    /** A rule, and how it is shown. */
    public record Route(
            String solver, Optional<String> problem, List<Map.Entry<String, Object>> conditions, String text) {}

    double costFactor(String solver) {
        return costFactors.getOrDefault(solver, 1.0);
    }
}
