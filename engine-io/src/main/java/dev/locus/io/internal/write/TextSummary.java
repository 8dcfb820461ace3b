package dev.locus.io.internal.write;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.Demand;
import dev.locus.api.Description;
import dev.locus.api.Limit;
import dev.locus.api.Location;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Plan;
import dev.locus.api.Result;
import dev.locus.api.Status;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.output.Terminal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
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
        summary.line(headline(outcome, Numbers::text));
        summary.result.message().ifPresent(summary::line);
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
                    .ifPresent(gap ->
                            summary.line("That change is within " + percent(gap) + " of the best that is possible."));
        }
        if (summary.result.status() == Status.FEASIBLE
                && summary.result.limit().isEmpty()
                && summary.result.gap().isPresent()) {
            summary.line(
                    "The search ended because more time no longer paid; --time-limit or a smaller --gap asks for more.");
        }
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
        String objective = outcome.description().objective() + ": "
                + spelling.apply(result.objective().getAsDouble());
        if (result.status() == Status.OPTIMAL) {
            return objective + (outcome.description().isRanked() ? " (exact)" : " (proven optimal)");
        }
        if (result.gap().isEmpty() || result.gap().getAsDouble() >= 1) {
            return objective + " (not proven" + stopped + bound(result, "; bound ", spelling) + ")";
        }

        return objective + " (within " + percent(result.gap().getAsDouble()) + " of the best" + stopped
                + bound(result, "; bound ", spelling) + ")";
    }

    private static String bound(Result<?> result, String lead, DoubleFunction<String> spelling) {
        return result.bound().isPresent() ? lead + spelling.apply(result.bound().getAsDouble()) : "";
    }

    /** A gap is rounded up, since it is a promise. */
    static String percent(double gap) {
        return BigDecimal.valueOf(100 * gap)
                        .round(new MathContext(2, RoundingMode.UP))
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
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
            case "roads" -> "along the streets";
            case "terrain" -> "as travel time over the terrain";
            default -> "by the table";
        };
        return "Distance is measured " + how + (outcome.unit().isEmpty() ? "" : ", in" + outcome.unit())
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
            line("The way to the nearest street is not counted: mean " + plain(requireNonNull(metres.get("mean")))
                    + " m, largest " + plain(requireNonNull(metres.get("largest"))) + " m.");
        }
    }

    private void addFacilities(Assignment assignment) {
        List<Location> facilities = assignment.facilities();
        boolean edges = outcome.problem() instanceof PlacementProblem placing && placing.demand() == Demand.EDGES;
        double total = outcome.space().orElseThrow().weights().sum();
        List<List<String>> rows = new ArrayList<>();
        Optional<Column> loads = assignment.loads();
        List<Description.FacilityFigure> figures = outcome.description().facilityFigures();
        rows.add(Stream.of(
                        Stream.of("Facility", edges ? "Nodes served" : "Demand served"),
                        figures.stream().map(Description.FacilityFigure::heading),
                        Stream.of(loads.isPresent() ? "Load" : ""))
                .flatMap(cells -> cells)
                .toList());
        for (int f = 0; f < Math.min(MOST_ROWS, facilities.size()); f++) {
            Location facility = facilities.get(f);
            String place = facility.id().isPresent() && facility.coordinates().length > 0
                    ? " at "
                            + Location.at(Arrays.stream(facility.coordinates())
                                    .map(x -> Double.parseDouble(Numbers.rounded(x, 9)))
                                    .toArray())
                    : "";
            String share = total > 0 ? " (" + Numbers.rounded(100 * assignment.served(f) / total, 3) + "%)" : "";
            List<String> row = new ArrayList<>(List.of(
                    outcome.label(facility)
                            + place
                            + (f < outcome.stages().size()
                                    ? " (stage " + outcome.stages().get(f) + ")"
                                    : f < assignment.newFacilities() ? "" : " (existing)"),
                    Numbers.rounded(assignment.served(f), 6) + share));
            for (Description.FacilityFigure figure : figures) {
                row.add(figure.of(f).stream()
                        .mapToObj(value -> Numbers.rounded(value, 6))
                        .findAny()
                        .orElse(""));
            }
            row.add(
                    loads.isEmpty()
                            ? ""
                            : Numbers.rounded(loads.get().get(f), 6)
                                    + (Double.isFinite(assignment.capacity(f))
                                            ? " of " + Numbers.text(assignment.capacity(f))
                                            : ""));
            rows.add(row);
        }
        if (facilities.size() > MOST_ROWS) {
            rows.add(List.of("and " + (facilities.size() - MOST_ROWS) + " more; CSV output lists all"));
        }
        text.append('\n').append(facilities.isEmpty() ? "" : Terminal.table(rows) + "\n");
        String unit = outcome.unit();
        line((edges ? "Distance from a node to its facility" : "Distance to the facility") + ": mean "
                + Numbers.rounded(assignment.meanDistance(), 6) + unit + ", worst "
                + Numbers.rounded(assignment.worstDistance(), 6) + unit);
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
