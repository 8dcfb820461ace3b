package dev.locus.search;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.Status;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.model.Model;
import java.util.Optional;
import java.util.function.Consumer;

/** The second half of a maximal cover with backup: among the plans that cover as much as the first half's, it keeps that with most covered twice. */
final class Backup {
    private static final String UNPROVEN = "a plan that covers as much once and more twice may exist";

    private final Model model;
    private final SolveContext<Placement> context;
    private Answer<Placement> best;
    private double twice;

    /** Shows plans to a listener, and returns whether none that it left out is better. */
    interface Search {
        boolean run(Placement start, Consumer<Placement> found);
    }

    private Backup(Model model, Answer<Placement> first, SolveContext<Placement> context) {
        this.model = model;
        this.context = context;
        best = first;
        twice = coveredTwice(first.solution().orElseThrow());
    }

    /** Returns the answer with its ties broken, if the problem asks for that. */
    static Answer<Placement> after(
            Answer<Placement> first, Model model, Search search, SolveContext<Placement> context) {
        if (!model.problem().features().contains(Feature.BACKUP)
                || first.solution().isEmpty()
                || model.isSettledWithoutSites()) {
            return first;
        }
        Backup backup = new Backup(model, first, context);
        context.report(first.withDetail("warning", UNPROVEN));
        return search.run(first.solution().get(), backup::consider)
                ? backup.best
                : backup.best.withDetail("warning", UNPROVEN);
    }

    private void consider(Placement plan) {
        double known = best.objective().orElseThrow();
        double once = best.solution().orElseThrow().equals(plan)
                ? -1
                : model.problem().evaluate(plan).objective().orElse(-1);
        double second = once >= known * (1 - 1e-12) ? coveredTwice(plan) : -1;
        if (once > known * (1 + 1e-9) || second > twice) {
            twice = second;
            best = best.status() == Status.OPTIMAL
                    ? Answer.optimal(plan, once)
                    : Answer.feasible(plan, once)
                            .withBound(Math.max(once, best.bound().orElse(Double.NaN)));
            context.report(best.withDetail("warning", UNPROVEN));
        }
    }

    private double coveredTwice(Placement plan) {
        return (Double) requireNonNull(model.problem()
                .describe(Optional.of(plan), String::valueOf)
                .figures()
                .get("coveredTwice"));
    }
}
