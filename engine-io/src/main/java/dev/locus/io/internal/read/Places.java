package dev.locus.io.internal.read;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Location;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.text.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Coordinates from a file, before they have a metric.
 *
 * @param weights empty if the file has none
 * @param frame what the file says of its coordinates
 */
public record Places(
        String file, List<Column> axes, Ids ids, Optional<Column> weights, Frame frame, Attributes attributes) {
    /** A projection is worth a warning if it changes lengths by more than this. */
    private static final double MOST_DISTORTION = 0.02;

    /**
     * What coordinates mean.
     *
     * @param system if it is declared and known
     * @param declared its name, known or not
     * @param degrees whether they are taken for degrees
     */
    public record Frame(Optional<CoordinateSystem> system, Optional<String> declared, boolean degrees) {
        public static final Frame PLAIN = new Frame(Optional.empty(), Optional.empty(), false);

        /** Degrees by the custom of a format or by the names of columns. */
        public static final Frame DEGREES = new Frame(Optional.empty(), Optional.empty(), true);

        /** Of a system that is not known, only the look of its name can tell whether it is in degrees. */
        public static Frame declared(String definition) {
            Optional<CoordinateSystem> system = CoordinateSystem.of(definition);
            String name = definition.contains("[")
                    ? system.map(CoordinateSystem::name)
                            .orElse(definition.replaceFirst("(?s)^[^\"]*\"([^\"]*).*", "$1"))
                    : definition;
            return new Frame(
                    system,
                    Optional.of(name),
                    system.map(CoordinateSystem::isGeographic)
                            .orElseGet(() -> definition.matches("(?is).*:4\\d{3}|\\s*GEOG.*")));
        }

        /** The system, where degrees of no declared system are those of GPS. */
        public Optional<CoordinateSystem> known() {
            return system.or(() -> degrees ? Optional.of(CoordinateSystem.WGS84) : Optional.empty());
        }
    }

    public Places withFrame(Frame other) {
        return new Places(file, axes, ids, weights, other, attributes);
    }

    /** Returns them in another system. Their own must be known. */
    public Places in(CoordinateSystem target, Reading reading) {
        CoordinateSystem own = frame.known().orElseThrow();
        if (own.name().equals(target.name())) {
            return this;
        }
        if (own.hasOldDatum() != target.hasOldDatum()) {
            reading.warn(file + ": the way from " + own.name() + " to " + target.name()
                    + " changes the datum without grid files, so places may be up to 250 m off");
        }
        double[][] moved = {axes.get(0).toArray(), axes.get(1).toArray()};
        Consumer<double[]> transform = own.to(target);
        for (int row = 0; row < moved[0].length; row++) {
            double[] place = {moved[0][row], moved[1][row]};
            transform.accept(place);
            if (!Double.isFinite(place[0] + place[1])) {
                throw Faults.in(
                        attributes.placeOfRow().apply(row),
                        Location.at(moved[0][row], moved[1][row]) + " in " + own.name() + " has no place in "
                                + target.name() + "; is the coordinate system right?");
            }
            moved[0][row] = place[0];
            moved[1][row] = place[1];
        }
        List<Column> all = new ArrayList<>(axes);
        all.set(0, Column.wrap(moved[0]));
        all.set(1, Column.wrap(moved[1]));
        return new Places(
                file,
                all,
                ids,
                weights,
                new Frame(Optional.of(target), Optional.of(target.name()), target.isGeographic()),
                attributes);
    }

    /** Gives the coordinates their metric, which must be the user's if neither the format nor the coordinate system has one. */
    public Loaded toPoints(Reading reading, Object format, Optional<Metric> usual, Rounding usualRounding) {
        Places given = withFrame(settledFrame(reading));
        Frame own = given.frame;
        Metric metric = reading.distances()
                .metric()
                .or(() -> usual)
                .or(() -> own.degrees ? Optional.of(Metric.GEO) : own.declared.map(projected -> Metric.L2))
                .or(() -> reading.distances().alongRoads() ? Optional.of(Metric.L2) : Optional.empty())
                .or(() -> Optional.ofNullable(reading.settings().get("metric if unsaid"))
                        .map(name -> {
                            reading.warn(file
                                    + ": plain coordinates need a metric; to solve, give `metric` l1, linf, l2 or geo");
                            return Metric.valueOf(name);
                        }))
                .orElseThrow(
                        () -> Faults.in(file, "plain coordinates need a metric; give `metric` l1, linf, l2 or geo"));
        Places placed = metric == Metric.GEO && !own.degrees && own.system.isPresent()
                ? given.in(CoordinateSystem.WGS84, reading)
                : given;
        placed.check(metric, reading.distances().torus());
        if (!reading.distances().alongRoads()) {
            placed.warnOfDistortion(metric, reading);
        }
        PointSet points = PointSet.of(metric, placed.axes, weights.orElseGet(() -> Column.filled(ids.size(), 1)))
                .withIds(ids)
                .withRounding(
                        reading.distances().rounding().orElse(metric == Metric.L2 ? usualRounding : Rounding.NONE));
        List<Double> torus = reading.distances().torus();
        Loaded loaded = new Loaded(
                torus.isEmpty()
                        ? points
                        : points.onTorus(
                                torus.stream().mapToDouble(size -> size).toArray()),
                format);
        loaded.inDegrees = placed.frame.degrees;
        loaded.system = metric == Metric.GEO
                ? placed.frame.known().or(() -> Optional.of(CoordinateSystem.WGS84))
                : placed.frame.known();
        loaded.fileSystem = own.known().or(() -> loaded.system);
        loaded.projection = placed.frame.declared.filter(name -> !loaded.inDegrees);
        loaded.unit =
                metric == Metric.GEO ? Optional.of(Unit.KILOMETRE) : loaded.system.flatMap(CoordinateSystem::unit);
        loaded.attributes = attributes;
        return loaded;
    }

    /** The user's system stands in for none. What cannot be degrees is not, if the user names a metric of the plane. */
    private Frame settledFrame(Reading reading) {
        Optional<String> given = reading.distances().system();
        if (given.isPresent() && frame.system.isEmpty()) {
            if (frame.degrees
                    && !Frame.declared(given.get()).degrees
                    && axes.stream().allMatch(axis -> Math.max(-axis.min(), axis.max()) <= 360)) {
                throw Faults.in(
                        file,
                        "`crs` is " + given.get()
                                + ", which is projected, but the coordinates are longitudes and latitudes; leave it out, since it transforms nothing");
            }
            return Frame.declared(given.get());
        }
        if (given.isPresent()
                && !Frame.declared(given.get())
                        .system
                        .map(CoordinateSystem::name)
                        .equals(frame.system.map(CoordinateSystem::name))) {
            reading.warn(file + ": it declares the coordinate system "
                    + frame.system.get().name() + ", so `crs` " + given.get() + " is not used");
        }
        if (frame.declared.isPresent() && frame.system.isEmpty()) {
            reading.warn(file + ": the coordinate system " + frame.declared.get()
                    + " is not known, so nor is its unit; `crs` gives it by its EPSG code");
        }
        if (frame.degrees
                && reading.distances().metric().orElse(Metric.GEO) != Metric.GEO
                && axes.stream().anyMatch(axis -> Math.max(-axis.min(), axis.max()) > 360)) {
            reading.warn(
                    file
                            + ": the coordinates claim to be degrees but are too large, so they are taken as projected; `crs` names their system");
            return Frame.PLAIN;
        }
        return frame;
    }

    private void warnOfDistortion(Metric metric, Reading reading) {
        if (frame.degrees && metric != Metric.GEO) {
            reading.warn(file + ": the coordinates are degrees, so " + metric
                    + " distances are in degrees too and distort east against west; `metric` geo gives kilometres");
        } else if (!frame.degrees && frame.system.isPresent() && axes.size() >= 2) {
            double distortion = frame.system
                    .get()
                    .distortion(IntStream.range(0, 30)
                            .map(k -> (int) ((ids.size() - 1L) * k / 29))
                            .mapToObj(row -> new double[] {
                                axes.get(0).get(row), axes.get(1).get(row)
                            })
                            .toList());
            if (distortion > MOST_DISTORTION) {
                reading.warn(
                        file + ": the projection " + frame.system.get().name() + " distorts distances here by up to "
                                + Numbers.rounded(100 * distortion, 2) + "%; `metric` geo measures on the globe");
            }
        }
    }

    /** Finds the row of a coordinate that the space would refuse. */
    public void check(Metric metric, List<Double> torus) {
        if ((frame.degrees || metric == Metric.GEO) && axes.size() == 2) {
            require(
                    1,
                    -90,
                    90,
                    "latitude",
                    "from -90 to 90. Are the latitude and longitude columns swapped, or are these not degrees? Projected coordinates need `crs` or `metric` l2");
            require(
                    0,
                    -360,
                    360,
                    "longitude",
                    "in degrees, from -360 to 360. Projected coordinates need `crs` or `metric` l2");
        }
        for (int k = 0; torus.size() == axes.size() && k < axes.size(); k++) {
            require(
                    k,
                    0,
                    Math.nextDown(torus.get(k)),
                    "coordinate " + (k + 1),
                    "on the torus: 0 or more and below " + Numbers.text(torus.get(k))
                            + ". Shift it, or change `torus`");
        }
    }

    private void require(int axis, double least, double most, String name, String rule) {
        Column values = axes.get(axis);
        for (int row = 0; values.min() < least || values.max() > most; row++) {
            if (values.get(row) < least || values.get(row) > most) {
                throw Faults.in(
                        attributes.placeOfRow().apply(row),
                        name + " is " + Numbers.text(values.get(row)) + "; it must be " + rule);
            }
        }
    }
}
