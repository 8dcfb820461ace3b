package dev.locus.io.internal.write;

import dev.locus.api.Assignment;
import dev.locus.api.Limit;
import dev.locus.api.Result;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.figure.Access;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Wording;
import dev.locus.io.output.Terminal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Several results for a person: a row for each count or group, or a column for each scenario. */
public final class SeriesSummary {
    private static final int MOST_NAMED = 6;
    private static final int MOST_ZONES = 60;

    /** More scenarios than this do not fit side by side, and get a row each. */
    private static final int MOST_COLUMNS = 6;

    private SeriesSummary() {}

    public static String of(Series series) {
        boolean abreast =
                series.kind() == Series.Kind.SCENARIOS && series.parts().size() <= MOST_COLUMNS;
        return series.lead().map(lead -> Terminal.safe(lead) + "\n").orElse("") + Terminal.safe(series.headline())
                + "\n\n"
                + (abreast ? byColumn(new Comparison(series.parts())) : byRow(series))
                + byZone(new Comparison(series.parts())) + "\n"
                + series.outcomes()
                        .map(TextSummary::measures)
                        .distinct()
                        .map(line -> Terminal.safe(line) + "\n")
                        .collect(Collectors.joining());
    }

    private static String byColumn(Comparison comparison) {
        StringBuilder text = new StringBuilder();
        for (Part part : comparison.parts()) {
            text.append(Terminal.safe(part.heading() + ": "
                            + part.outcome()
                                    .map(outcome -> Lead.of(outcome) + " " + part.proof() + ".")
                                    .orElse(part.error())))
                    .append('\n');
        }
        return text + "\n" + table("", comparison, comparison.figures());
    }

    private static String byZone(Comparison comparison) {
        List<Comparison.Row> zones = comparison.zones();
        if (zones.isEmpty() || comparison.parts().size() > MOST_COLUMNS) {
            return zones.isEmpty() ? "" : "\nJSON, workbooks and the page have each plan's zones.\n";
        }
        return "\n" + table(comparison.zoneFigure(), comparison, zones.subList(0, Math.min(MOST_ZONES, zones.size())))
                + (zones.size() > MOST_ZONES
                        ? "  and " + (zones.size() - MOST_ZONES) + " more; JSON and workbooks list all\n"
                        : "");
    }

    private static String table(String corner, Comparison comparison, List<Comparison.Row> rows) {
        return Terminal.table(Stream.concat(
                        Stream.of(Stream.concat(
                                        Stream.of(corner),
                                        comparison.parts().stream().map(Part::heading))
                                .toList()),
                        rows.stream()
                                .map(row -> Stream.concat(
                                                Stream.of(row.label()),
                                                row.cells().stream().map(Comparison.Cell::text))
                                        .toList()))
                .toList());
    }

    private static String byRow(Series series) {
        boolean leavesOut = series.outcomes()
                .flatMap(outcome -> outcome.figures().stream())
                .anyMatch(figures -> figures.whole().unserved() > 0);
        List<List<String>> rows = new ArrayList<>(List.of(List.of(
                series.column(),
                "Objective",
                series.isCurve() ? "Change" : "",
                "Status",
                leavesOut ? "Served" : "",
                "Mean trip of all",
                "Longest",
                "New facilities")));
        double before = Double.NaN;
        for (Series.Entry entry : series.entries()) {
            double objective = entry.outcome()
                    .map(outcome -> outcome.result().objective().orElse(Double.NaN))
                    .orElse(Double.NaN);
            String change = series.isCurve() && before > 0 && !Double.isNaN(objective)
                    ? (objective > before ? "+" : "") + Numbers.share(objective - before, before)
                    : "";
            rows.add(entry.outcome()
                    .map(outcome -> row(entry.label(), change, leavesOut, outcome))
                    .orElseGet(() -> List.of(entry.label(), "", "", "error", "", "", "", entry.error())));
            before = objective;
        }
        return Terminal.table(withThresholds(rows, series));
    }

    /** Puts the share within each threshold before the last column. */
    private static List<List<String>> withThresholds(List<List<String>> rows, Series series) {
        List<Part> plans = series.entries().stream()
                .map(entry -> new Part("", entry.outcome(), "", false, Optional.empty()))
                .toList();
        List<List<String>> wider =
                rows.stream().<List<String>>map(ArrayList::new).toList();
        if (series.outcomes()
                .anyMatch(outcome -> !outcome.presentation().within().isEmpty())) {
            new Comparison(plans)
                    .figures().stream()
                            .filter(figure -> figure.name().matches("within_.*_share"))
                            .forEach(figure -> {
                                for (int row = 0; row < wider.size(); row++) {
                                    wider.get(row)
                                            .add(
                                                    wider.get(row).size() - 1,
                                                    row == 0
                                                            ? figure.label()
                                                            : figure.cells()
                                                                    .get(row - 1)
                                                                    .text());
                                }
                            });
        }
        return wider;
    }

    private static List<String> row(String label, String change, boolean leavesOut, Outcome outcome) {
        Result<?> result = outcome.result();
        Optional<Access> access = outcome.figures().map(Figures::whole);
        return List.of(
                label,
                result.objective().isPresent()
                        ? Numbers.readable(result.objective().getAsDouble())
                        : "",
                change,
                result.gap().orElse(0) > 0 && result.gap().getAsDouble() < 1
                        ? "within " + Wording.gap(result.gap().getAsDouble())
                                + (result.limit().equals(Optional.of(Limit.TIME)) ? " at the time limit" : "")
                        : outcome.isExactlyToday() ? "today" : result.status().toString(),
                access.filter(any -> leavesOut)
                        .map(own -> Wording.share(own.share()))
                        .orElse(""),
                access.map(own -> outcome.wording().distance(own.meanOfAll())).orElse(""),
                access.map(own -> outcome.wording().distance(own.worstOfAll())).orElse(""),
                outcome.message().orElse(outcome.labels(outcome.opened(), MOST_NAMED) + closures(outcome)));
    }

    private static String closures(Outcome outcome) {
        return outcome.assignment()
                .map(Assignment::closed)
                .filter(closed -> !closed.isEmpty())
                .map(closed ->
                        (outcome.opened().isEmpty() ? "none" : "") + "; closes " + outcome.labels(closed, MOST_NAMED))
                .orElse("");
    }
}
