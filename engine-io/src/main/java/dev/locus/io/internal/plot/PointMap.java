package dev.locus.io.internal.plot;

import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.street.StreetNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Points on their first two axes: as dots sized by weight, as the cells of their raster, or binned if there are many. */
public final class PointMap implements Picture {
    private static final int MOST_DOTS = 6000;
    private static final int MOST_BINS = 360;
    private static final int LEAST_RASTER = 100;
    private static final double AXIS_LEFT = 58;
    private static final double AXIS_BELOW = 40;

    private final Space points;
    private final List<String> axisNames;
    private final Colouring colouring;
    private final boolean acrossDateLine;
    private final Column x;
    private final Column y;
    private final double cell;
    private final boolean inDegrees;
    private final Viewport frame;

    PointMap(Space points, boolean inDegrees, List<String> axisNames, Colouring colouring) {
        this.points = points;
        this.axisNames = axisNames;
        this.inDegrees = inDegrees;
        this.colouring = colouring;
        acrossDateLine = inDegrees && straddlesDateLine(points.axes().get(0));
        x = acrossDateLine
                ? Column.wrap(Arrays.stream(points.axes().get(0).toArray())
                        .map(this::eastwards)
                        .toArray())
                : points.axes().get(0);
        y = points.axes().size() > 1 ? points.axes().get(1) : Column.filled(points.size(), 0);
        cell = cellOf(colouring.scene());
        double aspect = inDegrees ? Math.max(0.2, Math.cos(Math.toRadians((y.min() + y.max()) / 2))) : 1;
        frame = Viewport.fitting(
                x.min() - cell / 2, x.max() + cell / 2, y.min() - cell / 2, y.max() + cell / 2, aspect);
    }

    /** The side of a cell if the points are a raster, or else 0. */
    public static double cellOf(Scene scene) {
        Space space = scene.space();
        if (space.measure().isEmpty()
                && scene.files()
                        .filter(read -> List.of("grid", "geotiff").contains(read.loaded().format))
                        .isPresent()) {
            // On streets or a terrain the cells are no longer a mesh, but neighbours in a row still follow each other.
            Column x = space.axes().get(0);
            Column y = space.axes().get(1);
            return IntStream.range(1, Math.min(space.size(), 10_000))
                    .filter(node -> y.get(node) == y.get(node - 1)
                            && x.get(node) > x.get(node - 1)
                            && space.weights().get(node) * space.weights().get(node - 1) > 0)
                    .mapToDouble(node -> x.get(node) - x.get(node - 1))
                    .min()
                    .orElse(0);
        }
        return space instanceof PointSet set
                        && set.dimension() == 2
                        && set.size() >= LEAST_RASTER
                        && set.mesh().spacing().isPresent()
                        && set.mesh().fill() > 0.1
                ? set.mesh().spacing().getAsDouble()
                : 0;
    }

    /** Whether the longitudes lie on both sides of 180°, and none within 60° of 0°. */
    private static boolean straddlesDateLine(Column longitudes) {
        return longitudes.min() < 0
                && longitudes.max() > 0
                && IntStream.range(0, longitudes.size()).allMatch(i -> Math.abs(longitudes.get(i)) > 60);
    }

    private double eastwards(double longitude) {
        return acrossDateLine && longitude < 0 ? longitude + 360 : longitude;
    }

    @Override
    public double width() {
        return AXIS_LEFT + frame.width();
    }

    @Override
    public double height() {
        return frame.height() + AXIS_BELOW;
    }

    @Override
    public double[] locate(Location location, int index) {
        double[] at = Arrays.copyOf(
                location.edge().map(Location.OnEdge::from).orElse(location).coordinates(), 2);
        return new double[] {AXIS_LEFT + frame.x(eastwards(at[0])), frame.y(at[1])};
    }

    @Override
    public void draw(Svg svg) {
        svg.open("transform='translate(" + Svg.number(AXIS_LEFT) + " 0)'");
        drawAxes(svg);
        drawLines(svg);
        if (cell > 0 || points.weights().positives() > MOST_DOTS) {
            drawBins(svg);
        } else {
            drawDots(svg);
        }
        drawScale(svg);
        svg.close();
    }

    /** Streets, or the edges of a network, each in the colour of its first end. Corners within a pixel of the last are left out. */
    private void drawLines(Svg svg) {
        Map<Integer, StringBuilder> strokes = new TreeMap<>();
        for (StreetNetwork.Line line : Lines.of(colouring.scene())) {
            double[] at = line.coordinates();
            StringBuilder path = strokes.computeIfAbsent(colouring.shadeOf(line.from()), shade -> new StringBuilder());
            double[] last = {};
            for (int k = 0; k < at.length; k += 2) {
                double[] corner = {frame.x(eastwards(at[k])), frame.y(at[k + 1])};
                if (k == 0 || k == at.length - 2 || Math.hypot(corner[0] - last[0], corner[1] - last[1]) > 1) {
                    path.append(k == 0 ? 'M' : 'L').append(Svg.point(corner[0], corner[1]));
                    last = corner;
                }
            }
        }
        strokes.forEach((shade, path) -> svg.path(
                path,
                "fill='none' stroke-width='.6' stroke-opacity='.5' stroke='"
                        + (shade < 0 ? "#999" : Colouring.colour(shade)) + "'"));
    }

