package dev.locus.io.internal.page;

import dev.locus.api.Location;
import dev.locus.api.Placement;
import dev.locus.api.Terrain;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.figure.Figure;
import dev.locus.io.internal.figure.Figures;
import dev.locus.io.internal.figure.Wording;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.plot.Colouring;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.plot.Sketch;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.internal.write.Lead;
import dev.locus.io.internal.write.Listing;
import dev.locus.io.internal.write.Outcome;
import dev.locus.io.internal.write.Part;
import dev.locus.io.internal.write.Series;
import dev.locus.io.internal.write.TextSummary;
import dev.locus.io.output.JsonOutput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a page shows of one plan: its sentence, its figures, its tables and its map. All text is finished here, so the script works out no figure. */
final class View {
    private static final int LONGEST_NAME = 60;

    /** Facilities inside edges are named by the nodes at their ends, of which this many are labelled. */
    private static final int MOST_NAMED_ENDS = 50;

    private static final List<String> KEY_FIGURES = List.of(
            "served",
            "unserved",
            "meanDistance",
            "meanDistanceOfAll",
            "meanDistanceOfReachable",
            "worstDistanceOfAll",
            "worstTenthFrom");

    private final Page page;
    private final Map<String, Object> data = new LinkedHashMap<>();

    private View(Page page, String label, String lead, String proof) {
        this.page = page;
        data.putAll(
                JsonOutput.object("label", label, "lead", lead, "proof", proof, "key", List.of(), "notes", List.of()));
    }

    /** Returns the view of a plan, with its map and tables unless the page has no room for them. */
    static Map<String, Object> of(Page page, String label, Part part, boolean drawn) {
        View view = new View(page, label, part.outcome().map(Lead::of).orElse(part.error()), part.proof());
        part.outcome()
                .filter(outcome -> outcome.result().solution().isPresent())
                .ifPresent(outcome -> {
                    view.addFigures(part, outcome);
                    if (drawn && outcome.space().isPresent()) {
                        view.addMap(
                                Scene.of(outcome),
                                List.of(outcome),
                                outcome.figures().flatMap(Figures::servedToday));
                        view.addZones(outcome);
                    }
                });
        return view.data;
    }

    /** Returns the view of all groups on one map. */
    static Map<String, Object> ofAllGroups(Page page, Series groups) {
        View view = new View(page, "All groups", groups.lead().orElseGet(groups::headline), groups.proof());
        view.data.put(
                "notes",
                groups.lead().stream().map(any -> groups.headline() + ".").toList());
        view.addMap(Scene.of(groups), groups.outcomes().toList(), Optional.empty());
        return view.data;
    }

    private void addFigures(Part part, Outcome outcome) {
        Listing listing = new Listing(outcome);
        Wording words = outcome.wording();
        List<Figure> all = part.figures().stream()
                .filter(figure -> !Double.isNaN(figure.value()))
                .toList();
        List<String> names = outcome.figures()
                        .filter(figures -> figures.whole().unserved() > 0)
                        .isPresent()
                ? KEY_FIGURES.subList(0, 5)
                : List.of("weight", "meanDistanceOfAll", "worstDistanceOfAll", "worstTenthFrom");
        data.put(
                "key",
                all.stream()
                        .filter(figure -> names.contains(figure.name()))
                        .map(figure -> List.of(figure.label(), figure.spelled(words)))
                        .toList());
        data.put(
                "figures",
                all.stream()
                        .map(figure -> List.of(figure.name(), figure.label(), figure.spelled(words), figure.value()))
                        .toList());
        data.put(
                "notes",
                Stream.of(
                                listing.spread().stream(),
                                Stream.of(TextSummary.headline(outcome, Numbers::readable) + ".")
                                        .filter(any -> part.standing().isEmpty()),
                                outcome.description().lines().stream())
                        .flatMap(lines -> lines)
                        .toList());
        data.put("worth", listing.noteOnWorth());
        outcome.figures()
                .filter(figures -> figures.whole().worstOfReachable() > 0)
                .ifPresent(figures -> {
                    double longest = Math.min(
                            figures.whole().worstOfReachable(),
                            1.5 * page.bands.ends().get(page.bands.ends().size() - 1));
                    double step = Bands.round(longest * words.scale() / 3) / words.scale();
                    data.put(
                            "curves",
                            figures.curves(longest).stream()
                                    .map(curve -> curve.stream()
                                            .map(share -> Math.rint(1e3 * share) / 1e3)
                                            .toList())
                                    .toList());
                    data.put(
                            "ticks",
                            IntStream.rangeClosed(0, (int) (longest / step))
                                    .mapToObj(
                                            k -> List.of(k * step / longest, k == 0 ? "0" : words.threshold(k * step)))
                                    .toList());
                });
    }

