package dev.locus.io.internal.read;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.NoData;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.spi.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The features of any format, as places. The points of one feature share its weight evenly. */
public final class Features {
    private final String file;
    private final Reading reading;
    private final NamedValues attributes;
    private final DoubleArrayList x = new DoubleArrayList();
    private final DoubleArrayList y = new DoubleArrayList();
    private final IntArrayList sharers = new IntArrayList();
    private final LongArrayList numbers = new LongArrayList();
    private final List<List<List<double[]>>> polygons = new ArrayList<>();
    private final String counted;
    private final Optional<Ids> known;

    /** Where some rows are if the coordinates are degrees, which a file may say only at its end. */
    private final Map<Integer, double[]> acrossTheDateLine = new HashMap<>();

    private final BitSet unusable = new BitSet();
    private int unlocated;

    /**
     * Starts with no features.
     *
     * @param counted what a feature's number counts: lines, or features
     * @param known the ids that the features may stand for, in any of their attributes
     */
    public Features(String file, String counted, Optional<Ids> known, Reading reading) {
        this.file = file;
        this.counted = counted;
        this.known = known;
        this.reading = reading;
        attributes = new NamedValues(reading, file, Role.WEIGHT, Role.ID);
        known.ifPresent(ids -> attributes.keepAll());
    }

    public void add(Shape shape, Map<String, String> properties, long number) {
        if (!shape.lines().isEmpty()) {
            throw Faults.in(
                    file + " " + counted + " " + number,
                    "this is a line, which is no place; give a layer of streets as `roads`, or export points");
        }
        List<double[]> places = shape.places();
        unlocated += places.isEmpty() ? 1 : 0;
        for (double[] place : places) {
            boolean finite = Double.isFinite(place[0] + place[1]);
            unusable.set(x.size(), !finite);
            x.add(finite ? place[0] : 0);
            y.add(finite ? place[1] : 0);
            sharers.add(places.size());
            numbers.add(number);
            if (reading.wanted().ownData()) {
                polygons.add(shape.polygons());
            }
            attributes.add(properties);
        }
        shape.centroidAcrossTheDateLine().ifPresent(place -> acrossTheDateLine.put(x.size() - 1, place));
    }

    public Places toPlaces(boolean weighted, Frame frame) {
        if (x.isEmpty()) {
            throw Faults.in(file, "there are no points in it");
        }
        if (unlocated > 0) {
            reading.warn(file + ": " + unlocated + " features have no geometry and are left out");
            reading.notes().drop("features without geometry", unlocated);
        }
        if (frame.degrees()) {
            acrossTheDateLine.forEach((row, place) -> {
                x.set(row, place[0]);
                y.set(row, place[1]);
            });
        }
        IntFunction<String> place = row -> file + " " + counted + " " + numbers.get(row);
        Optional<IntFunction<String>> cells = weighted ? attributes.texts(Role.WEIGHT) : Optional.empty();
        if (weighted && cells.isEmpty()) {
            reading.warnOfUnusedNumbers(file, attributes.numericNames());
        }
        NoData none = cells.isPresent() ? reading.noData() : NoData.NONE;
        Optional<double[]> weights = cells.map(cell -> shared(IntStream.range(0, x.size())
                .mapToObj(cell)
                .mapToDouble(text -> none.matches(text) ? 0 : NumberSpelling.plain(text))
                .toArray()));
        Ids ids = known.flatMap(attributes::idsAmong)
                .orElseGet(() -> known.isPresent() && !attributes.hasIds()
                        ? Ids.numbered(1, x.size())
                        : attributes.ids(List.of("id"), row -> Integer.toString(row + 1)));
        Attributes further =
                attributes.attributes(true, row -> row < polygons.size() ? polygons.get(row) : List.of(), place);
        reading.wanted()
                .ofDemand()
                .forEach(
                        name -> Optional.ofNullable(further.numbers().get(name)).ifPresent(this::shared));
        DoublePredicate usable = weight -> weight >= 0 && Double.isFinite(weight);
        Places all = new Places(
                file,
                List.of(Column.wrap(x.toArray()), Column.wrap(y.toArray())),
                ids,
                weights.map(given -> Column.wrap(Arrays.stream(given)
                        .map(weight -> usable.test(weight) ? weight : 0)
                        .toArray())),
                frame,
                further);
        return all.without(
                row -> unusable.get(row)
                        || weights.filter(given -> !usable.test(given[row])).isPresent(),
                row -> unusable.get(row)
                        ? "a coordinate is not a finite number; mend or remove the feature"
                        : weightProblem(cells.orElseThrow().apply(row)),
                reading);
    }

    private static String weightProblem(String text) {
        return NumberSpelling.plain(text) < 0
                ? "weight is " + text + "; it must be 0 or more, or be named by `nodata`"
                : "weight is " + (text.isEmpty() ? "missing" : Faults.show(text))
                        + "; it must be a finite number, written like 1200.5";
    }

    private double[] shared(double[] values) {
        Arrays.setAll(values, row -> values[row] / sharers.get(row));
        return values;
    }
}
