package dev.locus.io.internal.write;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.Description;
import dev.locus.api.Feature;
import dev.locus.api.Location;
import dev.locus.api.Result;
import dev.locus.api.Worth;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.figure.Access;
import dev.locus.io.internal.figure.Figure;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of a plan, of its zones and of its facilities as lists with labels, from which text, tables and the page are made. */
public final class Listing {
    private final Outcome outcome;
    private final Wording words;

    /** What a facility is in a plan. */
    public enum Standing {
        NEW,
        EXISTING,
        CLOSED
    }

    /**
     * One facility, or one place that an answer without facilities names.
     *
     * @param number its place among the open ones, counted from 1; 0 if it closes
     * @param substitute the site that would best take its place
     */
    public record Entry(
            int number,
            Location at,
            Standing standing,
            String zone,
            List<Figure> figures,
            Optional<Location> substitute) {}

    public Listing(Outcome outcome) {
        this.outcome = outcome;
        words = outcome.wording();
    }

    private boolean competes() {
        return outcome.problem().features().contains(Feature.RIVALS);
    }

    /** Returns the figures of the whole plan. Those that take long are left out unless the report is detailed. */
    public List<Figure> ofThePlan() {
        Result<?> result = outcome.result();
        List<Figure> list = new ArrayList<>();
        outcome.figures().ifPresent(figures -> {
            Assignment plan = outcome.assignment().orElseThrow();
            list.add(new Figure("facilities", "New " + words.facilities(), Figure.Kind.COUNT, plan.newFacilities()));
            list.add(new Figure(
                    "existing",
                    "Existing " + words.facilities() + " that stay",
                    Figure.Kind.COUNT,
                    plan.facilities().size() - plan.newFacilities()));
            if (!plan.closed().isEmpty()) {
                list.add(new Figure(
                        "closed",
                        "Existing " + words.facilities() + " that close",
                        Figure.Kind.COUNT,
                        plan.closed().size()));
            }
            list.addAll(of(figures.whole(), outcome.presentation().detailed() ? figures.today() : Optional.empty()));
            if (outcome.presentation().detailed() && figures.whole().weight() > 0) {
                list.add(new Figure(
                        "worstTenthFrom",
                        "The worst-served tenth travels at least",
                        Figure.Kind.DISTANCE,
                        figures.worstTenth().from()));
                list.add(new Figure(
                        "worstTenthMean",
                        "Mean trip of the worst-served tenth",
                        Figure.Kind.DISTANCE,
                        figures.worstTenth().meanDistance()));
            }
            figures.spread()
                    .ifPresent(spread -> Stream.of("best", "worst").forEach(end -> {
                        Access zone = (end.equals("best") ? spread.best() : spread.worst()).access();
                        list.add(
                                spread.byShare()
                                        ? new Figure(
                                                end + "ZoneShare",
                                                "Share " + served() + " in the " + end + " zone",
                                                Figure.Kind.SHARE,
                                                zone.share())
                                        : new Figure(
                                                end + "ZoneMeanDistance",
                                                "Mean trip in the " + end + " zone",
                                                Figure.Kind.DISTANCE,
                                                zone.meanDistance()));
                    }));
        });
        Map.of("siteCost", "Cost of the new sites", "openingCost", "Opening costs").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .filter(known -> outcome.ownDescription().figures().get(known.getKey()) instanceof Double)
                .forEach(known -> list.add(new Figure(known.getKey(), known.getValue(), Figure.Kind.AMOUNT, (Double)
                        requireNonNull(outcome.ownDescription().figures().get(known.getKey())))));
        list.add(new Figure(
                "objective", "Objective", Figure.Kind.AMOUNT, result.objective().orElse(Double.NaN)));
        list.add(new Figure(
                "bound",
                "No plan does better than",
                Figure.Kind.AMOUNT,
                outcome.isExactlyToday() ? Double.NaN : result.bound().orElse(Double.NaN)));
        list.add(new Figure(
                "gap",
                "Distance from the best possible, at most",
                Figure.Kind.GAP,
                outcome.isExactlyToday() ? Double.NaN : result.gap().orElse(Double.NaN)));
        return list;
    }

