package dev.locus.discrete.internal.mip;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.mip.Mip;
import dev.locus.search.mip.MipBackend;
import dev.locus.search.rule.Fixings;
import dev.locus.search.table.Costs;
import java.util.Optional;

/** SCIP and GLOP, as OR-Tools bundles them. */
public final class OrTools implements MipBackend {
    /** With more entries than this, one linear programme may outlast a limit, and SCIP cannot be interrupted inside one. */
    private static final int MOST_IN_PROCESS = 25_000;

    @Override
    public Optional<String> failure() {
        return NativeLibrary.failure();
    }

    @Override
    public Mip.Outcome solve(Mip.Programme programme, SolveContext<?> context) {
        boolean large = programme.rows().stream()
                        .mapToLong(row -> row.variables().length)
                        .sum()
                > MOST_IN_PROCESS;
        return (large ? ScipProcess.solve(programme, context) : Optional.<Mip.Outcome>empty())
                .orElseGet(() -> Scip.solve(programme, context.timeLeft(), context::shouldStop));
    }

    @Override
    public double[] bestMultipliers(
            double[] start, Neighbours lists, Fixings fixings, int p, Costs costs, SolveContext<?> context) {
        return LinearMultipliers.from(start, lists, fixings, p, costs, context);
    }
}
