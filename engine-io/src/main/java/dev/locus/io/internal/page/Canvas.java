package dev.locus.io.internal.page;

import dev.locus.api.Column;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.plot.Sketch;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Maps a sketch onto the unit square of web maps: by Mercator's projection if its place on the globe is known, and else as it is. */
final class Canvas {
    /** Places are sent as two bytes on each axis of their bounding square. */
    static final int STEPS = 65_535;

    private static final double LAST_LATITUDE = 85;
    private static final double MARGIN = 0.2;

    final boolean globe;

    /** The x and y of each node in turn. */
    final double[] nodes;

    final double left;
    final double top;
    final double side;

    /** The sketch's units for a side of the unit square, off the globe. */
    final double span;

    private final Consumer<double[]> toDegrees;
    private final boolean acrossDateLine;
    /** The sketch's coordinates at the square's top left corner, off the globe. */
    final double west;

    final double north;

    Canvas(Scene scene, Sketch sketch) {
        Optional<CoordinateSystem> system = scene.files().flatMap(read -> read.loaded().system);
        globe = !sketch.schematic() && (system.isPresent() || scene.sample().inDegrees());
        toDegrees = system.filter(known -> globe)
                .map(known -> known.to(CoordinateSystem.WGS84))
                .orElse(unchanged -> {});
        Column x = Column.wrap(sketch.x());
        Column y = Column.wrap(sketch.y());
        acrossDateLine = scene.sample().inDegrees()
                && x.min() < 0
                && x.max() > 0
                && Arrays.stream(sketch.x()).allMatch(east -> Math.abs(east) > 60);
        double longest = Math.max(x.max() - x.min(), y.max() - y.min());
        span = longest > 1e-300 ? 2 * longest : 1;
        west = x.min() - span / 4;
        north = y.max() + span / 4;
        double[] flat = new double[2 * x.size()];
        Arrays.setAll(flat, k -> (k % 2 == 0 ? x : y).get(k / 2));
        nodes = project(flat);
        List<double[]> all = Stream.of(
                        Stream.of(nodes),
                        sketch.marks().stream().map(this::project),
                        sketch.lines().stream().map(line -> project(line.coordinates())))
                .flatMap(Function.identity())
                .toList();
        DoubleSummaryStatistics across = range(all, 0);
        DoubleSummaryStatistics down = range(all, 1);
        // The margin leaves room for the zones and the terrain around the places.
        double extent = Math.max(1e-7, Math.max(across.getMax() - across.getMin(), down.getMax() - down.getMin()));
        left = across.getMin() - MARGIN * extent;
        top = down.getMin() - MARGIN * extent;
        side = (1 + 2 * MARGIN) * extent;
    }

    /** Returns the rings of a scene's zones. */
    static Stream<double[]> outlines(Scene scene) {
        return scene.files().flatMap(Assembled::zones).stream()
                .flatMap(zones -> zones.polygons().stream())
                .flatMap(List::stream)
                .flatMap(List::stream);
    }

    private static DoubleSummaryStatistics range(List<double[]> all, int axis) {
        return all.stream()
                .flatMapToDouble(places -> IntStream.range(0, places.length / 2).mapToDouble(k -> places[2 * k + axis]))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    /** Takes and returns x and y in turn. */
    double[] project(double[] coordinates) {
        double[] places = coordinates.clone();
        toDegrees.accept(places);
        for (int k = 0; k < places.length; k += 2) {
            if (globe) {
                double latitude = Math.toRadians(Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, places[k + 1])));
                places[k] = places[k] / 360 + (acrossDateLine && places[k] < 0 ? 1.5 : 0.5);
                places[k + 1] = 0.5 - Math.log(Math.tan(Math.PI / 4 + latitude / 2)) / (2 * Math.PI);
            } else {
                places[k] = (places[k] - west) / span;
                places[k + 1] = (north - places[k + 1]) / span;
            }
        }
        return places;
    }

    /** Returns the step of a coordinate in a projected array. */
    char step(double[] places, int index) {
        return (char) Math.max(
                0, Math.min(STEPS, Math.round((places[index] - (index % 2 == 0 ? left : top)) / side * STEPS)));
    }
}
