package dev.locus.search.rule;

import dev.locus.api.spi.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** Looks for the plain reasons why rules cannot hold together, so that a user is told the figures. */
record Contradictions(Rules rules, long most) {
    Optional<String> find() {
        List<Inequality> needs = separateNeeds();
        long needed = needs.stream().mapToLong(Contradictions::fewestFor).sum();
        return rules.rows().stream()
                .flatMap(row -> outOfReach(row).stream())
                .findFirst()
                .or(() -> Optional.of(needed)
                        .filter(count -> count > most)
                        .map(count -> namesOf(needs) + (needs.size() == 1 ? " needs " : " need ") + count
                                + (count == 1 ? " facility" : " facilities in all") + ", and at most " + most
                                + " may open"))
                .or(() -> rules.rows().stream()
                        .flatMap(limit -> overrun(limit, needs).stream())
                        .findFirst());
    }

    private static Optional<String> outOfReach(Inequality row) {
        double best = Arrays.stream(row.factors()).filter(factor -> factor < 0).sum();
        return Optional.of(row)
                .filter(own -> own.breach(best) > 0)
                .map(own -> own.sites().length == 0
                        ? own.name()
                                + " has no site left for a new facility; it is excluded or vetoed, or has one already"
                        : own.name() + " needs " + figure(-own.most()) + ", and all its candidate sites together give "
                                + figure(-best));
    }

    /** Returns rows that each ask for facilities and share no site, so that their needs add up. */
    private List<Inequality> separateNeeds() {
        BitSet used = new BitSet();
        List<Inequality> needs = new ArrayList<>();
        for (Inequality row : rules.rows().stream()
                .filter(Inequality::isDemanding)
                .sorted(Comparator.comparingLong(row -> -fewestFor(row)))
                .toList()) {
            if (Arrays.stream(row.sites()).noneMatch(used::get)) {
                Arrays.stream(row.sites()).forEach(used::set);
                needs.add(row);
            }
        }
        return needs;
    }

    private static long fewestFor(Inequality need) {
        double[] ascending = Arrays.stream(need.factors()).sorted().toArray();
        int count = 0;
        for (double sum = 0; count < ascending.length && need.breach(sum) > 0; count++) {
            sum += ascending[count];
        }
        return count;
    }

    /** The cheapest way to meet each need already passes a limit, such as a budget. */
    private Optional<String> overrun(Inequality limit, List<Inequality> needs) {
        if (limit.isDemanding() || Arrays.stream(limit.factors()).anyMatch(factor -> factor < 0)) {
            return Optional.empty();
        }
        IntToDoubleFunction factorOf = site -> {
            int at = Arrays.binarySearch(limit.sites(), site);
            return at < 0 ? 0 : limit.factors()[at];
        };
        double least = needs.stream()
                .mapToDouble(need -> Arrays.stream(need.sites())
                        .mapToDouble(factorOf)
                        .sorted()
                        .limit(fewestFor(need))
                        .sum())
                .sum();
        return Optional.of(limit)
                .filter(own -> own.breach(least * (1 - 1e-12)) > 0)
                .map(own -> "keeping " + namesOf(needs) + " takes at least " + figure(least) + " of " + own.name()
                        + ", which allows at most " + figure(own.most()));
    }

    private String namesOf(List<Inequality> some) {
        return Rules.none(rules.sites()).and(some).names();
    }

    private static String figure(double amount) {
        return Numbers.rounded(amount, 8);
    }
}
