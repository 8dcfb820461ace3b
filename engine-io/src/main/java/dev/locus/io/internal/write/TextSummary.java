package dev.locus.io.internal.write;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Assignment;
import dev.locus.api.Demand;
import dev.locus.api.DispersionProblem;
import dev.locus.api.Feature;
import dev.locus.api.Limit;
import dev.locus.api.Location;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Plan;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.figure.Access;
import dev.locus.io.internal.figure.Figure;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Wording;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.output.Terminal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The answer for a person: what it is, whether it is proven, who serves how much, and who found it. */
public final class TextSummary {
    private static final int MOST_ROWS = 60;
    private static final int MOST_LISTED = 12;

    private final Outcome outcome;
    private final Result<?> result;
    private final StringBuilder text = new StringBuilder();

    private TextSummary(Outcome outcome) {
        this.outcome = outcome;
        this.result = outcome.result();
    }

    /** Returns the summary. */
    public static String of(Outcome outcome) {
        TextSummary summary = new TextSummary(outcome);
        String headline = headline(outcome, Numbers::readable);
        Optional.of(Lead.of(outcome)).filter(lead -> !lead.startsWith(headline)).ifPresent(summary::line);
        summary.line(headline);
        outcome.message().ifPresent(summary::line);
        outcome.assignment().ifPresent(summary::addFacilities);
        outcome.assignment()
                .map(Assignment::closed)
                .filter(closed -> !closed.isEmpty())
                .ifPresent(closed -> summary.line("These close: " + outcome.labels(closed, MOST_ROWS) + "."));
        outcome.description().lines().forEach(summary::line);
        if (outcome.description().figures().containsKey("objectiveToday")
                && summary.result.status() == Status.FEASIBLE) {
            summary.result
                    .gainGap()
                    .ifPresent(gap -> summary.line(
                            "That change is within " + Wording.gap(gap) + " of the best that is possible."));
        }
        if (summary.result.status() == Status.FEASIBLE
                && summary.result.limit().isEmpty()
                && summary.result.gap().isPresent()) {
            summary.line(
                    "The search ended because more time no longer paid; --time-limit or a smaller --gap asks for more.");
        }
        summary.addZones();
        summary.addMeasures();
        summary.result.details().forEach(summary::addDetail);
        summary.addCredit();
        return summary.text + (outcome.explained() ? "\n" + explain(summary.result.plan()) : "");
    }

    /** Returns one sentence with the objective and whether it is proven, with numbers spelled as given. */
    public static String headline(Outcome outcome, DoubleFunction<String> spelling) {
        Result<?> result = outcome.result();
        String stopped = result.limit()
                .map(limit -> switch (limit) {
                    case TIME -> " at the time limit";
                    case INTERRUPT -> " when interrupted";
                    case GAP -> "";
                })
                .orElse("");
        if (result.objective().isEmpty()) {
            return switch (result.status()) {
                case INFEASIBLE -> "Infeasible.";
                case UNKNOWN -> "No answer" + stopped + bound(result, "; the bound is ", spelling) + ".";
                default -> "Feasible.";
            };
        }
        if (outcome.problem() instanceof DispersionProblem
                && result.objective().getAsDouble() >= DispersionProblem.UNCONNECTED) {
            return "No facility can be reached from another (proven optimal)";
        }
        String objective = outcome.ownDescription().objective() + ": "
                + spelling.apply(result.objective().getAsDouble());
        if (result.status() == Status.OPTIMAL) {
            return objective
                    + (outcome.ownDescription().isRanked() || outcome.choosesNothing()
                            ? " (exact)"
                            : " (proven optimal)");
        }
        if (result.gap().isEmpty() || result.gap().getAsDouble() >= 1) {
            return objective + " (not proven" + stopped + bound(result, "; bound ", spelling) + ")";
        }

        return objective + " (within " + Wording.gap(result.gap().getAsDouble()) + " of the best" + stopped
                + bound(result, "; bound ", spelling) + ")";
    }

    private static String bound(Result<?> result, String lead, DoubleFunction<String> spelling) {
        return result.bound().isPresent() ? lead + spelling.apply(result.bound().getAsDouble()) : "";
    }

