package dev.locus.io.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Writes names beside their nodes, each on the side where it hides least of the lines and of the names before it. */
final class Labels {
    private static final double FONT_SIZE = 10.5;
    private static final double CLEARANCE = 12;
    private static final int SIDES = 12;
    private static final double LINE_STEP = 4;

    private final Box page;
    private final List<Box> taken = new ArrayList<>();

    private record Box(double left, double top, double right, double bottom) {
        static Box around(double x, double y, double width, double height) {
            return new Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
        }

        double overlap(Box other) {
            return Math.max(0, Math.min(right, other.right) - Math.max(left, other.left))
                    * Math.max(0, Math.min(bottom, other.bottom) - Math.max(top, other.top));
        }
    }

    Labels(double width, double height) {
        page = new Box(0, 0, width, height);
    }

    void avoidLine(double x0, double y0, double x1, double y1) {
        int steps = (int) (Math.hypot(x1 - x0, y1 - y0) / LINE_STEP) + 1;
        for (int i = 0; i <= steps; i++) {
            taken.add(Box.around(x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps, LINE_STEP, LINE_STEP));
        }
    }

    void avoidNode(double x, double y) {
        taken.add(Box.around(x, y, CLEARANCE, CLEARANCE));
    }

    void writeBeside(Svg svg, double x, double y, String name) {
        double width = Svg.widthOf(name, FONT_SIZE);
        Box best = IntStream.range(0, SIDES)
                .mapToDouble(side -> 2 * Math.PI * side / SIDES)
                .mapToObj(angle -> Box.around(
                        x + Math.cos(angle) * (CLEARANCE + width / 2),
                        y - Math.sin(angle) * (CLEARANCE + FONT_SIZE / 2),
                        width,
                        FONT_SIZE))
                .min(Comparator.comparingLong(this::harm))
                .orElseThrow();
        taken.add(best);
        write(svg, (best.left + best.right) / 2, best.bottom - 1.5, name, "middle");
    }

    static void write(Svg svg, double x, double y, String name, String anchor) {
        svg.text(
                x,
                y,
                name,
                "font-size='" + FONT_SIZE + "' text-anchor='" + anchor
                        + "' fill='#333' stroke='#fff' stroke-width='2.5' paint-order='stroke'");
    }

    /** The area hidden or off the page, in whole pixels so that equally good sides tie and the first wins. */
    private long harm(Box label) {
        return Math.round(
                taken.stream().mapToDouble(label::overlap).sum() + label.overlap(label) - label.overlap(page));
    }
}
