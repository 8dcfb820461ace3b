package dev.locus.search.mip;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.rule.Inequality;
import dev.locus.search.rule.Rules;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A mixed-integer programme whose first variables are one binary per site. A floating-point solver's bound is believed only
 * where all coefficients are small whole numbers, so no others are let in.
 */
public final class Mip {
    private static final double LARGEST = 1 << 26;
    private static final double TOLERANCE = 1e-5;

    private final int sites;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    public record Variable(double least, double most, boolean whole, double cost) implements Serializable {}

    public record Row(int[] variables, double[] weights, double least, double most) implements Serializable {}

    /** All that a back end needs. The hint, if not empty, has a value for each of the first variables. */
    public record Programme(List<Variable> variables, List<Row> rows, double[] hint) implements Serializable {}

    /**
     * What a solve found.
     *
     * @param values of the best solution; none if there is no solution
     * @param bound no solution is cheaper: infinity if there is none, and minus infinity if the solver failed
     */
    public record Outcome(double[] values, double bound) implements Serializable {
        public static final Outcome FAILED = new Outcome(new double[0], Double.NEGATIVE_INFINITY);

        /** Those of the first {@code count} variables that are 1. */
        public Optional<int[]> chosen(int count) {
            return values.length == 0
                    ? Optional.empty()
                    : Optional.of(IntStream.range(0, count)
                            .filter(site -> values[site] > 0.5)
                            .toArray());
        }

        /** The bound less the solver's tolerance. */
        public double safeBound() {
            return bound - TOLERANCE;
        }

        /** The bound of a model whose optimum is a whole number. */
        public double wholeBound() {
            return Math.ceil(bound - 1e3 * TOLERANCE);
        }
    }

    public Mip(double[] costOfEachSite) {
        sites = costOfEachSite.length;
        for (double cost : costOfEachSite) {
            add(new Variable(0, 1, true, cost));
        }
    }

    public Mip(int sites, int costOfASite) {
        this(Column.filled(sites, costOfASite).toArray());
    }

    /** Adds a variable, and returns its number. */
    public int add(Variable variable) {
        DoubleStream.of(variable.least(), variable.most(), variable.cost()).forEach(Mip::requireSmall);
        variables.add(variable);
        return variables.size() - 1;
    }

    /** Adds a variable with a least value to the objective, and returns its number. */
    public int addCost(double least) {
        return add(new Variable(least, Double.POSITIVE_INFINITY, false, 1));
    }

    public void require(int[] some, double[] weights, double least, double most) {
        DoubleStream.concat(Arrays.stream(weights), DoubleStream.of(least, most))
                .forEach(Mip::requireSmall);
        rows.add(new Row(some, weights, least, most));
    }

    /** Requires the sum of some variables to be in a range. */
    public void require(int[] some, double least, double most) {
        require(some, Column.filled(some.length, 1).toArray(), least, most);
    }

    public void limitCount(int most) {
        require(IntStream.range(0, sites).toArray(), 0, most);
    }

    /** Requires some cost variables plus the weighted sites to reach a level. */
    public void addCut(int[] costs, int[] some, double[] weights, double level) {
        require(
                IntStream.concat(Arrays.stream(costs), Arrays.stream(some)).toArray(),
                DoubleStream.concat(Arrays.stream(costs).mapToDouble(cost -> 1), Arrays.stream(weights))
                        .toArray(),
                level,
                Double.POSITIVE_INFINITY);
    }

    /** Returns whether a number is small enough to stand anywhere in a model. */
    public static boolean isSmallAndWhole(double number) {
        return number == Math.rint(number) && Math.abs(number) <= 1 << 18;
    }

    private static void requireSmall(double number) {
        if (!Double.isInfinite(number) && (number != Math.rint(number) || Math.abs(number) > LARGEST)) {
            throw new IllegalArgumentException(number + " is not a small whole number, so no bound could be believed");
        }
    }

    /** Solves to a gap of zero, or until the solve must stop. The hint, if not empty, has the sites of a solution. */
    public Outcome minimise(int[] hint, Effort effort, SolveContext<?> context) {
        context.checkpoint();
        double[] start = new double[hint.length == 0 ? 0 : sites];
        Arrays.stream(hint).forEach(site -> start[site] = 1);
        return effort.backend().solve(new Programme(variables, rows, start), context);
    }

    /**
     * Solves under rules on the sites. Their factors are rounded down to small whole numbers, which forbids no allowed plan, and each
     * plan that only this rounding lets in is ruled out.
     */
    public Outcome minimise(Rules rules, int[] hint, Effort effort, SolveContext<?> context) {
        for (Inequality row : rules.rows()) {
            double largest = Arrays.stream(row.factors()).map(Math::abs).max().orElse(1);
            double scale = Arrays.stream(row.factors()).allMatch(Mip::isSmallAndWhole)
                    ? 1
                    : Math.scalb(1.0, 16 - Math.getExponent(largest));
            double most = Math.max(-LARGEST, Math.floor(row.most() * scale));
            require(
                    row.sites(),
                    Arrays.stream(row.factors())
                            .map(factor -> Math.floor(factor * scale))
                            .toArray(),
                    Double.NEGATIVE_INFINITY,
                    most > LARGEST ? Double.POSITIVE_INFINITY : most);
        }
        while (true) {
            Outcome outcome = minimise(hint, effort, context);
            Optional<int[]> forbidden = outcome.chosen(sites).filter(chosen -> !rules.allows(chosen));
            if (forbidden.isEmpty()) {
                return outcome;
            }
            for (int site : forbidden.get()) {
                rules.conflictsOf(site).stream().forEach(other -> require(new int[] {site, other}, 0, 1));
            }
            double[] signs = Column.filled(sites, -1).toArray();
            Arrays.stream(forbidden.get()).forEach(site -> signs[site] = 1);
            require(IntStream.range(0, sites).toArray(), signs, Double.NEGATIVE_INFINITY, forbidden.get().length - 1);
        }
    }
}