    private String served() {
        return competes() ? "won" : "served";
    }

    /** Whether the whole plan leaves anyone out, today or then. Otherwise its figures of the served are those of everyone. */
    private boolean leavesOut() {
        return outcome.figures()
                .filter(figures -> figures.whole().unserved() > 0
                        || (outcome.presentation().detailed()
                                && figures.today()
                                        .filter(today -> today.unserved() > 0)
                                        .isPresent()))
                .isPresent();
    }

    private List<Figure> of(Access access, Optional<Access> today) {
        String who = words.heading();
        List<Figure> list =
                new ArrayList<>(List.of(new Figure("weight", who + " in all", Figure.Kind.AMOUNT, access.weight())));
        if (leavesOut()) {
            list.add(new Figure("served", who + " " + served(), Figure.Kind.AMOUNT, access.served()));
            list.add(new Figure("servedShare", "Share " + served(), Figure.Kind.SHARE, access.share()));
            today.ifPresent(before -> list.add(
                    new Figure("servedShareToday", "Share " + served() + " today", Figure.Kind.SHARE, before.share())));
            list.add(new Figure("unserved", who + " not " + served(), Figure.Kind.AMOUNT, access.unserved()));
            list.add(new Figure(
                    "meanDistance", "Mean trip of those " + served(), Figure.Kind.DISTANCE, access.meanDistance()));
            list.add(new Figure(
                    "worstDistance",
                    "Longest trip of those " + served(),
                    Figure.Kind.DISTANCE,
                    access.worstDistance()));
        }
        String trip = competes() ? "way to our nearest store" : "trip";
        boolean stranded = outcome.figures().orElseThrow().whole().unreachable() > 0;
        String name = stranded ? "OfReachable" : "OfAll";
        String whom = (competes() ? ", for" : " of") + (stranded ? " all who can reach one" : " everyone");
        if (stranded) {
            list.add(new Figure(
                    "unreachable",
                    who + " with no way to any " + words.facility(),
                    Figure.Kind.AMOUNT,
                    access.unreachable()));
        }
        list.add(new Figure(
                "meanDistance" + name, "Mean " + trip + whom, Figure.Kind.DISTANCE, access.meanOfReachable()));
        // Means over different people would not compare.
        today.filter(any -> outcome.figures()
                        .flatMap(Figures::today)
                        .filter(all -> Math.abs(all.unreachable()
                                        - outcome.figures()
                                                .orElseThrow()
                                                .whole()
                                                .unreachable())
                                <= 1e-9 * all.weight())
                        .isPresent())
                .ifPresent(before -> list.add(new Figure(
                        "meanDistance" + name + "Today",
                        "Mean " + trip + whom + " today",
                        Figure.Kind.DISTANCE,
                        before.meanOfReachable())));
        list.add(new Figure(
                "worstDistance" + name, "Longest " + trip + whom, Figure.Kind.DISTANCE, access.worstOfReachable()));
        for (int k = 0; k < access.within().size(); k++) {
            double distance = outcome.presentation().within().get(k);
            String column = "within_" + Numbers.rounded(distance, 9);
            list.add(new Figure(
                    column,
                    who + " within " + words.threshold(distance),
                    Figure.Kind.AMOUNT,
                    access.within().get(k)));
            list.add(new Figure(
                    column + "_share",
                    "Share within " + words.threshold(distance),
                    Figure.Kind.SHARE,
                    access.within().get(k) / access.weight()));
        }
        return list;
    }

    /** Returns the figures of a zone. Each zone of a plan has the same ones. */
    public List<Figure> of(Figures.Zone zone) {
        List<Figure> list = new ArrayList<>(List.of(
                new Figure("facilities", "New " + words.facilities(), Figure.Kind.COUNT, zone.facilities()),
                new Figure("existing", "Existing " + words.facilities(), Figure.Kind.COUNT, zone.existing())));
        list.addAll(of(zone.access(), outcome.presentation().detailed() ? zone.today() : Optional.empty()));
        return list;
    }

