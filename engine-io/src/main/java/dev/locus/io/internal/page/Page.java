package dev.locus.io.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.api.Column;
import dev.locus.io.internal.figure.Wording;
import dev.locus.io.internal.plot.Colouring;
import dev.locus.io.internal.plot.CurveChart;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.plot.Sketch;
import dev.locus.io.internal.write.About;
import dev.locus.io.internal.write.Comparison;
import dev.locus.io.internal.write.Outcome;
import dev.locus.io.internal.write.Part;
import dev.locus.io.internal.write.Series;
import dev.locus.io.output.JsonOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One file that needs no network: Leaflet, our scripts, and the report as JSON. The scripts set every text as text. */
public final class Page {
    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";

    /** These keep a page under 5 MB: the plans that get a map, the bytes for all their dots, and the rows of all their tables of one kind. */
    private static final int MOST_MAPS = 24;

    private static final int BYTES_FOR_DOTS = 1_400_000;
    private static final int MOST_ROWS = 7000;

    /** With more plans than this, the comparison has a row for each rather than a column. */
    private static final int MOST_COLUMNS = 6;

    final Blobs blobs = new Blobs();
    final Bands bands;
    final int mostDots;
    final int mostRows;

    /** Projecting a million places takes seconds, so plans on the same coordinates share that. */
    private final IdentityHashMap<Column, Canvas> canvases = new IdentityHashMap<>();

    private Page(Outcome sample, int maps) {
        bands = Bands.of(sample);
        mostDots = BYTES_FOR_DOTS / (6 + 4 * maps);
        mostRows = MOST_ROWS / maps;
    }

    /** Returns the page of a report's plans, of which at least one must have a solution on a space. */
    public static String of(List<Part> parts, Optional<Series> series, About about) throws IOException {
        List<Part> solved = parts.stream()
                .filter(part -> part.outcome()
                        .filter(outcome -> outcome.result().solution().isPresent()
                                && outcome.space().isPresent())
                        .isPresent())
                .toList();
        if (solved.isEmpty()) {
            throw new IllegalStateException("there is no solution on a space to draw");
        }
        StringWriter json = new StringWriter();
        Outcome sample = solved.get(solved.size() - 1).outcome().orElseThrow();
        JsonOutput.write(new Page(sample, Math.min(MOST_MAPS, solved.size())).data(parts, solved, series, about), json);
        Map<String, String> slots = Map.of(
                "tiles", sample.presentation().tiles().replaceFirst("(?<=//)([^/]+)/.*", "$1"),
                "styles", resource(LEAFLET + "leaflet.css") + resource("page.css"),
                "leaflet", resource(LEAFLET + "leaflet.js").replaceFirst("//# sourceMappingURL=.*", ""),
                "data", json.toString().replace("<", "\\u003c"),
                "script",
                        resource("common.js")
                                + resource("paint.js")
                                + resource("map.js")
                                + resource("tables.js")
                                + resource("report.js"));
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(slots.getOrDefault(slot.group(1), "")));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    Canvas canvasOf(Scene scene, Sketch sketch) {
        return sketch.schematic()
                ? new Canvas(scene, sketch)
                : canvases.computeIfAbsent(scene.space().axes().get(0), axis -> new Canvas(scene, sketch));
    }

