package dev.locus.search.mip;

import dev.locus.api.spi.SolveContext;
import dev.locus.search.bound.Neighbours;
import dev.locus.search.rule.Fixings;
import dev.locus.search.table.Costs;
import java.util.Optional;

/** A library for linear and mixed-integer programmes, which a plugin may bring. Every search ends without one too, only later. */
public interface MipBackend {
    /** Loads the library if need be, and returns why it cannot be used, if it cannot. */
    Optional<String> failure();

    /** Solves to a gap of zero, or until the solve must stop. */
    Mip.Outcome solve(Mip.Programme programme, SolveContext<?> context);

    /** Returns the multipliers of a median's linear programme, or the given ones if it fails. No bound rests on their being right. */
    double[] bestMultipliers(
            double[] start, Neighbours lists, Fixings fixings, int p, Costs costs, SolveContext<?> context);
}