    private void addZones(Outcome outcome) {
        List<Figures.Zone> zones = outcome.figures().map(Figures::zones).orElse(List.of());
        if (!zones.isEmpty()) {
            List<Figures.Zone> shown = zones.subList(0, Math.min(page.mostRows, zones.size()));
            data.put(
                    "zones",
                    table(
                            List.of("Zone"),
                            shown.stream().map(zone -> List.of(zone.name())).toList(),
                            shown.stream().map(new Listing(outcome)::inBrief).toList(),
                            outcome.wording(),
                            zones.size()));
        }
    }

    /** Returns rows that start with some texts and go on with figures. A figure is its text and its value. Columns that are all empty are left out. */
    private static Map<String, Object> table(
            List<String> headings, List<List<String>> texts, List<List<Figure>> figures, Wording words, int rowsInAll) {
        Map<String, String> columns = new LinkedHashMap<>();
        figures.stream().flatMap(List::stream).forEach(figure -> columns.putIfAbsent(figure.name(), figure.label()));
        columns.keySet()
                .retainAll(figures.stream()
                        .flatMap(List::stream)
                        .filter(figure -> !Double.isNaN(figure.value()))
                        .map(Figure::name)
                        .collect(Collectors.toSet()));
        int[] filled = IntStream.range(0, headings.size())
                .filter(k -> texts.stream().anyMatch(row -> !row.get(k).isEmpty()))
                .toArray();
        List<List<Object>> rows = IntStream.range(0, texts.size())
                .mapToObj(row -> Stream.<Object>concat(
                                Arrays.stream(filled).mapToObj(texts.get(row)::get),
                                columns.keySet().stream()
                                        .map(name -> figures.get(row).stream()
                                                .filter(figure -> figure.name().equals(name))
                                                .findFirst()
                                                .map(figure -> Page.cell(figure.spelled(words), figure.value()))
                                                .orElse(List.of(""))))
                        .toList())
                .toList();
        return JsonOutput.object(
                "columns",
                Stream.concat(Arrays.stream(filled).mapToObj(headings::get), columns.values().stream())
                        .toList(),
                "rows",
                rows,
                "count",
                rowsInAll);
    }

    private void addMap(Scene scene, List<Outcome> outcomes, Optional<IntPredicate> today) {
        Sketch sketch = Sketch.of(scene);
        Canvas canvas = page.canvasOf(scene, sketch);
        Drawing drawing = new Drawing(scene, canvas, page.blobs, page.bands, page.mostDots);
        States states = States.of(scene, outcomes, today);
        boolean anyExisting = scene.marks().stream().anyMatch(Scene.Mark::existing);
        Map<String, Object> map = JsonOutput.object(
                "box",
                List.of(canvas.left, canvas.top, canvas.side),
                "globe",
                canvas.globe,
                "plane",
                List.of(canvas.west, canvas.north, canvas.span),
                "schematic",
                sketch.schematic(),
                "phylogeny",
                scene.isPhylogeny(),
                "placesFacilities",
                scene.hasFacilities(),
                "states",
                states.meanings(),
                "competes",
                states.areShares(),
                "colouring",
                anyExisting || scene.unserved() > 1e-9 * scene.space().weights().sum() || !scene.hasFacilities()
                        ? "state"
                        : "facility",
                "credited",
                scene.files()
                        .flatMap(Assembled::streets)
                        .filter(StreetNetwork::fromOpenStreetMap)
                        .isPresent(),
                "rivals",
                scene.files().flatMap(Assembled::rivals).stream()
                        .flatMapToInt(rivals -> Arrays.stream(rivals.sites()))
                        .limit(page.mostRows)
                        .mapToObj(site ->
                                canvas.project(sketch.placeOf(scene.space().site(site), scene)))
                        .filter(place -> Double.isFinite(place[0]))
                        .map(place -> List.of(place[0], place[1]))
                        .toList(),
                "ends",
                scene.marks().stream()
                        .flatMap(mark -> mark.at().edge().stream())
                        .flatMap(edge -> Stream.of(edge.from(), edge.to()))
                        .distinct()
                        .limit(MOST_NAMED_ENDS)
                        .map(node -> named(canvas.project(sketch.placeOf(node, scene)), shortened(Scene.nameOf(node))))
                        .toList(),
                "demand",
                drawing.demand(states.ofNode()),
                "lines",
                drawing.lines(sketch.lines()),
                "outlines",
                drawing.outlines());
        if (scene.space() instanceof Terrain terrain && scene.hasFacilities()) {
            scene.files()
                    .flatMap(Assembled::landscape)
                    .ifPresent(landscape -> map.put(
                            "terrain",
                            drawing.terrain(
                                    terrain,
                                    landscape,
                                    Placement.of(scene.marks().stream()
                                                    .map(Scene.Mark::at)
                                                    .toList())
                                            .sites())));
        }
        data.put("map", map);
        addFacilities(scene, sketch, canvas, outcomes);
    }

