package dev.locus.search.rule;

import dev.locus.api.Column;
import dev.locus.api.rule.Row;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rules on sites, as {@link Inequality inequalities} A y <= b. A bound gives each a multiplier v >= 0. Every allowed plan has
 * v (b - A y) >= 0, so charging each site its part of v A, and allowing v b in return, makes no such plan cost more.
 */
public final class Rules {
    private final List<Inequality> rows;
    private final int sites;

    /** The rows of a site, ascending, are at start[site] until start[site + 1]. */
    final int[] start;

    final int[] rowOf;
    final double[] factorOf;

    private final Optional<Spacing> spacing;

    private Rules(List<Inequality> rows, Optional<Spacing> spacing, int sites) {
        this.spacing = spacing;
        this.rows = rows;
        this.sites = sites;
        start = new int[rows.isEmpty() ? 0 : sites + 2];
        rows.forEach(row -> Arrays.stream(row.sites()).forEach(site -> start[site + 2]++));
        for (int site = 1; site < start.length; site++) {
            start[site] += start[site - 1];
        }
        rowOf = new int[rows.isEmpty() ? 0 : start[sites + 1]];
        factorOf = new double[rowOf.length];
        for (int r = 0; r < rows.size(); r++) {
            Inequality row = rows.get(r);
            for (int k = 0; k < row.sites().length; k++) {
                int at = start[row.sites()[k] + 1]++;
                rowOf[at] = r;
                factorOf[at] = row.factors()[k];
            }
        }
    }

    /** Returns no rules on a number of sites. */
    public static Rules none(int sites) {
        return new Rules(List.of(), Optional.empty(), sites);
    }

    /** Returns the rules on the candidates among a number of sites. */
    public static Rules of(List<Row> rows, int[] candidates, int sites) {
        BitSet among = new BitSet();
        Arrays.stream(candidates, 0, rows.isEmpty() ? 0 : candidates.length).forEach(among::set);
        return new Rules(
                rows.stream().flatMap(row -> Inequality.sidesOf(row, among)).toList(), Optional.empty(), sites);
    }

    /** Returns these rules with a spacing. The candidates that are too near a facility which stays make one row, which lets none of them open. */
    public Rules with(Spacing apart, int[] candidates, int[] staying) {
        BitSet near = new BitSet();
        Arrays.stream(staying).forEach(site -> near.or(apart.conflictsOf(site)));
        int[] barred = Arrays.stream(candidates).filter(near::get).toArray();
        return new Rules(rows, Optional.of(apart), sites)
                .and(
                        barred.length == 0
                                ? List.of()
                                : List.of(Inequality.of(
                                        "the spacing from existing facilities",
                                        barred,
                                        Column.filled(barred.length, 1).toArray(),
                                        0)));
    }

    public Optional<Spacing> spacing() {
        return spacing;
    }

    /** Returns the sites that may not open together with one. The caller must not change them. */
    public BitSet conflictsOf(int site) {
        return spacing.map(apart -> apart.conflictsOf(site)).orElseGet(BitSet::new);
    }

    /** Returns these rules and some more rows, which come last. */
    public Rules and(List<Inequality> more) {
        return more.isEmpty()
                ? this
                : new Rules(Stream.concat(rows.stream(), more.stream()).toList(), spacing, sites);
    }

    /** Returns the same rules on some of the sites, numbered as listed. No other site opens, and -1 is a site that is in no rule. */
    public Rules on(int[] some) {
        if (isEmpty()) {
            return none(some.length);
        }
        int[] numberOf = new int[sites];
        Arrays.fill(numberOf, -1);
        IntStream.range(0, some.length).filter(k -> some[k] >= 0).forEach(k -> numberOf[some[k]] = k);
        return new Rules(
                rows.stream().map(row -> row.renumbered(numberOf)).toList(),
                spacing.map(apart -> apart.on(some)),
                some.length);
    }

    public boolean isEmpty() {
        return rows.isEmpty() && spacing.isEmpty();
    }

    public List<Inequality> rows() {
        return rows;
    }

    public int sites() {
        return sites;
    }

