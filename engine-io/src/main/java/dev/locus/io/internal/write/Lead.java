package dev.locus.io.internal.write;

import dev.locus.api.Assignment;
import dev.locus.api.BackupProblem;
import dev.locus.api.CenterProblem;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.DispersionProblem;
import dev.locus.api.Feature;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.MultipleCover;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.figure.Access;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Wording;
import java.util.Optional;

/** The sentence that a planner would say of a plan, and the one on how far it is proven. */
public final class Lead {
    private final Outcome outcome;
    private final Wording words;
    private final Assignment plan;
    private final Figures figures;
    private final Access access;

    private Lead(Outcome outcome, Figures figures) {
        this.outcome = outcome;
        this.figures = figures;
        words = outcome.wording();
        plan = outcome.assignment().orElseThrow();
        access = figures.whole();
    }

    /** Returns the sentence. Where the problem has none of its own, it gives the objective. */
    public static String of(Outcome outcome) {
        return outcome.figures()
                .filter(figures -> figures.whole().weight() > 0
                        && outcome.result().objective().isPresent())
                .flatMap(figures -> new Lead(outcome, figures).sentence())
                .orElseGet(() -> TextSummary.headline(outcome, Numbers::readable)
                        + (outcome.result().solution().isEmpty()
                                ? outcome.message()
                                        .map(why -> " " + Wording.capital(why) + ".")
                                        .orElse("")
                                : ""));
    }

    /** Returns how far the plan is proven, in a few words. */
    public static String proof(Outcome outcome) {
        Result<?> result = outcome.result();
        if (result.solution().isEmpty()) {
            return result.status() == Status.INFEASIBLE ? "No plan meets the conditions" : "No plan was found";
        }
        if (outcome.isExactlyToday()) {
            return "As it is today; nothing was chosen";
        }
        if (result.status() == Status.OPTIMAL) {
            return result.objective().isEmpty()
                    ? "Meets the conditions"
                    : outcome.ownDescription().isRanked() ? "Exact" : "Proven best under these conditions";
        }
        return result.gap().orElse(1) >= 1
                ? "Not proven; no bound is known"
                : "Within " + Wording.gap(result.gap().getAsDouble()) + " of the best possible";
    }

    private Optional<String> sentence() {
        Problem<?> problem = outcome.problem();
        double objective = outcome.result().objective().orElseThrow();
        if (problem instanceof MaxCoverProblem cover) {
            return Optional.of(mostCovered(cover, objective));
        }
        if (problem instanceof CoverProblem cover) {
            return Optional.of(allCovered(cover.radius(), cover));
        }
        if (problem instanceof BackupProblem backup) {
            return Optional.of(allCovered(backup.radius(), backup));
        }
        if (problem instanceof CompetitionProblem) {
            return Optional.of((plan.newFacilities() > 0
                                    && plan.closed().isEmpty()
                                    && plan.facilities().size() > plan.newFacilities()
                            ? "With " + words.facilities(plan.newFacilities(), "new") + ", our "
                                    + words.facilities(plan.facilities().size(), "") + " win"
                            : subject("win"))
                    + " " + part(access.served(), figures.today().map(Access::served)) + ".");
        }
        if (problem instanceof DispersionProblem) {
            return Optional.of(words.facilities(plan.newFacilities(), "new") + " keep at least "
                            + words.distance(objective) + " apart.")
                    .filter(any -> objective < DispersionProblem.UNCONNECTED);
        }
        if (problem instanceof CenterProblem center) {
            return Optional.of(center(center, objective));
        }
        return problem instanceof MedianProblem ? Optional.of(median()) : Optional.empty();
    }

    /** Returns who acts, with a verb that agrees: "50 new clinics bring", "Closing 2 clinics leaves". */
    private String subject(String verb) {
        int fresh = plan.newFacilities();
        int closed = plan.closed().size();
        int staying = plan.facilities().size() - fresh;
        if (closed > 0) {
            return "With " + words.facilities(closed, "") + " closed"
                    + (fresh > 0 ? " and " + Numbers.readable(fresh) + " opened" : "") + ", the "
                    + words.facilities(fresh + staying, "") + " " + verb + (fresh + staying == 1 ? "s" : "");
        }
        return fresh > 0 || staying == 0
                ? words.facilities(fresh, "new") + " " + verb + (fresh == 1 ? "s" : "")
                : "The " + (staying == 1 ? "existing " + words.facility() : words.facilities(staying, "existing")) + " "
                        + verb + (staying == 1 ? "s" : "");
    }

