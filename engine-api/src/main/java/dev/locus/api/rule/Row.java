package dev.locus.api.rule;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** A linear condition: the amounts of those of its sites that get a new facility add up to between a least and a most. */
public final class Row {
    /** A sum may pass a limit by this share of the limit, so that 0.1 + 0.2 is within 0.3. */
    public static final double TOLERANCE = 1e-9;

    private final String name;
    private final int[] sites;
    private final Column amounts;
    private final double least;
    private final double most;

    private Row(String name, int[] sites, Column amounts, double least, double most) {
        if (!(least <= most) || least == Double.POSITIVE_INFINITY || most == Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException(
                    name + " is to be from " + Numbers.text(least) + " to " + Numbers.text(most) + ", which no sum is");
        }
        this.name = requireNonNull(name);
        this.sites = sites;
        this.amounts = amounts;
        this.least = least;
        this.most = most;
    }

    /**
     * Returns a row that counts the new facilities at some sites. It has no limit yet.
     *
     * @param name what messages call the rule, such as "the quota of the north"
     */
    public static Row counting(String name, int... sites) {
        return summing(name, sites, site -> 1);
    }

    /** Returns a row that adds up an amount, of any sign, for each of some sites that gets a new facility. It has no limit yet. */
    public static Row summing(String name, int[] sites, IntToDoubleFunction amountOfSite) {
        int[] ascending = Arrays.stream(sites).sorted().distinct().toArray();
        return new Row(
                name,
                ascending,
                Column.wrap(Arrays.stream(ascending).mapToDouble(amountOfSite).toArray()),
                Double.NEGATIVE_INFINITY,
                Double.POSITIVE_INFINITY);
    }

    /** Returns the same row with a lower limit. */
    public Row atLeast(double least) {
        return new Row(name, sites, amounts, least, most);
    }

    /** Returns the same row with an upper limit. */
    public Row atMost(double most) {
        return new Row(name, sites, amounts, least, most);
    }

    /** Returns what messages call it. */
    public String name() {
        return name;
    }

    /** Returns the sites, ascending. */
    public int[] sites() {
        return sites.clone();
    }

    /** Returns the amount of each of those sites, in their order. */
    public Column amounts() {
        return amounts;
    }

    /** Returns the lower limit, or minus infinity. */
    public double least() {
        return least;
    }

    /** Returns the upper limit, or infinity. */
    public double most() {
        return most;
    }

    /** Returns the sum for new facilities at some sites. */
    public double sum(int... opened) {
        return Arrays.stream(opened)
                .map(site -> Arrays.binarySearch(sites, site))
                .filter(k -> k >= 0)
                .mapToDouble(amounts::get)
                .sum();
    }

    /** Returns how new facilities at some sites break this row, if they do. */
    public Optional<String> violation(int... opened) {
        double sum = sum(opened);
        // Solvers keep to the tolerance, but add the same amounts up in another order.
        double rounding = 1e-13 * opened.length * Math.max(amounts.max(), -amounts.min());
        boolean low = sum < least - TOLERANCE * Math.abs(least) - rounding;
        return low || sum > most + TOLERANCE * Math.abs(most) + rounding
                ? Optional.of("its sum for " + name + " is " + Numbers.rounded(sum, 9) + ", and must be "
                        + (low ? "at least " + Numbers.text(least) : "at most " + Numbers.text(most)))
                : Optional.empty();
    }
}