    /** Whether a set of sites keeps every rule. */
    public boolean allows(int[] open) {
        return isEmpty() || new RuleUsage(this, open).isAllowed();
    }

    /** Returns each site's part of v A, for the multipliers v that start at an index. */
    public double[] charges(double[] multipliers, int first) {
        double[] charges = new double[sites];
        for (int r = 0; r < rows.size(); r++) {
            Inequality row = rows.get(r);
            double perFactor = multipliers[first + r] / row.dualScale();
            for (int k = 0; perFactor > 0 && k < row.sites().length; k++) {
                charges[row.sites()[k]] += perFactor * row.factors()[k];
            }
        }
        return charges;
    }

    /** Returns v b, raised by more than rounding can take from the charges. */
    public double allowance(double[] multipliers, int first) {
        double allowance = 0;
        for (int r = 0; r < rows.size(); r++) {
            Inequality row = rows.get(r);
            allowance += multipliers[first + r]
                    / row.dualScale()
                    * (row.most() + 1e-14 * (Math.abs(row.most()) + row.unit() * row.sites().length));
        }
        return allowance;
    }

    /** Writes A y - b, the slope of a bound along each multiplier, for how far each site is open. */
    public void writeSlopes(IntToDoubleFunction open, double[] slopes, int first) {
        for (int r = 0; r < rows.size(); r++) {
            Inequality row = rows.get(r);
            double sum = -row.most();
            for (int k = 0; k < row.sites().length; k++) {
                sum += row.factors()[k] * open.applyAsDouble(row.sites()[k]);
            }
            slopes[first + r] = sum / row.dualScale();
        }
    }

    /** Returns a number of the candidates that no allowed plan exceeds. Each row is filled with its smallest factors first. */
    public int mostOf(int[] candidates) {
        int most = candidates.length;
        for (Inequality row : rows) {
            int fitting = 0;
            double sum = 0;
            for (double factor : Arrays.stream(row.factors()).sorted().toArray()) {
                sum += factor;
                fitting += factor <= 0 || row.breach(sum) == 0 ? 1 : 0;
            }
            most = Math.min(most, candidates.length - row.sites().length + fitting);
        }
        return most;
    }

    /** Settles the free sites whose other choice would break a row, again and again. Returns false if the fixings allow no plan. */
    public boolean propagate(Fixings fixings, int most) {
        for (int free = -1; free != fixings.free() && !isEmpty(); ) {
            free = fixings.free();
            for (int site : spacing.isPresent() ? fixings.openSites() : new int[0]) {
                if (conflictsOf(site).stream().anyMatch(fixings::isOpen)) {
                    return false;
                }
                conflictsOf(site).stream().forEach(other -> fixings.fix(other, false));
            }
            for (Inequality row : rows) {
                double least = 0;
                for (int k = 0; k < row.sites().length; k++) {
                    boolean counts =
                            fixings.isOpen(row.sites()[k]) || (fixings.isFree(row.sites()[k]) && row.factors()[k] < 0);
                    least += counts ? row.factors()[k] : 0;
                }
                if (row.breach(least) > 0) {
                    return false;
                }
                for (int k = 0; k < row.sites().length; k++) {
                    if (fixings.isFree(row.sites()[k]) && row.breach(least + Math.abs(row.factors()[k])) > 0) {
                        fixings.fix(row.sites()[k], row.factors()[k] < 0);
                    }
                }
            }
        }
        return fixings.open() <= most;
    }

    /** Returns, with its figures, a reason that is plain to see for which no plan of at most some facilities keeps the rules. */
    public Optional<String> contradiction(long most) {
        return isEmpty() ? Optional.empty() : new Contradictions(this, most).find();
    }

    /** Returns the first few rows' names, for a message. */
    public String names() {
        List<String> names = Stream.concat(
                        spacing.stream().map(apart -> "the spacing"),
                        rows.stream().map(Inequality::name))
                .distinct()
                .toList();
        return String.join(", ", names.subList(0, Math.min(3, names.size())))
                + (names.size() > 3 ? " and " + (names.size() - 3) + " more" : "");
    }
}
