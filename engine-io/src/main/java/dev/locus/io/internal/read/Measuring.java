package dev.locus.io.internal.read;

import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.text.Faults;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Settles the coordinate system and the metric of the demand's places. */
record Measuring(Reading reading) {
    /** A projection is worth a warning if it changes lengths by more than this share. */
    private static final double MOST_DISTORTION = 0.02;

    Loaded toPoints(Places read, Object format, Optional<Metric> usual, Rounding usualRounding) {
        Frame own = settledFrame(read);
        Metric metric = metric(read.file(), own, usual);
        Places given = read.withFrame(own);
        boolean toDegrees = !own.degrees() && own.system().isPresent() && metric == Metric.GEO;
        Places placed = (toDegrees ? given.in(CoordinateSystem.WGS84, reading) : given.onTheEarth(reading))
                .checked(metric, reading.distances().torus(), reading);
        warnOfDegreesAsLengths(given);
        if (!reading.distances().travelled()) {
            warnOfDistortion(placed, metric);
        }
        PointSet points = PointSet.of(
                        metric,
                        placed.axes(),
                        placed.weights()
                                .orElseGet(() -> Column.filled(placed.ids().size(), 1)))
                .withIds(placed.ids())
                .withRounding(
                        reading.distances().rounding().orElse(metric == Metric.L2 ? usualRounding : Rounding.NONE));
        List<Double> torus = reading.distances().torus();
        Loaded loaded = new Loaded(
                torus.isEmpty()
                        ? points
                        : points.onTorus(
                                torus.stream().mapToDouble(size -> size).toArray()),
                format);
        loaded.inDegrees = placed.frame().degrees();
        loaded.system = metric == Metric.GEO
                ? placed.frame().known().or(() -> Optional.of(CoordinateSystem.WGS84))
                : placed.frame().known();
        loaded.fileSystem = own.known().or(() -> loaded.system);
        loaded.projection = placed.frame().declared().filter(name -> !loaded.inDegrees);
        loaded.unknownSystem = own.notUnderstood();
        loaded.unit =
                metric == Metric.GEO ? Optional.of(Unit.KILOMETRE) : loaded.system.flatMap(CoordinateSystem::unit);
        loaded.attributes = placed.attributes();
        return loaded;
    }

    private Metric metric(String file, Frame own, Optional<Metric> usual) {
        boolean angles = own.degrees()
                || own.system().filter(CoordinateSystem::isAngular).isPresent();
        return reading.metric()
                .or(() -> usual)
                .or(() -> angles ? Optional.of(Metric.GEO) : own.declared().map(projected -> Metric.L2))
                .or(() -> reading.distances().travelled() ? Optional.of(Metric.L2) : Optional.empty())
                .or(() -> reading.settings().get("metric if unsaid").map(name -> {
                    reading.warn(
                            file + ": plain coordinates need a metric; to solve, give `metric` l1, linf, l2 or geo");
                    return Metric.valueOf(name);
                }))
                .orElseThrow(
                        () -> Faults.in(file, "plain coordinates need a metric; give `metric` l1, linf, l2 or geo"));
    }

    /** The user's system stands in for none. What cannot be degrees is not, if the user names a metric of the plane. */
    private Frame settledFrame(Places places) {
        String file = places.file();
        Frame frame = places.frame().overridden(file, reading);
        // Beside a terrain, a system that names no file is for the files that have none.
        Optional<Frame> given = reading.system()
                .map(Frame::declared)
                .filter(any -> !reading.distances().overTerrain()
                        || reading.settings().own("crs").isPresent()
                        || places.frame().known().isEmpty());
        if (given.isPresent() && places.frame().system().isEmpty()) {
            if (places.frame().degrees()
                    && !given.get().system().orElseThrow().isAngular()
                    && places.couldBeDegrees()) {
                throw Faults.in(
                        file,
                        "`crs` is " + given.get().declared().orElseThrow()
                                + ", which is projected, but the coordinates are longitudes and latitudes; leave it out, since it transforms nothing");
            }
            return given.get();
        }
        if (given.isPresent()
                && !given.get().system().orElseThrow().isSameAs(frame.system().orElseThrow())) {
            reading.warn(file + ": it declares the coordinate system "
                    + frame.system().get().name() + ", so `crs` "
                    + given.get().declared().orElseThrow() + " is not used; `crs` input=CODE overrides it");
        }
        frame.notUnderstood()
                .ifPresent(why -> reading.warn(
                        file + ": " + why + ", so nor is its unit; `crs` gives it by its EPSG code or its .prj file"));
        if (frame.degrees() && reading.metric().orElse(Metric.GEO) != Metric.GEO && !places.couldBeDegrees()) {
            reading.warn(
                    file
                            + ": the coordinates claim to be degrees but are too large, so they are taken as projected; `crs` names their system");
            return Frame.PLAIN;
        }
        return frame;
    }

    private void warnOfDegreesAsLengths(Places places) {
        if (places.frame().system().filter(system -> !system.isAngular()).isPresent()
                && places.axes().size() == 2
                && places.couldBeDegrees()
                && Math.max(-places.axes().get(1).min(), places.axes().get(1).max()) <= 90
                && !places.axes().get(0).isWhole()) {
            reading.warn(places.file() + ": the coordinates look like degrees, but are labelled as lengths in "
                    + places.frame().declared().orElseThrow() + "; if they are degrees, give `crs` input=EPSG:4326");
        }
    }

    private void warnOfDistortion(Places places, Metric metric) {
        Frame frame = places.frame();
        if (metric != Metric.GEO
                && (frame.degrees()
                        || frame.system().filter(CoordinateSystem::isAngular).isPresent())) {
            reading.warn(places.file() + ": the coordinates are degrees, so " + metric
                    + " distances are in degrees too and distort east against west; `metric` geo gives kilometres");
        } else if (!frame.degrees()
                && frame.system().isPresent()
                && places.axes().size() >= 2) {
            double distortion = frame.system()
                    .get()
                    .distortion(IntStream.range(0, 30)
                            .mapToObj(k -> places.place((int) ((places.ids().size() - 1L) * k / 29)))
                            .toList());
            if (distortion > MOST_DISTORTION) {
                reading.warn(places.file() + ": the projection "
                        + frame.system().get().name() + " distorts distances here by up to "
                        + Numbers.rounded(100 * distortion, 2) + "%; `metric` geo measures on the globe");
            }
        }
    }
}
