package dev.locus.io.internal.intake;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.PlacementProblem;
import dev.locus.api.rule.Row;
import dev.locus.api.rule.SiteRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * What the files say of single sites and of groups of them.
 *
 * @param groupOf each site's group, which is empty where it has none
 * @param quotas the quota of each group that has one; the empty name stands for every group that has a candidate
 * @param required the sites that must open
 * @param kept the existing facilities that must stay
 */
public record SiteTerms(IntFunction<String> groupOf, Map<String, Quota> quotas, int[] required, int[] kept) {
    /** The fewest and the most new facilities of a group. */
    public record Quota(double least, double most) {}

    /** Returns the rules, with sites under the names that the user knows. */
    public List<SiteRule> rules(IntFunction<String> nameOfSite) {
        List<SiteRule> rules = new ArrayList<>();
        if (!quotas.isEmpty()) {
            rules.add(this::quotaRows);
        }
        if (required.length > 0) {
            rules.add(problem -> Arrays.stream(required)
                    .mapToObj(site -> Row.counting("the required site " + nameOfSite.apply(site), site)
                            .atLeast(1))
                    .toList());
        }
        return rules;
    }

    private List<Row> quotaRows(PlacementProblem problem) {
        Map<String, IntArrayList> members = new LinkedHashMap<>();
        quotas.keySet().forEach(group -> members.put(group, new IntArrayList()));
        Arrays.stream(problem.sites())
                .forEach(site -> members.computeIfAbsent(groupOf.apply(site), added -> new IntArrayList())
                        .add(site));
        members.remove("");
        List<Row> rows = new ArrayList<>();
        members.forEach((group, sites) -> Optional.ofNullable(quotas.getOrDefault(group, quotas.get("")))
                .ifPresent(quota -> {
                    Row row = Row.counting("the quota of " + group, sites.toArray())
                            .atMost(quota.most());
                    rows.add(quota.least() > 0 ? row.atLeast(quota.least()) : row);
                }));
        return rows;
    }

    /**
     * Returns the terms for one group of the demand. A quota then binds only where the group has a site.
     *
     * @param open the sites of the whole that the group may use, ascending
     */
    SiteTerms within(int[] open, IntUnaryOperator renumbered, IntUnaryOperator origin) {
        UnaryOperator<int[]> own = sites -> Arrays.stream(sites)
                .filter(site -> Arrays.binarySearch(open, site) >= 0)
                .map(renumbered)
                .toArray();
        Set<String> present = Arrays.stream(open).mapToObj(groupOf).collect(Collectors.toSet());
        Map<String, Quota> left = new LinkedHashMap<>(quotas);
        left.keySet().removeIf(group -> !group.isEmpty() && !present.contains(group));
        return new SiteTerms(
                site -> groupOf.apply(origin.applyAsInt(site)), left, own.apply(required), own.apply(kept));
    }
}
