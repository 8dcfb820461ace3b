package dev.locus.io.internal.plot;

import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.Network;
import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A network laid out, each half of an edge in the colour of its end, or a phylogeny as a rooted tree. */
final class NetworkPicture implements Picture {
    private static final int MOST_LINES = 30_000;
    private static final int MOST_DOTS = 3000;
    private static final int MOST_LABELS = 60;
    private static final int LONGEST_LABEL = 26;
    private static final double SCALE_BAR = 34;
    private static final double LABEL_WIDTH = 150;

    private final Network network;
    private final boolean phylogeny;
    private final Colouring colouring;
    private final Skeleton tree;
    private final double[] x;
    private final double[] y;
    private final Viewport frame;
    private final boolean labelled;
    private final BitSet onPath;

    private interface Pen {
        void line(double x0, double y0, double x1, double y1, int shade);
    }

    NetworkPicture(Network network, boolean phylogeny, Colouring colouring) {
        this.network = network;
        this.phylogeny = phylogeny;
        this.colouring = colouring;
        tree = phylogeny ? Skeleton.of(network, 0) : Skeleton.centred(network);
        double[][] at = phylogeny ? Layouts.phylogram(tree) : Layouts.unrooted(network, tree);
        Column across = Column.wrap(at[0]);
        Column down = Column.wrap(at[1]);
        labelled = (phylogeny ? tree.leaves()[0] : network.size()) <= MOST_LABELS;
        if (phylogeny) {
            double height = Math.min(1.2 * SIDE, 24.0 * (tree.leaves()[0] + 1));
            double room = SIDE - 28 - (labelled ? LABEL_WIDTH : 0);
            frame = new Viewport(
                    0,
                    0,
                    across.max() > 0 ? room / across.max() : 1,
                    (height - 28) / Math.max(1, -down.min()),
                    14,
                    14,
                    SIDE,
                    height);
        } else {
            frame = Viewport.fitting(across.min(), across.max(), down.min(), down.max(), 1);
        }
        x = Arrays.stream(at[0]).map(frame::x).toArray();
        y = Arrays.stream(at[1]).map(frame::y).toArray();
        int[] ends = colouring.scene().marks().stream()
                .flatMapToInt(mark -> mark.at().site().stream())
                .toArray();
        onPath = colouring.scene().hasFacilities() || ends.length != 2 ? new BitSet() : tree.between(ends[0], ends[1]);
    }

    @Override
    public double width() {
        return frame.width() + (labelled && !phylogeny ? 50 : 0);
    }

    @Override
    public double height() {
        return frame.height() + SCALE_BAR;
    }

    @Override
    public double[] locate(Location location, int index) {
        if (location.edge().isEmpty()) {
            return new double[] {
                x[location.site().orElseThrow()], y[location.site().orElseThrow()]
            };
        }
        int from = location.edge().get().from().site().orElseThrow();
        int to = location.edge().get().to().site().orElseThrow();
        int lower = tree.parent()[from] == to ? from : to;
        double share =
                tree.length()[lower] > 0 ? Math.min(1, location.edge().get().offset() / tree.length()[lower]) : 0;
        return new double[] {
            x[from] + share * (x[to] - x[from]), phylogeny ? y[lower] : y[from] + share * (y[to] - y[from])
        };
    }

