package dev.locus.io.internal.page;

import dev.locus.api.Column;
import dev.locus.api.Unit;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.plot.Colouring;
import dev.locus.io.internal.plot.PointMap;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.street.StreetNetwork;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The demand and the lines of a page, packed as unsigned 16-bit numbers in Base64, and thinned to keep the page under 5 MB. */
final class Drawing {
    private static final int MOST_DOTS = 150_000;
    private static final int BINS = 500;
    private static final int MOST_LINE_NUMBERS = 500_000;
    private static final int MOST_NAMED = 3000;
    private static final int LEVELS = 255;

    private final Scene scene;
    private final Canvas canvas;
    private final Colouring colouring;

    Drawing(Scene scene, Canvas canvas, Colouring colouring) {
        this.scene = scene;
        this.canvas = canvas;
        this.colouring = colouring;
    }

    /** Each dot is x, y, its facility from 1 or else 0, and its shade from 1 times 256 plus the root of its weight in 255ths. */
    Map<String, Object> demand() {
        Column weights = scene.space().weights();
        int[] nodes = IntStream.range(0, weights.size())
                .filter(node -> weights.get(node) > 0)
                .toArray();
        double cell = PointMap.cellOf(scene.space());
        boolean binned = nodes.length > MOST_DOTS;
        int bin = binned ? Canvas.STEPS / BINS + 1 : 1;
        // A dot is a node, or the heaviest in its bin. A raster's bins hold unequal numbers of cells, so they are not
        // added up.
        int[] heaviest = binned ? new int[BINS * BINS] : nodes;
        double[] amounts = new double[heaviest.length];
        for (int k = 0; k < nodes.length; k++) {
            int node = nodes[k];
            int dot = binned
                    ? canvas.step(canvas.nodes, 2 * node) / bin * BINS + canvas.step(canvas.nodes, 2 * node + 1) / bin
                    : k;
            heaviest[dot] = amounts[dot] == 0 || weights.get(node) > weights.get(heaviest[dot]) ? node : heaviest[dot];
            amounts[dot] = cell > 0 ? Math.max(amounts[dot], weights.get(node)) : amounts[dot] + weights.get(node);
        }
        Column column = Column.wrap(amounts);
        int[] order = Arrays.stream(column.ascendingOrder())
                .filter(dot -> amounts[dot] > 0)
                .toArray();
        StringBuilder packed = new StringBuilder();
        for (int dot : order) {
            int node = heaviest[dot];
            int facility = scene.hasFacilities() ? scene.facility()[node] : -1;
            packed.append((char) Math.min(Canvas.STEPS, canvas.step(canvas.nodes, 2 * node) / bin * bin + bin / 2))
                    .append((char) Math.min(
                            Canvas.STEPS, canvas.step(canvas.nodes, 2 * node + 1) / bin * bin + bin / 2))
                    .append((char) Math.min(Canvas.STEPS, facility + 1))
                    .append((char)
                            (256L * (shade(node) + 1) + Math.round(LEVELS * Math.sqrt(amounts[dot] / column.max()))));
        }
        boolean named = !binned && nodes.length <= MOST_NAMED;
        return Map.of(
                "dots",
                base64(packed),
                "binned",
                binned,
                "equal",
                !binned && weights.hasEqualPositives(),
                "cell",
                cellSides(cell, nodes, binned ? canvas.side / BINS : 0),
                "names",
                Arrays.stream(order)
                        .filter(dot -> named)
                        .mapToObj(dot -> name(heaviest[dot]))
                        .toList(),
                "figures",
                Arrays.stream(order)
                        .filter(dot -> named)
                        .mapToObj(dot -> figures(heaviest[dot]))
                        .toList());
    }

    /** The width and height of a square of the raster or a bin; none for dots. On the globe they are for the equator, and the page stretches them. */
    private List<Object> cellSides(double cell, int[] nodes, double bin) {
        if (bin > 0 || cell == 0 || nodes.length == 0) {
            return bin > 0 ? List.of(bin, false, false) : List.of();
        }
        if (!canvas.globe || scene.sample().inDegrees()) {
            return List.of(cell / (canvas.globe ? 360 : canvas.span), false, canvas.globe);
        }
        double metres = scene.files()
                .flatMap(read -> read.loaded().system)
                .flatMap(CoordinateSystem::unit)
                .map(unit -> unit.convert(cell, Unit.METRE).orElse(cell))
                .orElse(cell);
        return List.of(1.03 * metres / 40_075_017, true, true);
    }

    private String name(int node) {
        String own =
                scene.files().map(read -> read.names().ofNode().apply(node)).orElse("");
        return Page.shortened(own.isEmpty() ? scene.space().ids().get(node) : own);
    }

    private String figures(int node) {
        return "demand " + Page.figure(scene.space().weights().get(node))
                + (scene.hasFacilities() && Double.isFinite(scene.distance()[node])
                        ? ", distance " + Page.figure(scene.distance()[node])
                                + scene.sample().unit()
                        : "");
    }

    private int shade(int node) {
        return scene.hasFacilities() ? colouring.shade(scene.facility()[node]) : 0;
    }

    /** Each line is its count of corners, its facility and shade as for a dot, and the corners. Corners and lines too small to matter go first. */
    String lines(List<StreetNetwork.Line> lines) {
        List<double[]> projected =
                lines.stream().map(line -> canvas.project(line.coordinates())).toList();
        for (int least = 0; ; least = 2 * least + 8) {
            StringBuilder packed = new StringBuilder();
            for (int k = 0; k < lines.size() && packed.length() <= MOST_LINE_NUMBERS; k++) {
                int node = lines.get(k).from();
                String corners = corners(projected.get(k), least);
                if (corners.length() >= 4) {
                    packed.append((char) (corners.length() / 2))
                            .append((char)
                                    Math.min(Canvas.STEPS, scene.hasFacilities() ? scene.facility()[node] + 1 : 0))
                            .append((char) (shade(node) + 1))
                            .append(corners);
                }
            }
            if (packed.length() <= MOST_LINE_NUMBERS) {
                return base64(packed);
            }
        }
    }

    /** Corners move to a lattice, so that lines which shrink to nothing leave no gap between their neighbours. */
    private String corners(double[] places, int least) {
        StringBuilder corners = new StringBuilder();
        for (int k = 0; k < places.length && corners.length() < Canvas.STEPS; k += 2) {
            char x = (char) (canvas.step(places, k) / (least + 1) * (least + 1));
            char y = (char) (canvas.step(places, k + 1) / (least + 1) * (least + 1));
            int end = corners.length();
            if (end == 0 || corners.charAt(end - 2) != x || corners.charAt(end - 1) != y) {
                corners.append(x).append(y);
            }
        }
        return corners.toString();
    }

    private static String base64(CharSequence numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * numbers.length()).order(ByteOrder.LITTLE_ENDIAN);
        numbers.chars().forEach(number -> bytes.putChar((char) number));
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
