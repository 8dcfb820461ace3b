package dev.locus.search;

import dev.locus.api.MultipleCover;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.assign.ExactCapacities;
import dev.locus.search.assign.Shortfall;
import dev.locus.search.exact.ExactSearch;
import dev.locus.search.exact.MultipleCovers;
import dev.locus.search.exact.PooledSearch;
import dev.locus.search.mip.Effort;
import dev.locus.search.model.Model;
import dev.locus.search.space.Spaces;
import dev.locus.support.FirstAnswer;
import java.util.Optional;

/** Solves a model to a proof, by the search that fits its objective. */
public final class TableSearch {
    /** Measuring more pairs than these takes seconds, on a network and among points. */
    private static final double SLOW_PATHS = 2e7;

    private static final double SLOW_DISTANCES = 1e8;

    /** The search for backup ends after this many steps through the lists, which take a few seconds. */
    private static final long BACKUP_STEPS = 2_000_000_000L;

    private TableSearch() {}

    public static Answer<Placement> solve(Model model, Effort effort, SolveContext<Placement> context) {
        if (model.capacities().isPresent()) {
            return Shortfall.of(model)
                    .or(model::plainlyInfeasible)
                    .orElseGet(() -> new ExactCapacities(model, effort, context).solve());
        }
        if (model.problem().find(MultipleCover.class).isPresent() || model.aim() == Model.Aim.BACKUP) {
            return model.plainlyInfeasible().orElseGet(() -> new MultipleCovers(model, effort, context).solve());
        }
        if (model.isSettledWithoutSites()) {
            return model.withNoneOpen();
        }
        FirstAnswer.report(model.problem(), context);
        Answer<Placement> answer = model.plainlyInfeasible()
                .orElseGet(() -> model.isPooled()
                        ? new PooledSearch(model, context).solve()
                        : new ExactSearch(model, hint(model, context), effort, context).solve());
        return Backup.after(
                answer,
                model,
                (start, found) -> new PooledSearch(model, context).findBackup(start, found, BACKUP_STEPS),
                context);
    }

    /** Where the table takes long to measure, a coarse search on the map gives a plan and a bound first. */
    private static Optional<Placement> hint(Model model, SolveContext<Placement> context) {
        double pairs = Spaces.searched(model.space()) * model.sites().length;
        boolean slow = pairs > (Spaces.isGraph(model.space()) ? SLOW_PATHS : SLOW_DISTANCES);
        if (!slow
                || model.problem().allowsAnywhere()
                || !MapSearch.takes(model.space())
                || model.isPooled()
                || model.hasSideConditions()) {
            return context.hint();
        }
        Answer<Placement> quick = new MapSearch(model, MapSearch.Grain.BRIEF, context).solveObjective();
        return quick.solution().or(context::hint);
    }
}
