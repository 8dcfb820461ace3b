package dev.locus.io.internal.read;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Location;
import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Parallel;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.text.BadRows;
import dev.locus.io.internal.text.Faults;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Coordinates from a file, before they have a metric.
 *
 * @param weights empty if the file has none
 * @param frame what the file says of its coordinates
 */
public record Places(
        String file, List<Column> axes, Ids ids, Optional<Column> weights, Frame frame, Attributes attributes) {
    /** The number of places, besides the outermost, that are checked to lie on the Earth. If one fails, all are checked. */
    private static final int SAMPLE = 2000;

    public Places withFrame(Frame other) {
        return new Places(file, axes, ids, weights, other, attributes);
    }

    /** Returns the same with other coordinates in place of the first two. */
    public Places at(Column x, Column y, Frame other) {
        return new Places(
                file, Stream.concat(Stream.of(x, y), axes.stream().skip(2)).toList(), ids, weights, other, attributes);
    }

    /** Returns the x and y of a row. */
    public double[] place(int row) {
        return new double[] {axes.get(0).get(row), axes.get(1).get(row)};
    }

    /** Returns whether every coordinate could be a longitude or a latitude. */
    public boolean couldBeDegrees() {
        return axes.stream().limit(2).allMatch(axis -> Math.max(-axis.min(), axis.max()) <= 360);
    }

    /** Returns them in another system. Their own must be known. */
    public Places in(CoordinateSystem target, Reading reading) {
        CoordinateSystem own = frame.known().orElseThrow();
        if (own.isSameAs(target)) {
            return onTheEarth(reading);
        }
        double[][] moved = {axes.get(0).toArray(), axes.get(1).toArray()};
        int parts = ids.size() < SAMPLE ? 1 : reading.tables().threads();
        Parallel.run(parts, parts, part -> {
            Consumer<double[]> transform = own.to(target);
            for (int row = (int) ((long) ids.size() * part / parts);
                    row < (long) ids.size() * (part + 1) / parts;
                    row++) {
                double[] place = place(row);
                transform.accept(place);
                moved[0][row] = place[0];
                moved[1][row] = place[1];
            }
        });
        IntPredicate lost = row -> !Double.isFinite(moved[0][row] + moved[1][row]);
        Places kept = without(
                lost,
                row -> Location.at(place(row)) + " in " + own.name() + " has no place in " + target.name()
                        + "; is the coordinate system right?",
                reading);
        own.datumCaveat(target, kept.place(0)[0], kept.place(0)[1])
                .ifPresent(caveat -> reading.warn(file + ": " + caveat));
        return kept.at(finite(moved[0], lost), finite(moved[1], lost), Frame.of(target));
    }

    private static Column finite(double[] values, IntPredicate lost) {
        return Column.wrap(IntStream.range(0, values.length)
                .filter(lost.negate())
                .mapToDouble(row -> values[row])
                .toArray());
    }

    /** Returns them once it is clear that each has a longitude and a latitude, if their system is known. */
    public Places onTheEarth(Reading reading) {
        if (frame.system().isEmpty() || frame.degrees() || axes.size() < 2) {
            return this;
        }
        Consumer<double[]> toDegrees = frame.system().get().to(CoordinateSystem.WGS84);
        IntPredicate lost = row -> {
            double[] place = place(row);
            toDegrees.accept(place);
            return Double.isNaN(place[0] + place[1]);
        };
        int step = 1 + ids.size() / SAMPLE;
        IntPredicate outermost = row -> axes.get(0).get(row) == axes.get(0).min()
                || axes.get(0).get(row) == axes.get(0).max()
                || axes.get(1).get(row) == axes.get(1).min()
                || axes.get(1).get(row) == axes.get(1).max();
        return IntStream.range(0, ids.size())
                        .filter(row -> row % step == 0 || outermost.test(row))
                        .noneMatch(lost)
                ? this
                : without(
                        lost,
                        row -> Location.at(place(row)) + " is at no place on the Earth in "
                                + frame.system().get().name() + "; is the coordinate system right?",
                        reading);
    }

    /** Returns them once it is clear that a space would take each coordinate. */
    public Places checked(Metric metric, List<Double> torus, Reading reading) {
        Places checked = this;
        if ((frame.degrees() || metric == Metric.GEO) && axes.size() == 2) {
            String advice = frame.notUnderstood()
                    .map(why -> "They are not transformed: " + why + "; name it with `crs`")
                    .orElse("Projected coordinates need `crs` or `metric` l2");
            checked = within(
                            1,
                            -90,
                            90,
                            "latitude",
                            "from -90 to 90. Are the latitude and longitude columns swapped, or are these not degrees? "
                                    + advice,
                            reading)
                    .within(0, -360, 360, "longitude", "in degrees, from -360 to 360. " + advice, reading);
        }
        for (int k = 0; torus.size() == axes.size() && k < axes.size(); k++) {
            checked = checked.within(
                    k,
                    0,
                    Math.nextDown(torus.get(k)),
                    "coordinate " + (k + 1),
                    "on the torus: 0 or more and below " + Numbers.text(torus.get(k)) + ". Shift it, or change `torus`",
                    reading);
        }
        return checked;
    }

    private Places within(int axis, double least, double most, String name, String rule, Reading reading) {
        Column values = axes.get(axis);
        return values.min() >= least && values.max() <= most
                ? this
                : without(
                        row -> values.get(row) < least || values.get(row) > most,
                        row -> name + " is " + Numbers.text(values.get(row)) + "; it must be " + rule,
                        reading);
    }

    /** Refuses the first bad row or, if the user has asked for that, leaves all of them out. */
    Places without(IntPredicate isBad, IntFunction<String> problem, Reading reading) {
        BitSet bad = new BitSet();
        BadRows skipped = reading.tables().badRows();
        IntStream.range(0, ids.size()).filter(isBad).forEach(row -> {
            skipped.add(
                    attributes.placeOfRow().apply(row),
                    attributes
                            .names()
                            .map(names -> names.get(row))
                            .filter(name -> !name.isEmpty())
                            .orElse(ids.get(row)),
                    problem.apply(row));
            bad.set(row);
        });
        if (bad.isEmpty()) {
            return this;
        }
        if (bad.cardinality() == ids.size()) {
            throw Faults.in(attributes.placeOfRow().apply(0), problem.apply(0) + ". No other row can be used either");
        }
        skipped.report();
        int[] rows = IntStream.range(0, ids.size()).filter(row -> !bad.get(row)).toArray();
        UnaryOperator<Column> pick = column ->
                Column.wrap(Arrays.stream(rows).mapToDouble(column::get).toArray());
        return new Places(
                file,
                axes.stream().map(pick).toList(),
                RowIds.pick(ids, rows),
                weights.map(pick),
                frame,
                attributes.pick(rows));
    }

    /** Gives the coordinates their metric, which must be the user's if neither the format nor the coordinate system has one. */
    public Loaded toPoints(Reading reading, Object format, Optional<Metric> usual, Rounding usualRounding) {
        return new Measuring(reading).toPoints(this, format, usual, usualRounding);
    }
}
