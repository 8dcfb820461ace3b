package dev.locus.discrete.internal.mip;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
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

    /** With more entries than this, one linear programme may outlast a limit, and SCIP cannot be interrupted inside one. */
    private static final int MOST_IN_PROCESS = 25_000;

    private final int sites;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    public record Variable(double least, double most, boolean whole, double cost) implements Serializable {}

    public record Row(int[] variables, double[] weights, double least, double most) implements Serializable {}

    /** All that a back end needs. The hint, if not empty, has a value for each of the first variables. */
    public record Model(List<Variable> variables, List<Row> rows, double[] hint) implements Serializable {}

    /**
     * What a solve found.
     *
     * @param values of the best solution; none if there is no solution
     * @param bound no solution is cheaper: infinity if there is none, and minus infinity if the solver failed
     */
    public record Outcome(double[] values, double bound) implements Serializable {
        static final Outcome FAILED = new Outcome(new double[0], Double.NEGATIVE_INFINITY);

        /** Those of the first so many variables that are 1. */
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
    public Outcome minimise(int[] hint, SolveContext<?> context) {
        context.checkpoint();
        double[] start = new double[hint.length == 0 ? 0 : sites];
        Arrays.stream(hint).forEach(site -> start[site] = 1);
        Model model = new Model(variables, rows, start);
        boolean large = rows.stream().mapToLong(row -> row.variables().length).sum() > MOST_IN_PROCESS;
        return (large ? ScipProcess.solve(model, context) : Optional.<Outcome>empty())
                .orElseGet(() -> Scip.solve(model, context.timeLeft(), context::shouldStop));
    }
}