    private void drawScale(Svg svg) {
        Optional<Unit> own = colouring
                .scene()
                .files()
                .flatMap(read -> read.loaded().system)
                .flatMap(CoordinateSystem::unit)
                .or(() -> colouring
                        .scene()
                        .files()
                        .filter(read -> points.measure().isPresent())
                        .flatMap(read -> read.loaded().unit));
        OptionalDouble kilometres = inDegrees
                ? OptionalDouble.of(111.195)
                : own.map(unit -> unit.convert(1, Unit.KILOMETRE)).orElse(OptionalDouble.empty());
        double perPixel = kilometres.orElse(1) / frame.scaleY();
        double length = Svg.roundStep(140 * perPixel);
        svg.path(
                "M14 " + Svg.number(frame.height() - 16) + "v5h" + Svg.number(length / perPixel) + "v-5",
                "fill='none' stroke='#222'");
        Labels.write(
                svg,
                20 + length / perPixel,
                frame.height() - 10,
                Numbers.rounded(length, 3)
                        + (kilometres.isPresent()
                                ? " km"
                                : own.map(unit -> " " + unit).orElse("")),
                "start");
    }

    private void drawDots(Svg svg) {
        Column weights = points.weights();
        double least = Math.max(1.3, Math.min(4, 60 / Math.sqrt(weights.positives() + 1.0)));
        double growth = weights.hasEqualPositives()
                ? 0
                : Math.min(11, 4 * Math.sqrt(weights.max() * weights.positives() / weights.sum()) - 3);
        int[] order = weights.ascendingOrder();
        svg.open("fill-opacity='.72' stroke='#fff' stroke-width='.4'");
        for (int rank = order.length - 1; rank >= order.length - weights.positives(); rank--) {
            int i = order[rank];
            svg.circle(
                    frame.x(x.get(i)),
                    frame.y(y.get(i)),
                    least + growth * Math.sqrt(weights.get(i) / weights.max()),
                    "fill='" + Colouring.colour(colouring.shadeOf(i)) + "'");
        }
        svg.close();
    }

    /** A bin of a raster is a whole number of its cells, or the map would show stripes. */
    private void drawBins(Svg svg) {
        double across = x.max() - x.min() + cell;
        double down = y.max() - y.min() + cell;
        double longest = Math.max(across, down);
        double size = cell > 0
                ? cell * Math.ceil(longest / cell / MOST_BINS - 1e-6)
                : longest > 0 ? longest / (0.6 * MOST_BINS) : 1;
        double left = x.min() - cell / 2;
        double top = y.max() + cell / 2;
        Bins bins = new Bins((int) (across / size) + 1, (int) (down / size) + 1);
        for (int i = 0; i < points.size(); i++) {
            bins.add(
                    (x.get(i) - left) / size,
                    (top - y.get(i)) / size,
                    points.weights().get(i),
                    colouring.shadeOf(i));
        }
        bins.draw(svg, frame.x(left), frame.y(top), size * frame.scaleX(), size * frame.scaleY());
        svg.text(
                frame.width(),
                frame.height() + 34,
                "darker cells hold more demand",
                "font-size='10.5' fill='#666' text-anchor='end'");
    }

    private void drawAxes(Svg svg) {
        svg.open("font-size='10.5' fill='#555'");
        for (double tick :
                ticks(frame.minX() - frame.left() / frame.scaleX(), frame.width() / frame.scaleX(), frame.width())) {
            svg.line(frame.x(tick), 0, frame.x(tick), frame.height() + 4, "#e6e6e6");
            double label = acrossDateLine && tick > 180 ? tick - 360 : tick;
            svg.text(frame.x(tick), frame.height() + 17, Numbers.rounded(label, 12), "text-anchor='middle'");
        }
        svg.text(frame.width() / 2, frame.height() + 34, axisNames.get(0), "text-anchor='middle' font-size='12'");
        if (points.axes().size() > 1) {
            double span = frame.height() / frame.scaleY();
            for (double tick : ticks(frame.maxY() + frame.top() / frame.scaleY() - span, span, frame.height())) {
                svg.line(-4, frame.y(tick), frame.width(), frame.y(tick), "#e6e6e6");
                svg.text(-7, frame.y(tick) + 3.5, Numbers.rounded(tick, 12), "text-anchor='end'");
            }
            svg.text(
                    -frame.height() / 2,
                    -64,
                    axisNames.get(1),
                    "text-anchor='middle' font-size='12' transform='rotate(-90)'");
        }
        svg.rectangle(0, 0, frame.width(), frame.height(), "fill='none' stroke='#999'");
        svg.close();
    }

    static double[] ticks(double from, double span, double pixels) {
        double step = Svg.roundStep(span * 170 / pixels);
        double first = Math.ceil(from / step);
        return IntStream.range(0, 20)
                .mapToDouble(i -> (first + i) * step)
                .filter(tick -> tick <= from + span)
                .toArray();
    }
}