    /** Returns the few of those that fit across a sheet. */
    public List<Figure> inBrief(Figures.Zone zone) {
        return of(zone).stream()
                .filter(figure -> figure.name()
                                .matches(
                                        "facilities|existing|weight|servedShare(Today)?|meanDistanceOf(All|Reachable)|within_.*_share")
                        || (leavesOut()
                                ? figure.name().equals("unserved")
                                : figure.name().matches("meanDistanceOfAllToday|worstDistanceOfAll")))
                .toList();
    }

    /** Returns the plan's distances as sentences, each of which says whom it is about. */
    public List<String> sentences(boolean ofNodes) {
        Figures figures = outcome.figures().orElseThrow();
        Access access = figures.whole();
        List<String> sentences = new ArrayList<>();
        String ofTheServed = "the mean trip is " + words.distance(access.meanDistance()) + " and the longest "
                + words.distance(access.worstDistance()) + ".";
        if (access.served() > 0) {
            sentences.add((ofNodes
                            ? "From the nodes, "
                            : access.unserved() > 0
                                    ? "Among the " + Wording.share(access.share()) + " " + served() + ", "
                                    : "For everyone, ")
                    + ofTheServed);
        }
        if (access.unserved() > 0) {
            sentences.add("Not " + served() + ": " + words.weight(access.unserved()) + " ("
                    + Wording.share(access.unserved() / access.weight()) + ")"
                    + (access.unreachable() > 0
                            ? ", of which " + Numbers.readable(access.unreachable()) + " with no way to any "
                                    + words.facility() + "."
                            : "."));
        }
        if (access.unserved() > 0 && !Double.isNaN(access.meanOfReachable())) {
            sentences.add((access.unreachable() > 0 ? "For all who can reach one" : "For everyone") + ", the mean "
                    + (competes() ? "way to our nearest store" : "trip") + " is "
                    + words.distance(access.meanOfReachable()) + " and the longest "
                    + words.distance(access.worstOfReachable()) + ".");
        }
        for (int k = 0; k < access.within().size(); k++) {
            sentences.add(
                    "Within " + words.threshold(outcome.presentation().within().get(k)) + ": "
                            + words.weight(access.within().get(k)) + " ("
                            + Wording.share(access.within().get(k) / access.weight()) + ").");
        }
        if (outcome.presentation().detailed() && access.weight() > 0) {
            Figures.WorstTenth tenth = figures.worstTenth();
            sentences.add(
                    Double.isInfinite(tenth.from())
                            ? "The worst-served tenth has no way to any " + words.facility() + "."
                            : "The worst-served tenth travels " + words.distance(tenth.from()) + " or more"
                                    + (Double.isFinite(tenth.meanDistance())
                                            ? ", and " + words.distance(tenth.meanDistance()) + " on average."
                                            : "."));
        }
        spread().ifPresent(sentences::add);
        return sentences;
    }

