package dev.locus.discrete;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.locus.api.spi.SolveContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * A mixed-integer programme with one binary per site, solved by the SCIP inside OR-Tools. SCIP is silent, repeatable and can be
 * interrupted. The native library is loaded on the first call of {@link #loadFailure()}.
 */
final class Mip implements AutoCloseable {
    /** A floating-point solver's bound is believed only where all coefficients are whole numbers below this. */
    private static final double LARGEST = 1 << 26;

    private static final double TOLERANCE = 1e-5;
    private static final long POLL_MILLIS = 10;
    /** The solver ends this long before the time limit, so that its answer and bound are in time. */
    private static final long MARGIN_MILLIS = 150;

    private final MPSolver solver = MPSolver.createSolver("SCIP");
    private final MPVariable[] sites;
    private final List<MPVariable> costs = new ArrayList<>();

    /**
     * What a solve found.
     *
     * @param bound no solution is cheaper: infinity if there is none, and minus infinity if the solver failed
     */
    record Outcome(Optional<int[]> chosen, double bound) {
        /** The bound less the solver's tolerance. */
        double safeBound() {
            return bound - TOLERANCE;
        }

        /** The bound of a model whose optimum is a whole number. */
        double wholeBound() {
            return Math.ceil(bound - 1e3 * TOLERANCE);
        }
    }

    /** Returns why OR-Tools cannot be used, if it cannot. */
    static Optional<String> loadFailure() {
        return NativeLibrary.failure();
    }

    Mip(int count, int costOfASite) {
        sites = solver.makeBoolVarArray(count);
        Arrays.stream(sites).forEach(site -> solver.objective().setCoefficient(site, costOfASite));
    }

    void limitCount(int most) {
        MPConstraint count = solver.makeConstraint(0, most);
        Arrays.stream(sites).forEach(site -> count.setCoefficient(site, 1));
    }

    void requireOneOf(int[] some) {
        MPConstraint row = solver.makeConstraint(1, MPSolver.infinity());
        Arrays.stream(some).forEach(site -> row.setCoefficient(sites[site], 1));
    }

    /** Adds a variable with a least value to the objective, and returns its number. */
    int addCost(double least) {
        costs.add(solver.makeNumVar(trusted(least), MPSolver.infinity(), ""));
        solver.objective().setCoefficient(costs.get(costs.size() - 1), 1);
        return costs.size() - 1;
    }

    /** Requires some cost variables plus the weighted sites to reach a level. */
    void addCut(int[] variables, int[] some, double[] weights, double level) {
        MPConstraint cut = solver.makeConstraint(trusted(level), MPSolver.infinity());
        Arrays.stream(variables).forEach(variable -> cut.setCoefficient(costs.get(variable), 1));
        for (int k = 0; k < some.length; k++) {
            cut.setCoefficient(sites[some[k]], trusted(weights[k]));
        }
    }

    private static double trusted(double coefficient) {
        if (coefficient != Math.rint(coefficient) || Math.abs(coefficient) > LARGEST) {
            throw new IllegalArgumentException(
                    coefficient + " is not a small whole number, so no bound could be believed");
        }
        return coefficient;
    }

    /** Solves to a gap of zero, or until the solve must stop. The hint, if not empty, is a solution to start from. */
    Outcome minimise(int[] hint, SolveContext<?> context) {
        if (hint.length > 0) {
            double[] values = new double[sites.length];
            Arrays.stream(hint).forEach(site -> values[site] = 1);
            solver.setHint(sites, values);
        }
        solver.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE\nlimits/absgap = 0\n");
        context.timeLeft().ifPresent(left -> solver.setTimeLimit(Math.max(1, left.toMillis() - MARGIN_MILLIS)));
        MPSolverParameters parameters = new MPSolverParameters();
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        MPSolver.ResultStatus status = solveWatched(parameters, context);
        parameters.delete();
        if (status != MPSolver.ResultStatus.OPTIMAL && status != MPSolver.ResultStatus.FEASIBLE) {
            return new Outcome(
                    Optional.empty(),
                    status == MPSolver.ResultStatus.INFEASIBLE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        }
        int[] chosen = IntStream.range(0, sites.length)
                .filter(site -> sites[site].solutionValue() > 0.5)
                .toArray();
        return new Outcome(Optional.of(chosen), solver.objective().bestBound());
    }

    private MPSolver.ResultStatus solveWatched(MPSolverParameters parameters, SolveContext<?> context) {
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Thread watcher = new Thread(
                () -> {
                    while (!ended.isDone()) {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
                        interruptIf(context.shouldStop(), ended);
                    }
                },
                "locus-mip-watcher");
        watcher.setDaemon(true);
        watcher.start();
        try {
            return solver.solve(parameters);
        } finally {
            synchronized (this) {
                ended.complete(true);
            }
        }
    }

    /** The lock keeps the watcher from touching a solver that has been deleted. */
    private synchronized void interruptIf(boolean stop, Future<?> ended) {
        if (stop && !ended.isDone()) {
            solver.interruptSolve();
        }
    }

    @Override
    public void close() {
        solver.delete();
    }
}
