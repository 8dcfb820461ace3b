package dev.locus.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.locus.api.Capacities;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Space;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.Values;
import java.util.Arrays;
import java.util.Optional;

/** The assignment MIP for a median, with a variable for every pair, as a user of OR-Tools would write it. */
final class TextbookMip {
    static final int LIMIT_SECONDS = 60;

    private TextbookMip() {}

    static void compare(Timer timer) {
        Loader.loadNativeLibraries();
        Benchmarks.header("Points, p = 10", "SCIP", "HiGHS", "discrete-location/median", "Faster MIP / locus");
        for (int size : new int[] {100, 400, 600}) {
            MedianProblem problem =
                    MedianProblem.of(PointLayout.SCATTERED.generate(size, 2, Metric.L2, Values.whole(1, 99), 1), 10);
            double optimum = timer.engine().solve(problem).objective().orElseThrow();
            double scip = time("SCIP", problem, optimum);
            double highs = time("HIGHS", problem, optimum);
            double ours = timer.forced(problem, "discrete-location/median", LIMIT_SECONDS);
            double faster = Math.min(scip, highs);
            Benchmarks.row(
                    size,
                    Benchmarks.time(scip),
                    Benchmarks.time(highs),
                    Benchmarks.time(ours),
                    Double.isFinite(faster)
                            ? Benchmarks.ratio(faster / ours)
                            : "over " + Benchmarks.ratio(LIMIT_SECONDS / ours));
        }
    }

    /** Infinity if the solver does not finish. */
    static double time(String backend, MedianProblem problem, double optimum) {
        double[] objective = new double[1];
        double seconds = Timer.elapsed(() -> objective[0] = solve(backend, problem));
        if (objective[0] < optimum * (1 - 1e-6)) {
            throw new IllegalStateException(backend + " found " + objective[0] + ", and locus only " + optimum);
        }
        return Double.isFinite(objective[0]) ? seconds : Double.POSITIVE_INFINITY;
    }

    private static double solve(String backend, MedianProblem problem) {
        Space space = problem.space();
        MPSolver solver = MPSolver.createSolver(backend);
        solver.setTimeLimit(1000L * LIMIT_SECONDS);
        int[] sites = problem.sites();
        Optional<Capacities> capacities = problem.find(Capacities.class);
        boolean whole = capacities.filter(limits -> !limits.isSplit()).isPresent();
        MPConstraint count = solver.makeConstraint(0, problem.p());
        MPConstraint[] served = new MPConstraint[space.size()];
        Arrays.setAll(served, client -> solver.makeConstraint(1, 1));
        double[] distance = new double[space.size()];
        for (int site : sites) {
            MPVariable open = solver.makeBoolVar("");
            count.setCoefficient(open, 1);
            problem.find(OpeningCosts.class)
                    .ifPresent(fees -> solver.objective()
                            .setCoefficient(open, fees.bySite().get(site)));
            Optional<MPConstraint> room = capacities.map(limits -> {
                MPConstraint load = solver.makeConstraint(-MPSolver.infinity(), 0);
                load.setCoefficient(open, -limits.capacity(site));
                return load;
            });
            space.distancesFrom(site, distance);
            for (int client = 0; client < space.size(); client++) {
                MPVariable assigned = solver.makeVar(0, 1, whole, "");
                served[client].setCoefficient(assigned, 1);
                MPConstraint onlyIfOpen = solver.makeConstraint(-MPSolver.infinity(), 0);
                onlyIfOpen.setCoefficient(assigned, 1);
                onlyIfOpen.setCoefficient(open, -1);
                solver.objective().setCoefficient(assigned, space.weights().get(client) * distance[client]);
                if (room.isPresent()) {
                    room.get()
                            .setCoefficient(
                                    assigned, capacities.get().loads(space).get(client));
                }
            }
        }
        try {
            return solver.solve() == MPSolver.ResultStatus.OPTIMAL
                    ? solver.objective().value()
                    : Double.POSITIVE_INFINITY;
        } catch (IllegalArgumentException timedOut) {
            // At its time limit HiGHS gives a status that the Java binding has no name for.
            return Double.POSITIVE_INFINITY;
        } finally {
            solver.delete();
        }
    }
}
