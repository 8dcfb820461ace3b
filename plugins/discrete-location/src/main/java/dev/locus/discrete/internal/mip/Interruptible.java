package dev.locus.discrete.internal.mip;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Runs one of OR-Tools' solvers so that it ends at the solve's limits. */
public final class Interruptible {
    private static final long POLL_MILLIS = 10;

    /** The solver ends this long before the time limit, so that its answer and bound are in time. */
    private static final long MARGIN_MILLIS = 150;

    private final MPSolver solver;
    private boolean ended;

    private Interruptible(MPSolver solver) {
        this.solver = solver;
    }

    /** Solves to a gap of zero, or until the solve must stop. */
    public static MPSolver.ResultStatus solve(
            MPSolver solver, Optional<Duration> timeLeft, BooleanSupplier shouldStop) {
        timeLeft.ifPresent(left -> solver.setTimeLimit(Math.max(1, left.toMillis() - MARGIN_MILLIS)));
        MPSolverParameters parameters = new MPSolverParameters();
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Interruptible run = new Interruptible(solver);
        Thread watcher = new Thread(() -> run.watch(shouldStop), "locus-mip-watcher");
        watcher.setDaemon(true);
        watcher.start();
        try {
            return solver.solve(parameters);
        } finally {
            run.end();
            parameters.delete();
        }
    }

    private void watch(BooleanSupplier shouldStop) {
        do {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        } while (goesOn(shouldStop));
    }

    /** The lock keeps the watcher from touching a solver that has been deleted. */
    private synchronized boolean goesOn(BooleanSupplier shouldStop) {
        if (!ended && shouldStop.getAsBoolean()) {
            solver.interruptSolve();
        }
        return !ended;
    }

    private synchronized void end() {
        ended = true;
    }
}