    /** Returns a sentence on how distance is measured and what the weight is, or nothing without a space. */
    public static String measures(Outcome outcome) {
        Map<String, Object> measures = outcome.measures();
        if (measures.isEmpty()) {
            return "";
        }
        String how = switch (String.valueOf(measures.get("metric"))) {
            case "l1" -> "along the axes (l1)";
            case "linf" -> "along the longest axis (linf)";
            case "l2" -> "in a straight line (l2)";
            case "geo" -> "over the globe (geo)";
            case "network" -> "along the edges";
            case "roads" ->
                "along the streets"
                        + Map.of("drive", " by car", "walk", " on foot", "bike", " by bicycle")
                                .get(outcome.files()
                                        .flatMap(Assembled::streets)
                                        .orElseThrow()
                                        .mode())
                        + (measures.get("offRoadKmh") instanceof Double speed
                                ? ", and to and from them at " + Numbers.text(speed) + " km/h"
                                : "");
            case "terrain" ->
                "as travel time over the terrain"
                        + (outcome.problem().features().contains(Feature.DIRECTED_EDGES) ? " and its slopes" : "");
            default -> "by the table";
        };
        return "Distance is measured " + how
                + (outcome.unit().isEmpty()
                        ? ""
                        : ", in" + outcome.unit()
                                + (outcome.wording().scale() == 1
                                        ? ""
                                        : ", and trips are shown in "
                                                + outcome.wording().unit()))
                + (measures.containsKey("weight")
                        ? "; the weight is " + Faults.show(String.valueOf(measures.get("weight")))
                        : "")
                + ".";
    }

    private void addMeasures() {
        if (outcome.space().isPresent()) {
            line(measures(outcome));
        }
        if (outcome.measures().get("snappingMetres") instanceof Map<?, ?> metres) {
            line("The way to the nearest street is " + (outcome.measures().containsKey("offRoadKmh") ? "" : "not ")
                    + "counted: mean " + plain(requireNonNull(metres.get("mean"))) + " m, largest "
                    + plain(requireNonNull(metres.get("largest"))) + " m.");
        }
    }

    private void addFacilities(Assignment assignment) {
        boolean edges = outcome.problem() instanceof PlacementProblem placing && placing.demand() == Demand.EDGES;
        Wording words = outcome.wording();
        Listing listing = new Listing(outcome);
        Access access = outcome.figures().orElseThrow().whole();
        List<Listing.Entry> open = listing.facilities(outcome.presentation().detailed()).stream()
                .filter(entry -> entry.number() > 0)
                .toList();
        List<Listing.Entry> shown =
                open.subList(0, Math.min(open.size(), Math.min(MOST_ROWS, assignment.newFacilities() + MOST_LISTED)));
        List<List<String>> rows = figureRows(
                shown.stream()
                        .map(entry -> entry.figures().stream()
                                .filter(figure -> figure.kind() != Figure.Kind.DISTANCE)
                                .toList())
                        .toList(),
                words);
        for (int row = 0; row < rows.size() && !shown.isEmpty(); row++) {
            Optional<Listing.Entry> entry = row == 0 ? Optional.empty() : Optional.of(shown.get(row - 1));
            List<String> cells = rows.get(row);
            cells.set(
                    0,
                    row == 0
                            ? (edges ? "Nodes served" : cells.get(0))
                            : cells.get(0)
                                    + (access.weight() > 0
                                            ? " (" + Wording.share(assignment.served(row - 1) / access.weight()) + ")"
                                            : ""));
            cells.add(0, entry.map(this::describe).orElse(Wording.capital(words.facility())));
            if (shown.stream().anyMatch(any -> any.substitute().isPresent())) {
                cells.add(entry.map(own -> own.substitute().map(outcome::label).orElse(""))
                        .orElse("Substitute"));
            }
        }
        if (open.size() > shown.size()) {
            rows.add(List.of("and " + Numbers.readable(open.size() - shown.size()) + " more; CSV output lists all"));
        }
        text.append('\n').append(open.isEmpty() ? "" : Terminal.table(rows) + "\n");
        listing.sentences(edges).forEach(this::line);
    }

    private String describe(Listing.Entry entry) {
        Location at = entry.at();
        return outcome.label(at)
                + (at.id().isPresent() && at.coordinates().length > 0
                        ? " at "
                                + Location.at(Arrays.stream(at.coordinates())
                                        .map(x -> Double.parseDouble(Numbers.rounded(x, 9)))
                                        .toArray())
                        : "")
                + (entry.zone().isEmpty() ? "" : " in " + entry.zone())
                + (entry.standing() == Listing.Standing.EXISTING ? " (existing)" : "");
    }

    /** Returns a header and a row for each of some lists of the same figures, without the columns that none has a value in. The rows can be changed. */
    static List<List<String>> figureRows(List<List<Figure>> lists, Wording words) {
        int[] columns = IntStream.range(0, lists.isEmpty() ? 0 : lists.get(0).size())
                .filter(column -> lists.stream()
                        .anyMatch(list -> !Double.isNaN(list.get(column).value())))
                .toArray();
        List<List<String>> rows = new ArrayList<>();
        rows.add(new ArrayList<>(Arrays.stream(columns)
                .mapToObj(column -> lists.get(0).get(column).label())
                .toList()));
        lists.forEach(list -> rows.add(new ArrayList<>(Arrays.stream(columns)
                .mapToObj(column -> list.get(column).spelled(words))
                .toList())));
        return rows;
    }