    /**
     * Returns the new facilities, the existing ones and those that close. Each that is open has the same figures.
     *
     * @param inFull whether they have those too that take further passes over the demand: their trips and their worth
     */
    public List<Entry> facilities(boolean inFull) {
        List<Location> marks = outcome.ownDescription().marks();
        if (outcome.figures().isEmpty()) {
            return IntStream.range(0, marks.size())
                    .mapToObj(k -> new Entry(k + 1, marks.get(k), Standing.NEW, "", List.of(), Optional.empty()))
                    .toList();
        }
        Figures figures = outcome.figures().get();
        Assignment plan = outcome.assignment().orElseThrow();
        List<Entry> entries = new ArrayList<>();
        Optional<Column> loads = plan.loads();
        List<Integer> stages = outcome.stages();
        for (int f = 0; f < plan.facilities().size(); f++) {
            List<Figure> own = new ArrayList<>(List.of(
                    new Figure("demand", words.heading() + " " + served(), Figure.Kind.AMOUNT, plan.served(f))));
            if (inFull) {
                Access trips = figures.catchments().get(f);
                own.add(new Figure("meanDistance", "Mean trip", Figure.Kind.DISTANCE, trips.meanDistance()));
                own.add(new Figure(
                        "worstDistance",
                        "Longest trip",
                        Figure.Kind.DISTANCE,
                        competes() ? Double.NaN : trips.worstDistance()));
            }
            if (loads.isPresent()) {
                own.add(new Figure(
                        "load", "Load", Figure.Kind.AMOUNT, loads.get().get(f)));
                own.add(new Figure(
                        "capacity",
                        "Capacity",
                        Figure.Kind.AMOUNT,
                        Double.isFinite(plan.capacity(f)) ? plan.capacity(f) : Double.NaN));
            }
            for (Description.FacilityFigure figure : outcome.ownDescription().facilityFigures()) {
                own.add(new Figure(
                        figure.name(),
                        figure.heading(),
                        Figure.Kind.AMOUNT,
                        figure.of(f).orElse(Double.NaN)));
            }
            if (!stages.isEmpty()) {
                own.add(new Figure(
                        "stage", "Stage", Figure.Kind.COUNT, f < stages.size() ? stages.get(f) : Double.NaN));
            }
            Optional<Worth> worth = !inFull || figures.worths().isEmpty()
                    ? Optional.empty()
                    : Optional.of(figures.worths().get(f));
            Optional<Location> substitute = worth.flatMap(Worth::substitute);
            own.add(new Figure(
                    "loss",
                    "Lost without it",
                    Figure.Kind.AMOUNT,
                    worth.map(known -> known.loss().orElse(Double.NaN)).orElse(Double.NaN)));
            own.add(new Figure(
                    "substituteLoss",
                    "Lost with the substitute",
                    Figure.Kind.AMOUNT,
                    substitute.isPresent() ? worth.orElseThrow().substituteLoss() : Double.NaN));
            entries.add(new Entry(
                    f + 1,
                    plan.facilities().get(f),
                    f < plan.newFacilities() ? Standing.NEW : Standing.EXISTING,
                    figures.zoneOf(f),
                    own,
                    substitute));
        }
        plan.closed()
                .forEach(at -> entries.add(new Entry(
                        0, at, Standing.CLOSED, figures.zoneOf(entries.size()), List.of(), Optional.empty())));
        return entries;
    }

    /** Returns what a facility's loss and substitute mean, in a sentence or two. */
    public String noteOnWorth() {
        List<Worth> worths = outcome.figures().map(Figures::worths).orElse(List.of());
        if (worths.stream().allMatch(worth -> worth.loss().isEmpty())) {
            return "";
        }
        return "\"Lost without it\" is how much worse the objective ("
                + outcome.ownDescription()
                        .objective()
                        .replaceFirst(", of .* in all$", "")
                        .toLowerCase(Locale.ROOT)
                + ") is if that one alone is left out"
                + (worths.stream()
                                .anyMatch(
                                        worth -> Double.isInfinite(worth.loss().orElse(0)))
                        ? "; \"needed\" means that the plan would then break a condition."
                        : ".")
                + worths.stream()
                        .filter(worth -> worth.substitute().isPresent())
                        .findFirst()
                        .map(worth -> " Its substitute is the best of "
                                + (worth.isEverySiteTried() ? "all other sites" : "the sites nearest to it")
                                + ", while the rest stay.")
                        .orElse("");
    }

    /** Returns a sentence on the best and the worst zone, if there are several. */
    public Optional<String> spread() {
        return outcome.figures().flatMap(Figures::spread).map(spread -> {
            Function<Figures.Zone, String> shown = zone -> (spread.byShare()
                            ? Wording.share(zone.access().share())
                            : words.distance(zone.access().meanDistance()))
                    + " in " + zone.name();
            return (spread.byShare() ? "The share " + served() : "The mean trip") + " runs from "
                    + shown.apply(spread.best()) + " to " + shown.apply(spread.worst()) + ".";
        });
    }
}
