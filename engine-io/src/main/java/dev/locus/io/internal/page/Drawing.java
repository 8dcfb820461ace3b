package dev.locus.io.internal.page;

import dev.locus.api.Column;
import dev.locus.api.Terrain;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.plot.PointMap;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.read.Grid;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.internal.terrain.Landscape;
import dev.locus.io.output.JsonOutput;
import dev.locus.io.output.Terminal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The map of one view as lists of numbers, thinned to keep the page small. */
final class Drawing {
    /** Up to this many dots have their names and exact weights. */
    private static final int MOST_NAMED = 3000;

    private static final int MOST_LINE_NUMBERS = 400_000;
    private static final int MOST_OUTLINE_NUMBERS = 120_000;

    /** A distance is sent in 11 bits, as its place among this many steps in the square root of its share of the longest. */
    static final int DISTANCE_STEPS = 2047;

    private static final double EQUATOR_METRES = 40_075_017;

    private final Scene scene;
    private final Canvas canvas;
    private final Blobs blobs;
    private final Bands bands;
    private final int mostDots;

    Drawing(Scene scene, Canvas canvas, Blobs blobs, Bands bands, int mostDots) {
        this.scene = scene;
        this.canvas = canvas;
        this.blobs = blobs;
        this.bands = bands;
        this.mostDots = mostDots;
    }

    /**
     * Returns the demand. A dot's place is its x, its y and the root of its share of the largest weight. Its trip is its facility, from 1 or else 0, and
     * then its distance x 32 + its band x 4 + its state.
     */
    Map<String, Object> demand(IntUnaryOperator stateOf) {
        Column weights = scene.space().weights();
        int[] nodes = IntStream.range(0, weights.size())
                .filter(node -> weights.get(node) > 0)
                .toArray();
        double cell = PointMap.cellOf(scene);
        boolean binned = nodes.length > mostDots;
        int bins = (int) (1.4 * Math.sqrt(mostDots));
        int bin = binned ? Canvas.STEPS / bins + 1 : 1;
        // A dot is a node, or the heaviest in its bin. A raster's bins hold unequal numbers of cells, so they are not
        // added up.
        int[] heaviest = binned ? new int[bins * bins] : nodes;
        double[] amounts = new double[heaviest.length];
        for (int k = 0; k < nodes.length; k++) {
            int node = nodes[k];
            int dot = binned
                    ? canvas.step(canvas.nodes, 2 * node) / bin * bins + canvas.step(canvas.nodes, 2 * node + 1) / bin
                    : k;
            heaviest[dot] = amounts[dot] == 0 || weights.get(node) > weights.get(heaviest[dot]) ? node : heaviest[dot];
            amounts[dot] = cell > 0 ? Math.max(amounts[dot], weights.get(node)) : amounts[dot] + weights.get(node);
        }
        Column column = Column.wrap(amounts);
        int[] order = Arrays.stream(column.ascendingOrder())
                .filter(dot -> amounts[dot] > 0)
                .toArray();
        double longest = Arrays.stream(nodes)
                .mapToDouble(this::distance)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        StringBuilder places = new StringBuilder();
        StringBuilder trips = new StringBuilder();
        for (int dot : order) {
            int node = heaviest[dot];
            for (int axis = 0; axis < 2; axis++) {
                places.append((char) Math.min(
                        Canvas.STEPS, canvas.step(canvas.nodes, 2 * node + axis) / bin * bin + bin / 2));
            }
            places.append((char) Math.round(Canvas.STEPS * Math.sqrt(amounts[dot] / column.max())));
            long step = longest > 0 && Double.isFinite(distance(node))
                    ? Math.round(DISTANCE_STEPS * Math.sqrt(distance(node) / longest))
                    : 0;
            trips.append(facility(node))
                    .append((char) (32 * step + 4L * bands.of(distance(node)) + stateOf.applyAsInt(node)));
        }
        boolean named = !binned && nodes.length <= MOST_NAMED;
        return JsonOutput.object(
                "places",
                blobs.add(places),
                "trips",
                blobs.add(trips),
                "named",
                blobs.add(Arrays.stream(order)
                        .filter(dot -> named)
                        .mapToObj(dot -> name(heaviest[dot]))
                        .collect(Collectors.joining("\n"))),
                "binned",
                binned,
                "heaviest",
                column.max(),
                "longest",
                longest * scene.sample().wording().scale(),
                "equal",
                !binned && weights.hasEqualPositives(),
                "cell",
                binned ? List.of(bin * canvas.side / Canvas.STEPS, false, false) : cellSides(cell));
    }

    private double distance(int node) {
        return scene.hasFacilities() ? scene.distance()[node] : 0;
    }

    private char facility(int node) {
        return (char) Math.min(Canvas.STEPS, scene.hasFacilities() ? scene.facility()[node] + 1 : 0);
    }