    private Map<String, Object> data(List<Part> parts, List<Part> solved, Optional<Series> series, About about) {
        Outcome sample = solved.get(solved.size() - 1).outcome().orElseThrow();
        Wording words = sample.wording();
        boolean counts = series.filter(Series::isCurve).isPresent();
        Optional<Series> groups = series.filter(all -> all.kind() == Series.Kind.GROUPS);
        Function<Part, String> label =
                part -> counts ? "Up to " + words.facilities(Long.parseLong(part.label()), "new") : part.heading();
        Set<Part> drawn = Collections.newSetFromMap(new IdentityHashMap<>());
        IntStream.range(0, MOST_MAPS)
                .forEach(k -> drawn.add(solved.get((int) ((solved.size() - 1L) * k / (MOST_MAPS - 1)))));
        List<Map<String, Object>> views = new ArrayList<>();
        groups.ifPresent(all -> views.add(View.ofAllGroups(this, all.atTheLastCount())));
        parts.forEach(part -> views.add(View.of(this, label.apply(part), part, drawn.contains(part))));
        Part opening = series.isPresent()
                ? solved.get(solved.size() - 1)
                : solved.stream().filter(part -> !part.isStage()).findFirst().orElseThrow();
        Map<String, Object> data = JsonOutput.object(
                "title", about.title().isEmpty() ? title(sample) : about.title(),
                "date", about.date(),
                "facts",
                        about.facts().stream()
                                .map(fact -> List.of(fact.getKey(), fact.getValue()))
                                .toList(),
                "warnings", about.warnings(),
                "choice",
                        series.map(all -> counts ? "Count" : Wording.capital(all.column()))
                                .orElse("Plan"),
                "opening",
                        groups.isPresent()
                                ? 0
                                : IntStream.range(0, parts.size())
                                        .filter(k -> parts.get(k).heading().equals(opening.heading()))
                                        .findFirst()
                                        .orElseThrow(),
                "words",
                        JsonOutput.object(
                                "facility",
                                words.facility(),
                                "facilities",
                                words.facilities(),
                                "demand",
                                words.heading(),
                                "unit",
                                words.unit(),
                                "isTime",
                                words.unit().matches("min|h")),
                "planeUnit", sample.space().orElseThrow().measure().isPresent() ? sample.unit() : "",
                "bands", bands.labels(words),
                "palette", Colouring.PALETTE,
                "tiles", sample.presentation().tiles(),
                "curve", series.filter(Series::isCurve).map(CurveChart::of).orElse(""),
                "views", views);
        if (parts.size() > 1) {
            addComparison(new Comparison(parts), parts.stream().map(label).toList(), groups.isPresent(), data);
        }
        data.put("blobs", blobs.all());
        return data;
    }

    private static String title(Outcome sample) {
        if (!sample.ownDescription().placesFacilities()) {
            return sample.ownDescription().objective();
        }
        return sample.choosesNothing()
                ? "How well do the " + sample.wording().facilities() + " serve today?"
                : "Where should the " + sample.wording().facilities() + " go?";
    }

    private static void addComparison(
            Comparison comparison, List<String> labels, boolean ofGroups, Map<String, Object> data) {
        List<Comparison.Row> figures = comparison.figures();
        if (labels.size() <= MOST_COLUMNS && !ofGroups) {
            data.put("comparison", abreast("", labels, figures));
            List<Comparison.Row> zones = comparison.zones();
            data.put(
                    "zoneComparison",
                    JsonOutput.object(
                            "title",
                            comparison.zoneFigure() + " in each zone",
                            "table",
                            abreast("Zone", labels, zones)));
            return;
        }
        List<Comparison.Row> few = figures.stream()
                .filter(row -> row.name()
                        .matches("facilities|weight|served|servedShare|meanDistanceOf.*|worstDistanceOf.*|objective"))
                .toList();
        data.put(
                "comparison",
                JsonOutput.object(
                        "columns",
                                Stream.concat(
                                                Stream.of("Plan", "Proof"),
                                                few.stream().map(Comparison.Row::label))
                                        .toList(),
                        "rows",
                                IntStream.range(0, labels.size())
                                        .mapToObj(k -> Stream.<Object>concat(
                                                        Stream.of(
                                                                labels.get(k),
                                                                comparison
                                                                        .parts()
                                                                        .get(k)
                                                                        .proof()),
                                                        few.stream()
                                                                .map(row -> cell(row.cells()
                                                                        .get(k))))
                                                .toList())
                                        .toList(),
                        "count", labels.size(),
                        "firstView", ofGroups ? 1 : 0));
    }

    private static Map<String, Object> abreast(String corner, List<String> labels, List<Comparison.Row> rows) {
        return JsonOutput.object(
                "columns", Stream.concat(Stream.of(corner), labels.stream()).toList(),
                "rows",
                        rows.stream()
                                .limit(MOST_ROWS / 2)
                                .map(row -> Stream.<Object>concat(
                                                Stream.of(row.label()),
                                                row.cells().stream().map(Page::cell))
                                        .toList())
                                .toList(),
                "count", rows.size());
    }

    private static List<Object> cell(Comparison.Cell cell) {
        return cell(cell.text(), cell.value());
    }

    /** Returns a figure in a table: its text, and a finite number to sort by if it has a value. */
    static List<Object> cell(String text, double value) {
        return Double.isNaN(value)
                ? List.of(text)
                : List.of(text, (float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)));
    }
}
