package dev.locus.io.internal.read;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.spi.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** The features of any format, as places. The points of one feature share its weight evenly. */
public final class Features {
    private final String file;
    private final Reading reading;
    private final NamedValues attributes;
    private final DoubleArrayList x = new DoubleArrayList();
    private final DoubleArrayList y = new DoubleArrayList();
    private final IntArrayList sharers = new IntArrayList();
    private final LongArrayList numbers = new LongArrayList();
    private final String counted;
    private int unlocated;

    /** A feature's number counts what is named: lines, or features. */
    public Features(String file, String counted, Reading reading) {
        this.file = file;
        this.counted = counted;
        this.reading = reading;
        attributes = new NamedValues(reading, file, Role.WEIGHT, Role.ID);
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
            if (!Double.isFinite(place[0] + place[1])) {
                throw Faults.in(
                        file + " " + counted + " " + number,
                        "a coordinate is not a finite number; mend or remove the feature");
            }
            x.add(place[0]);
            y.add(place[1]);
            sharers.add(places.size());
            numbers.add(number);
            attributes.add(properties);
        }
    }

    public Places toPlaces(boolean weighted, Places.Frame frame) {
        if (x.isEmpty()) {
            throw Faults.in(file, "there are no points in it");
        }
        if (unlocated > 0) {
            reading.warn(file + ": " + unlocated + " features have no geometry and are left out");
            reading.notes().drop("features without geometry", unlocated);
        }
        IntFunction<String> place = row -> file + " " + counted + " " + numbers.get(row);
        Optional<Column> weights = weighted
                ? attributes.weights(place).map(given -> Column.wrap(shared(given.toArray())))
                : Optional.empty();
        if (weighted && weights.isEmpty()) {
            reading.warnOfUnusedNumbers(file, attributes.numericNames());
        }
        Ids ids = attributes.ids(List.of("id"), row -> Integer.toString(row + 1));
        Attributes further = attributes.attributes(true, place);
        reading.wanted()
                .ofDemand()
                .forEach(
                        name -> Optional.ofNullable(further.numbers().get(name)).ifPresent(this::shared));
        return new Places(
                file, List.of(Column.wrap(x.toArray()), Column.wrap(y.toArray())), ids, weights, frame, further);
    }

    private double[] shared(double[] values) {
        Arrays.setAll(values, row -> values[row] / sharers.get(row));
        return values;
    }
}