    /** Returns "7,643,336 people (41.8%, up from 37.0%)". */
    private String part(double weight, Optional<Double> today) {
        String share = Wording.share(weight / access.weight());
        String before = today.map(
                        earlier -> (Wording.share(earlier / access.weight()).equals(share) && earlier == weight
                                ? ", as today"
                                : (earlier < weight ? ", up from " : ", down from ")
                                        + Wording.share(earlier / access.weight())))
                .orElse("");
        return words.weight(weight) + " (" + share + before + ")";
    }

    private String ofSeveral(PlacementProblem problem) {
        return problem.find(MultipleCover.class)
                .map(cover -> " of " + words.facilities(cover.times(), ""))
                .orElse("");
    }

    private String mostCovered(MaxCoverProblem cover, double objective) {
        Optional<Double> today =
                Optional.ofNullable((Double) outcome.ownDescription().figures().get("objectiveToday"));
        String within = cover.radius() == Double.MAX_VALUE ? "" : " within " + words.threshold(cover.radius());
        if (cover.features().contains(Feature.DECAY)) {
            return subject("draw") + " " + part(objective, today) + (within.isEmpty() ? "" : " from" + within) + ".";
        }
        return cover.busy().isPresent()
                ? subject("give") + " " + part(objective, today) + " a free " + words.facility() + within
                        + ", on average."
                : subject("bring") + " " + part(objective, today) + within + ofSeveral(cover) + ".";
    }

    private String allCovered(double radius, PlacementProblem cover) {
        String who = cover.demand() == Demand.EDGES
                ? "every point of every edge"
                : access.unserved() > 0
                        ? part(access.served(), figures.today().map(Access::served))
                        : words.demand().isEmpty() ? "all demand" : "all " + words.weight(access.weight());
        return subject("bring") + " " + who + " within " + words.threshold(radius) + ofSeveral(cover)
                + figures.today()
                        .filter(any -> access.unserved() == 0 && cover.demand() == Demand.NODES)
                        .map(today -> ", up from " + Wording.share(today.share()))
                        .orElse("")
                + ".";
    }

    private String center(CenterProblem center, double objective) {
        boolean plain = !center.features().contains(Feature.FREE_RADIUS)
                && !center.features().contains(Feature.TRIP_COST);
        if (center.share().isPresent() && plain) {
            return subject("bring") + " " + Wording.share(center.share().getAsDouble()) + " of the "
                    + (words.demand().isEmpty() ? "demand" : words.demand()) + " within " + words.distance(objective)
                    + (access.unserved() + 1e-9 * access.weight()
                                    < (1 - center.share().getAsDouble()) * access.weight()
                            ? "; the others may travel further."
                            : ".");
        }
        if (center.demand() == Demand.EDGES) {
            return subject("bring") + " every point of every edge within " + words.distance(objective) + ".";
        }
        return subject("keep") + " the longest trip to " + words.distance(access.worstOfAll())
                + figures.today()
                        .map(today -> change(today.worstOfAll(), access.worstOfAll()))
                        .orElse("")
                + (outcome.space().orElseThrow().weights().hasEqualPositives()
                        ? ""
                        : ", with heavier places kept nearer")
                + ".";
    }

    private String median() {
        if (access.unserved() > 0) {
            return subject("serve") + " "
                    + part(access.served(), figures.today().map(Access::served))
                    + (access.served() > 0 ? ", whose mean trip is " + words.distance(access.meanDistance()) : "")
                    + ".";
        }
        return subject("give") + " " + words.weight(access.weight()) + " a mean trip of "
                + words.distance(access.meanDistance())
                + figures.today()
                        .map(today -> change(today.meanOfAll(), access.meanDistance()))
                        .orElse("") + ".";
    }

    private String change(double today, double now) {
        return Double.isInfinite(today)
                ? ", where today some have no way to any"
                : today == now ? ", as today" : (today > now ? ", down from " : ", up from ") + words.distance(today);
    }
}
