package dev.locus.discrete.internal.mip;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.locus.search.mip.Mip;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Solves a model with the SCIP inside OR-Tools, which is silent and repeatable. The native library must be loaded. */
final class Scip {
    private Scip() {}

    static Mip.Outcome solve(Mip.Programme model, Optional<Duration> timeLeft, BooleanSupplier shouldStop) {
        MPSolver solver = MPSolver.createSolver("SCIP");
        try {
            MPVariable[] variables = load(model, solver);
            solver.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE\nlimits/absgap = 0\n");
            return switch (Interruptible.solve(solver, timeLeft, shouldStop)) {
                case OPTIMAL, FEASIBLE ->
                    new Mip.Outcome(
                            Arrays.stream(variables)
                                    .mapToDouble(MPVariable::solutionValue)
                                    .toArray(),
                            solver.objective().bestBound());
                case INFEASIBLE -> new Mip.Outcome(new double[0], Double.POSITIVE_INFINITY);
                default -> Mip.Outcome.FAILED;
            };
        } finally {
            solver.delete();
        }
    }

    private static MPVariable[] load(Mip.Programme model, MPSolver solver) {
        MPVariable[] variables = new MPVariable[model.variables().size()];
        for (int k = 0; k < variables.length; k++) {
            Mip.Variable given = model.variables().get(k);
            variables[k] = solver.makeVar(given.least(), given.most(), given.whole(), "");
            solver.objective().setCoefficient(variables[k], given.cost());
        }
        for (Mip.Row row : model.rows()) {
            MPConstraint constraint = solver.makeConstraint(row.least(), row.most());
            for (int k = 0; k < row.variables().length; k++) {
                constraint.setCoefficient(variables[row.variables()[k]], row.weights()[k]);
            }
        }
        if (model.hint().length > 0) {
            solver.setHint(Arrays.copyOf(variables, model.hint().length), model.hint());
        }
        return variables;
    }
}