    @Override
    public void draw(Svg svg) {
        if (network.edgeCount() > MOST_LINES) {
            drawBinned(svg);
        } else {
            Map<Integer, StringBuilder> strokes = new TreeMap<>();
            trace((x0, y0, x1, y1, shade) -> {
                String from = Svg.point(x0, y0);
                String to = x0 == x1 ? "V" + Svg.number(y1) : y0 == y1 ? "H" + Svg.number(x1) : "L" + Svg.point(x1, y1);
                if (!from.equals(Svg.point(x1, y1))) {
                    strokes.computeIfAbsent(shade, key -> new StringBuilder())
                            .append('M')
                            .append(from)
                            .append(to);
                }
            });
            double width = Math.max(0.5, Math.min(2.2, (phylogeny ? 25 : 50) / Math.sqrt(network.size())));
            svg.open("fill='none' stroke-linecap='round' stroke-width='" + Svg.number(width) + "'");
            strokes.forEach((shade, path) -> svg.path(path, "stroke='" + Colouring.colour(shade) + "'"));
            svg.close();
        }
        drawNodes(svg);
        if (labelled) {
            drawNames(svg);
        }
        if (network.lengths().max() > 0) {
            double length = Svg.roundStep(140 / frame.scaleX());
            svg.path(
                    "M14 " + Svg.number(height() - 14) + "v5h" + Svg.number(length * frame.scaleX()) + "v-5",
                    "fill='none' stroke='#444'");
            svg.text(
                    22 + length * frame.scaleX(),
                    height() - 7,
                    Numbers.rounded(length, 3)
                            + colouring.scene().sample().unit()
                            + (phylogeny ? "" : " (layout is schematic)"),
                    "font-size='11' fill='#555'");
        }
    }

    private void trace(Pen pen) {
        for (int e = 0; e < network.edgeCount(); e++) {
            int a = network.from(e);
            int b = network.to(e);
            int lower = tree.parent()[a] == b ? a : b;
            int upper = a + b - lower;
            int own = onPath.get(lower) ? 1 : colouring.shadeOf(lower);
            if (phylogeny) {
                pen.line(x[upper], y[upper], x[upper], y[lower], onPath.get(lower) ? 1 : colouring.shadeOf(upper));
                pen.line(x[upper], y[lower], x[lower], y[lower], own);
            } else if (onPath.get(lower) || own == colouring.shadeOf(upper)) {
                pen.line(x[a], y[a], x[b], y[b], own);
            } else {
                pen.line(x[lower], y[lower], (x[a] + x[b]) / 2, (y[a] + y[b]) / 2, own);
                pen.line(x[upper], y[upper], (x[a] + x[b]) / 2, (y[a] + y[b]) / 2, colouring.shadeOf(upper));
            }
        }
    }

    private void drawBinned(Svg svg) {
        double cell = 2.2;
        Bins bins = new Bins((int) (frame.width() / cell) + 1, (int) (frame.height() / cell) + 1);
        trace((x0, y0, x1, y1, shade) -> {
            int steps = (int) (Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)) / cell) + 1;
            for (int i = 0; i < steps; i++) {
                bins.add((x0 + (x1 - x0) * i / steps) / cell, (y0 + (y1 - y0) * i / steps) / cell, 1, shade);
            }
        });
        bins.draw(svg, 0, 0, cell, cell);
    }

    private void drawNodes(Svg svg) {
        Column weights = network.weights();
        int demands = weights.positives();
        double largest = Math.max(1.2, Math.min(weights.hasEqualPositives() ? 3.6 : 7, 70 / Math.sqrt(demands + 1.0)));
        for (int node = 0; node < network.size() && demands <= (phylogeny ? MOST_LABELS : MOST_DOTS); node++) {
            if (weights.get(node) > 0) {
                svg.circle(
                        x[node],
                        y[node],
                        Math.max(1.2, largest * Math.sqrt(weights.get(node) / weights.max())),
                        "fill='" + Colouring.colour(colouring.shadeOf(node)) + "' stroke='#fff' stroke-width='.6'");
            }
        }
    }

    private void drawNames(Svg svg) {
        Labels labels = new Labels(width(), frame.height());
        if (!phylogeny) {
            trace((x0, y0, x1, y1, shade) -> labels.avoidLine(x0, y0, x1, y1));
            IntStream.range(0, network.size()).forEach(node -> labels.avoidNode(x[node], y[node]));
        }
        for (int node = 0; node < network.size(); node++) {
            String name = Svg.shortened(network.ids().get(node), LONGEST_LABEL);
            if (!phylogeny) {
                labels.writeBeside(svg, x[node], y[node], name);
            } else if (network.weights().get(node) > 0) {
                Labels.write(svg, x[node] + 13, y[node] + 3.5, name, "start");
            }
        }
    }
}
