package dev.locus.io.internal.write;

import dev.locus.io.internal.figure.Figure;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Several plans side by side: each figure of the whole, and one figure of each zone. */
public record Comparison(List<Part> parts) {
    /** A figure as it is shown, and its value, which is NaN if the plan has none. */
    public record Cell(String text, double value) {
        static final Cell NONE = new Cell("", Double.NaN);

        public static Cell of(Figure figure, Wording words) {
            return new Cell(figure.spelled(words), figure.value());
        }
    }

    /** One figure, with a cell for each plan. */
    public record Row(String name, String label, List<Cell> cells) {}

    /** Returns the figures that any of the plans has. Those of today are left out, since today is a plan of its own where it is wanted. */
    public List<Row> figures() {
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < parts.size(); k++) {
            Optional<Outcome> outcome = parts.get(k).outcome();
            int next = 0;
            for (Figure figure : parts.get(k).figures()) {
                if (!Double.isNaN(figure.value()) && !figure.name().endsWith("Today")) {
                    int row = rows.stream().map(Row::label).toList().indexOf(figure.label());
                    if (row < 0) {
                        row = next;
                        rows.add(row, emptyRow(figure.name(), figure.label()));
                    }
                    rows.get(row)
                            .cells()
                            .set(k, Cell.of(figure, outcome.orElseThrow().wording()));
                    next = row + 1;
                }
            }
        }
        return rows;
    }

    private Row emptyRow(String name, String label) {
        return new Row(name, label, new ArrayList<>(Collections.nCopies(parts.size(), Cell.NONE)));
    }

    private boolean byShare() {
        return parts.stream()
                .flatMap(part -> part.outcome().flatMap(Outcome::figures).stream())
                .anyMatch(figures -> figures.whole().unserved() > 0);
    }

    /** Returns what {@link #zones()} compares. */
    public String zoneFigure() {
        return byShare() ? "Share served" : "Mean trip";
    }

    /** Returns a row for each zone: the share that is served if any plan leaves some out, and otherwise the mean trip. */
    public List<Row> zones() {
        boolean byShare = byShare();
        Map<String, Row> rows = new LinkedHashMap<>();
        for (int k = 0; k < parts.size(); k++) {
            Optional<Outcome> outcome = parts.get(k).outcome();
            for (Figures.Zone zone :
                    outcome.flatMap(Outcome::figures).map(Figures::zones).orElse(List.of())) {
                Figure figure = byShare
                        ? new Figure("", "", Figure.Kind.SHARE, zone.access().share())
                        : new Figure("", "", Figure.Kind.DISTANCE, zone.access().meanOfAll());
                rows.computeIfAbsent(zone.name(), name -> emptyRow(name, name))
                        .cells()
                        .set(k, Cell.of(figure, outcome.orElseThrow().wording()));
            }
        }
        return List.copyOf(rows.values());
    }
}
