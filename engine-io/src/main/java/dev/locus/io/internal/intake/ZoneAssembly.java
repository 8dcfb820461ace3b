package dev.locus.io.internal.intake;

import dev.locus.api.Column;
import dev.locus.api.spi.Numbers;
import dev.locus.io.InputException;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Raster;
import dev.locus.io.internal.read.SpeedTable;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.zone.PolygonIndex;
import dev.locus.io.internal.zone.Zones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Gives a study its zones, from a column of the demand, a layer of polygons or a raster of codes. */
record ZoneAssembly(StudyFiles files, Loaded loaded, Joining joining) {
    /** The headers that may hold the names of zones, if none says "name". */
    private static final String KINDS = "(zone|district|region|province|county|ward|adm\\d).*";

    Optional<Zones> read() {
        Optional<Zones> zones = files.plan
                .wanted()
                .zone()
                .map(this::ofColumn)
                .or(() -> files.read("zones", LayerIntake::new).map(this::ofLayer));
        zones.ifPresent(this::warnOfTheRest);
        return zones;
    }

    private Zones ofColumn(String column) {
        IntFunction<String> ofNode = joining.textOfNodes(column, "for `zones`, and there is no such file either");
        IntFunction<String> ofSite = joining.textOfSites(column);
        return Zones.named(
                loaded.space.size(),
                ofNode,
                (place, site) -> site < 0 ? "" : ofSite.apply(site),
                IntStream.range(0, loaded.space.siteIds().size()).mapToObj(ofSite));
    }

    private Zones ofLayer(LayerIntake layer) {
        if (loaded.space.axes().size() < 2) {
            throw layer.fault(
                    "`zones` from a file needs places on a map, and this input has none; name a column of the demand instead");
        }
        if (layer.isRaster()) {
            Raster codes = layer.raster(loaded.system);
            Consumer<double[]> move = loaded.system
                    .flatMap(own -> codes.grid().frame().known().map(own::to))
                    .orElse(unchanged -> {});
            return Zones.onAMap(
                    loaded.space,
                    place -> {
                        double[] at = Arrays.copyOf(place, 2);
                        int cell;
                        synchronized (move) {
                            move.accept(at);
                            cell = codes.grid().cellAt(at[0], at[1]);
                        }
                        return cell < 0 || Double.isNaN(codes.values()[cell])
                                ? ""
                                : SpeedTable.key(codes.values()[cell]);
                    },
                    Map.of());
        }
        List<LayerIntake.Feature> areas = layer.featuresIn(loaded.system).stream()
                .filter(feature -> !feature.shape().polygons().isEmpty())
                .toList();
        if (areas.isEmpty()) {
            throw layer.unfit();
        }
        List<String> names = names(areas, layer);
        Map<String, List<List<double[]>>> shapes = new HashMap<>();
        IntStream.range(0, areas.size())
                .forEach(k -> shapes.computeIfAbsent(names.get(k), name -> new ArrayList<>())
                        .addAll(areas.get(k).shape().polygons()));
        PolygonIndex index = new PolygonIndex(areas.stream()
                .map(area ->
                        area.shape().polygons().stream().flatMap(List::stream).toList())
                .toList());
        warnOfOverlaps(index, names, layer);
        return Zones.onAMap(
                loaded.space,
                place -> {
                    int area = index.areaAt(place[0], place[1]);
                    return area < 0 ? "" : names.get(area);
                },
                shapes);
    }

    private void warnOfOverlaps(PolygonIndex index, List<String> names, LayerIntake layer) {
        Column weights = loaded.space.weights();
        double shared = 0;
        String example = "";
        for (int node = 0; node < weights.size(); node++) {
            double x = loaded.space.axes().get(0).get(node);
            double y = loaded.space.axes().get(1).get(node);
            int first = weights.get(node) > 0 ? index.areaAt(x, y) : -1;
            int second = first < 0 ? -1 : index.areaAt(x, y, first + 1);
            if (second >= 0 && !names.get(first).equals(names.get(second))) {
                example =
                        shared > 0 ? example : Faults.show(names.get(first)) + " and " + Faults.show(names.get(second));
                shared += weights.get(node);
            }
        }
        if (shared > 0) {
            layer.warn("zones such as " + example + " overlap, over " + Numbers.share(shared, weights.sum())
                    + " of the weight; that counts only for the first in the file");
        }
    }

    /** The user's column gives the names, or else the one that tells the most polygons apart, and of those the one whose header speaks of names. */
    private List<String> names(List<LayerIntake.Feature> areas, LayerIntake layer) {
        List<String> headers = areas.stream()
                .flatMap(area -> area.attributes().keySet().stream())
                .distinct()
                .toList();
        Function<String, List<String>> column = header -> areas.stream()
                .map(area -> Names.tidy(area.attributes().getOrDefault(header, "")))
                .toList();
        Predicate<String> isText = header ->
                column.apply(header).stream().anyMatch(cell -> !cell.isEmpty() && !NumberSpelling.isNumber(cell));
        Predicate<String> telling = header -> header.toLowerCase(Locale.ROOT).matches(".*name.*|" + KINDS);
        Optional<String> chosen = layer.reading()
                .settings()
                .own(Role.ID.toString())
                .map(any -> headers.get(layer.reading().columns().find(Role.ID, headers, layer.name())))
                .or(() -> headers.stream()
                        .filter(telling.or(isText).or("id"::equalsIgnoreCase))
                        .max(Comparator.<String, Boolean>comparing(isText.and(telling)::test)
                                .thenComparingLong(header ->
                                        column.apply(header).stream().distinct().count())
                                .thenComparing(isText::test)
                                .thenComparing(header ->
                                        header.toLowerCase(Locale.ROOT).matches(".*(name|_en)$"))));
        chosen.ifPresent(header -> files.notes.role(layer.name(), "zone", header));
        List<String> names = chosen.map(column).orElse(Collections.nCopies(areas.size(), ""));
        long repeated = names.stream().filter(name -> !name.isEmpty()).count()
                - names.stream().filter(name -> !name.isEmpty()).distinct().count();
        if (repeated > 0 && layer.reading().settings().own(Role.ID.toString()).isEmpty()) {
            layer.warn(
                    repeated + " of its polygons have the " + chosen.orElseThrow()
                            + " of an earlier one, and count as one zone with it; `columns` zones.id=NAME chooses another column");
        }
        return IntStream.range(0, names.size())
                .mapToObj(k -> names.get(k).isEmpty() ? "polygon " + (k + 1) : names.get(k))
                .toList();
    }

    private void warnOfTheRest(Zones zones) {
        Column weights = loaded.space.weights();
        int[] outside = IntStream.range(0, weights.size())
                .filter(node -> weights.get(node) > 0
                        && zones.nameOf(zones.ofNode().applyAsInt(node)).isEmpty())
                .toArray();
        if (outside.length > 0 && outside.length == weights.positives()) {
            throw new InputException(
                    "none of the demand lies in any of the `zones`; are they of the same area, and is their coordinate system right?");
        }
        if (outside.length > 0) {
            double weight = Arrays.stream(outside).mapToDouble(weights::get).sum();
            files.notes.warn("a weight of " + Numbers.readable(weight) + " (" + Numbers.share(weight, weights.sum())
                    + " of all), in " + outside.length + (outside.length == 1 ? " place" : " places")
                    + ", is in none of the `zones`, and is reported under " + Zones.NONE);
        }
    }
}