    /** Returns the side of a raster's cell, and whether its width and its height grow away from the equator; nothing for dots. */
    private List<Object> cellSides(double cell) {
        if (cell == 0) {
            return List.of();
        }
        if (!canvas.globe || scene.sample().inDegrees()) {
            return List.of(cell / (canvas.globe ? 360 : canvas.span), false, canvas.globe);
        }
        double metres = scene.files()
                .flatMap(read -> read.loaded().system)
                .flatMap(CoordinateSystem::unit)
                .map(unit -> unit.convert(cell, Unit.METRE).orElse(cell))
                .orElse(cell);
        return List.of(1.03 * metres / EQUATOR_METRES, true, true);
    }

    /** A dot's id, name and weight, with tabs between them. */
    private String name(int node) {
        return Stream.of(
                        scene.space().ids().get(node),
                        View.shortened(scene.files()
                                .map(read -> read.names().ofNode().apply(node))
                                .orElse("")),
                        Numbers.readable(scene.space().weights().get(node)))
                .map(Terminal::safe)
                .collect(Collectors.joining("\t"));
    }

    /** Returns the travel time over all of a terrain, on every so many of its cells: their places as for dots, and their bands. */
    Map<String, Object> terrain(Terrain terrain, Landscape landscape, int[] sites) {
        Grid grid = landscape.grid();
        int stride = (int) Math.ceil(Math.sqrt(grid.cells() / (0.5 * mostDots)));
        double[] minutes = terrain.minutesByCell(sites);
        Consumer<double[]> move = grid.frame()
                .known()
                .flatMap(own ->
                        scene.files().flatMap(read -> read.loaded().system).map(own::to))
                .orElse(unchanged -> {});
        StringBuilder places = new StringBuilder();
        StringBuilder times = new StringBuilder();
        for (int row = stride / 2; row < grid.rows(); row += stride) {
            for (int column = stride / 2; column < grid.columns(); column += stride) {
                int cell = row * grid.columns() + column;
                double[] at = {grid.x(cell), grid.y(cell)};
                move.accept(at);
                at = canvas.project(at);
                if (terrain.surface().isOpen(cell)
                        && canvas.step(at, 0) % Canvas.STEPS > 0
                        && canvas.step(at, 1) % Canvas.STEPS > 0) {
                    places.append(canvas.step(at, 0)).append(canvas.step(at, 1)).append('\0');
                    times.append((char) bands.of(minutes[cell]));
                }
            }
        }
        double metres = stride * terrain.surface().cellHeight(0);
        return JsonOutput.object(
                "places",
                blobs.add(places),
                "bands",
                blobs.add(times),
                "cell",
                !canvas.globe
                        ? List.of(stride * grid.width() / canvas.span, false, false)
                        : List.of(1.03 * metres / EQUATOR_METRES, !grid.frame().degrees(), true));
    }

    /** Returns the streets or edges: their corners, and for each the facility of its first end. */
    Map<String, Object> lines(List<StreetNetwork.Line> lines) {
        BitSet kept = new BitSet();
        int corners = blobs.add(thinned(lines.stream().map(StreetNetwork.Line::coordinates), MOST_LINE_NUMBERS, kept));
        StringBuilder facilities = new StringBuilder();
        kept.stream()
                .filter(any -> scene.streets().isEmpty())
                .forEach(k -> facilities.append(facility(lines.get(k).from())));
        return JsonOutput.object("corners", corners, "facilities", blobs.add(facilities));
    }

    /** Returns the outlines of the zones. */
    int outlines() {
        return blobs.add(thinned(Canvas.outlines(scene), MOST_OUTLINE_NUMBERS, new BitSet()));
    }

    /** Each line is its count of corners and then the corners. Corners and lines too small to matter go first, and those that stay are marked. */
    private CharSequence thinned(Stream<double[]> lines, int mostNumbers, BitSet kept) {
        List<double[]> projected = lines.map(canvas::project).toList();
        for (int least = 0; ; least = 2 * least + 8) {
            StringBuilder packed = new StringBuilder();
            kept.clear();
            for (int k = 0; k < projected.size() && packed.length() <= mostNumbers; k++) {
                String corners = corners(projected.get(k), least);
                if (corners.length() >= 4) {
                    packed.append((char) (corners.length() / 2)).append(corners);
                    kept.set(k);
                }
            }
            if (packed.length() <= mostNumbers) {
                return packed;
            }
        }
    }

    /** Corners move to a lattice, so that lines which shrink to nothing leave no gap between their neighbours. */
    private String corners(double[] places, int least) {
        StringBuilder corners = new StringBuilder();
        for (int k = 0; k < places.length && corners.length() < 2 * Canvas.STEPS; k += 2) {
            char x = (char) (canvas.step(places, k) / (least + 1) * (least + 1));
            char y = (char) (canvas.step(places, k + 1) / (least + 1) * (least + 1));
            int end = corners.length();
            if (end == 0 || corners.charAt(end - 2) != x || corners.charAt(end - 1) != y) {
                corners.append(x).append(y);
            }
        }
        return corners.toString();
    }
}