    private void addZones() {
        List<Figures.Zone> zones = outcome.figures().map(Figures::zones).orElse(List.of());
        if (zones.isEmpty()) {
            return;
        }
        Listing listing = new Listing(outcome);
        List<Figures.Zone> shown = zones.subList(0, Math.min(MOST_ROWS, zones.size()));
        List<List<String>> rows =
                figureRows(shown.stream().map(listing::inBrief).toList(), outcome.wording());
        IntStream.range(0, rows.size())
                .forEach(row -> rows.get(row)
                        .add(0, row == 0 ? "Zone" : shown.get(row - 1).name()));
        if (zones.size() > shown.size()) {
            rows.add(List.of(
                    "and " + Numbers.readable(zones.size() - shown.size()) + " more; JSON and workbooks list all"));
        }
        text.append('\n').append(Terminal.table(rows)).append('\n');
    }

    private void addDetail(String name, Object value) {
        if (!(value instanceof List<?> list) || list.isEmpty() || !(list.get(0) instanceof Map)) {
            line(name + ": " + plain(value));
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        List<?> shown = list.subList(0, Math.min(MOST_ROWS, list.size()));
        List<?> keys = shown.stream()
                .flatMap(row -> row instanceof Map<?, ?> cells ? cells.keySet().stream() : Stream.empty())
                .distinct()
                .toList();
        rows.add(keys.stream().map(String::valueOf).toList());
        for (Object row : shown) {
            rows.add(
                    row instanceof Map<?, ?> cells
                            ? keys.stream()
                                    .map(key -> cells.containsKey(key) ? plain(requireNonNull(cells.get(key))) : "")
                                    .toList()
                            : List.of(plain(row)));
        }
        if (list.size() > MOST_ROWS) {
            rows.add(List.of("and " + (list.size() - MOST_ROWS) + " more; JSON output lists all"));
        }
        text.append('\n')
                .append(Terminal.safe(name))
                .append(":\n")
                .append(Terminal.table(rows))
                .append('\n');
    }

    private static String plain(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().limit(MOST_LISTED).map(TextSummary::plain).collect(Collectors.joining(", "))
                    + (list.size() > MOST_LISTED ? " and " + (list.size() - MOST_LISTED) + " more" : "");
        }
        return value instanceof Double number ? Numbers.rounded(number, 9) : String.valueOf(value);
    }

    private void addCredit() {
        String read = outcome.files().isPresent() ? ", after " + seconds(outcome.readTime()) + " of reading" : "";
        boolean stopped = result.limit().filter(limit -> limit != Limit.GAP).isPresent();
        result.solver()
                .ifPresent(solver -> line((stopped ? "Ran " : "Solved by ") + solver + (stopped ? " for " : " in ")
                        + seconds(result.totalTime()) + read + "."));
    }

    private static String seconds(Duration time) {
        return Numbers.seconds(time.toNanos() / 1e9);
    }

    /** Returns what was detected, each solver's estimate or reason, and what decided. */
    public static String explain(Plan plan) {
        StringBuilder text = new StringBuilder("Detected:\n");
        List<List<String>> properties = new ArrayList<>();
        plan.properties().forEach((name, value) -> {
            if (properties.isEmpty() || properties.get(properties.size() - 1).size() == 4) {
                properties.add(new ArrayList<>());
            }
            properties
                    .get(properties.size() - 1)
                    .add(name + " = " + (value instanceof Double number ? Numbers.rounded(number, 6) : value));
        });
        List<List<String>> rows = new ArrayList<>();
        for (Plan.Candidate row : plan.candidates()) {
            String mark = plan.choice().equals(Optional.of(row.solver())) ? "> " : "  ";
            rows.add(List.of(
                    mark + row.solver(),
                    row.reason()
                            .orElseGet(() -> "about "
                                    + Numbers.seconds(row.estimatedSeconds().orElseThrow()) + " and "
                                    + Numbers.bytes((double) row.assessment().bytes()))));
        }
        return text.append(Terminal.table(properties))
                .append("\nSolvers:\n")
                .append(Terminal.table(rows))
                .append('\n')
                .append(Terminal.safe(plan.choice()
                                .map(solver -> "Chose " + solver + ", because ")
                                .orElse("")
                        + plan.reason()))
                .append(".\n")
                .toString();
    }

    private void line(String line) {
        text.append(Terminal.safe(line)).append('\n');
    }
}
