package dev.locus.discrete;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.locus.api.spi.SolveContext;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/**
 * A mixed-integer programme with one binary per site, solved by the SCIP inside OR-Tools. SCIP is silent, repeatable and can be
 * interrupted. The native library is loaded on the first call of {@link #loadFailure()}.
 */
final class Mip implements AutoCloseable {
    private static final long POLL_MILLIS = 10;
    /** The solver ends this long before the time limit, so that its answer and bound are in time. */
    private static final long MARGIN_MILLIS = 150;

    private final MPSolver solver = MPSolver.createSolver("SCIP");
    private final MPVariable[] sites;
    private final List<MPVariable> costs = new ArrayList<>();

    /**
     * What a solve found.
     *
     * @param bound no solution is cheaper: infinity if there is none, and 0 if the solver failed
     */
    record Outcome(Optional<int[]> chosen, double bound) {}

    private static final class Library {
        static final Optional<String> FAILURE = load();

        private static Optional<String> load() {
            try {
                Loader.loadNativeLibraries();
                MPSolver.infinity(); // The loader is silent about most failures, so make a native call.
                return Optional.empty();
            } catch (RuntimeException | LinkageError e) {
                return Optional.of("the native library of OR-Tools did not load on " + System.getProperty("os.name")
                        + " " + System.getProperty("os.arch") + " (" + e + "), so a slower search was used");
            } finally {
                closeOwnJar();
            }
        }

        /** The loader unpacks through a zip file system that it never closes. */
        private static void closeOwnJar() {
            try {
                String own = String.valueOf(Loader.class.getResource("Loader.class"));
                if (own.startsWith("jar:")) {
                    FileSystems.getFileSystem(URI.create(own)).close();
                }
            } catch (IOException | FileSystemNotFoundException | LinkageError neverOpened) {
                LoggerFactory.getLogger(Mip.class).debug("no file system to close", neverOpened);
            }
        }
    }

    /** Returns why OR-Tools cannot be used, if it cannot. */
    static Optional<String> loadFailure() {
        return Library.FAILURE;
    }

    Mip(int count, double costOfASite) {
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

    /** Adds a variable to the objective, and returns its number. */
    int addCost() {
        costs.add(solver.makeNumVar(0, MPSolver.infinity(), ""));
        solver.objective().setCoefficient(costs.get(costs.size() - 1), 1);
        return costs.size() - 1;
    }

    /** Requires a cost variable plus the weighted sites to reach a level. */
    void addCut(int cost, int[] some, double[] weights, double level) {
        MPConstraint cut = solver.makeConstraint(level, MPSolver.infinity());
        cut.setCoefficient(costs.get(cost), 1);
        for (int k = 0; k < some.length; k++) {
            cut.setCoefficient(sites[some[k]], weights[k]);
        }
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
                    Optional.empty(), status == MPSolver.ResultStatus.INFEASIBLE ? Double.POSITIVE_INFINITY : 0);
        }
        int[] chosen = IntStream.range(0, sites.length)
                .filter(site -> sites[site].solutionValue() > 0.5)
                .toArray();
        return new Outcome(Optional.of(chosen), Math.max(0, solver.objective().bestBound()));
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