    private static List<Object> named(double[] place, String name) {
        return List.of(place[0], place[1], name);
    }

    /** A facility with the result that it is of, and its place among the scene's marks, or -1 if it closes. */
    private record Marked(Outcome outcome, Listing.Entry entry, int mark) {}

    /** The table and the marks have the same rows: the new facilities, those that close, and the existing ones. */
    private void addFacilities(Scene scene, Sketch sketch, Canvas canvas, List<Outcome> outcomes) {
        List<Marked> all = new ArrayList<>();
        int first = 0;
        for (Outcome outcome : outcomes) {
            for (Listing.Entry entry : new Listing(outcome).facilities(true)) {
                all.add(new Marked(outcome, entry, entry.number() == 0 ? -1 : first + entry.number() - 1));
            }
            first += outcome.ownDescription().marks().size();
        }
        List<Marked> shown = all.stream()
                .sorted(Comparator.comparingInt(
                        one -> List.of(Listing.Standing.NEW, Listing.Standing.CLOSED, Listing.Standing.EXISTING)
                                .indexOf(one.entry().standing())))
                .limit(page.mostRows)
                .toList();
        Colouring colouring = new Colouring(scene);
        Consumer<double[]> toDegrees = scene.sample().toDegrees();
        List<List<Object>> marks = new ArrayList<>();
        List<List<String>> texts = new ArrayList<>();
        for (Marked one : shown) {
            Location at = one.entry().at();
            double[] place =
                    canvas.project(one.mark() >= 0 ? sketch.marks().get(one.mark()) : sketch.placeOf(at, scene));
            String own = one.outcome().name(at);
            boolean numbered = own.isEmpty()
                    && !sketch.schematic()
                    && at.id()
                            .filter(id -> !id.matches("\\d+|(cell|junction)-.*"))
                            .isEmpty()
                    && at.edge().isEmpty();
            String name = numbered && scene.hasFacilities()
                    ? Wording.capital(
                            one.mark() >= 0
                                    ? one.outcome().wording().facility() + " " + (one.mark() + 1)
                                    : "closed " + one.outcome().wording().facility())
                    : shortened(own.isEmpty() ? Scene.nameOf(at) : own);
            String standing = one.entry().standing().name().toLowerCase(Locale.ROOT);
            marks.add(List.of(
                    place[0],
                    place[1],
                    standing,
                    one.mark() + 1,
                    colouring.shade(one.mark()),
                    name,
                    numbered,
                    at.id().orElse("")));
            texts.add(List.of(
                    name,
                    numbered && scene.hasFacilities() ? at.id().orElse("") : "",
                    scene.hasFacilities() ? Wording.capital(standing) : "",
                    one.mark() >= 0 ? scene.marks().get(one.mark()).group() : "",
                    one.entry().zone(),
                    coordinates(at, toDegrees, canvas.globe),
                    one.entry()
                            .substitute()
                            .map(other ->
                                    one.outcome().name(other).isEmpty() && other.coordinates().length > 0 && numbered
                                            ? coordinates(other, toDegrees, canvas.globe)
                                            : shortened(one.outcome().label(other)))
                            .orElse("")));
        }
        data.put("marks", marks);
        data.put(
                "shades",
                page.blobs.add(IntStream.range(0, scene.marks().size())
                        .mapToObj(f -> String.valueOf((char) colouring.shade(f)))
                        .collect(Collectors.joining())));
        data.put(
                "facilities",
                table(
                        List.of(
                                "Name",
                                "Id",
                                "Status",
                                "Group",
                                "Zone",
                                canvas.globe ? "Latitude, longitude" : "Coordinates",
                                "Best substitute"),
                        texts,
                        shown.stream().map(one -> one.entry().figures()).toList(),
                        scene.sample().wording(),
                        all.size()));
    }

    private static String coordinates(Location place, Consumer<double[]> toDegrees, boolean globe) {
        double[] at = place.coordinates();
        toDegrees.accept(at);
        return globe && at.length >= 2
                ? String.format(Locale.ROOT, "%.5f, %.5f", at[1], at[0])
                : Arrays.stream(at)
                        .limit(3)
                        .mapToObj(x -> Numbers.rounded(x, 7))
                        .collect(Collectors.joining(", "));
    }

    static String shortened(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME - 1)) + "…";
    }
}
