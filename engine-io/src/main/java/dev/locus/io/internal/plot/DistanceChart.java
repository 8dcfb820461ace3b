package dev.locus.io.internal.plot;

import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.Space;
import dev.locus.api.spi.Numbers;
import java.util.SplittableRandom;

/** A cost table has no geometry, so each facility gets a row, with its demand along it by cost. */
final class DistanceChart implements Picture {
    private static final int MOST_DOTS = 15_000;
    private static final double LEFT = 36;

    private final Space space;
    private final Scene scene;
    private final Colouring colouring;
    private final double rowHeight;
    private final double span;

    DistanceChart(Space space, Colouring colouring) {
        this.space = space;
        this.colouring = colouring;
        scene = colouring.scene();
        rowHeight = Math.min(56, SIDE / Math.max(1, scene.marks().size()));
        span = scene.worstDistance() > 0 ? 1.03 * scene.worstDistance() : 1;
    }

    @Override
    public double width() {
        return SIDE;
    }

    @Override
    public double height() {
        return rowHeight * scene.marks().size() + 40;
    }

    @Override
    public double[] locate(Location location, int index) {
        return new double[] {10, rowHeight * (index + 0.5)};
    }

    @Override
    public void draw(Svg svg) {
        double bottom = height() - 40;
        for (double tick : PointMap.ticks(0, span, SIDE)) {
            svg.line(x(tick), 0, x(tick), bottom + 4, "#e0e0e0");
            svg.text(
                    x(tick),
                    bottom + 17,
                    Numbers.rounded(tick, 12),
                    "font-size='10.5' fill='#555' text-anchor='middle'");
        }
        svg.text(
                x(span / 2),
                bottom + 34,
                "cost of each demand from its facility"
                        + (scene.sample().unit().isEmpty()
                                ? ""
                                : ", in" + scene.sample().unit()),
                "fill='#555' text-anchor='middle'");
        Column weights = space.weights();
        SplittableRandom jitter = new SplittableRandom(1);
        svg.open("fill-opacity='.65'");
        for (int i = 0; i < scene.facility().length; i += 1 + space.size() / MOST_DOTS) {
            int facility = scene.facility()[i];
            if (weights.get(i) > 0 && facility >= 0) {
                svg.circle(
                        x(scene.distance()[i]),
                        rowHeight * (facility + jitter.nextDouble(0.25, 0.75)),
                        1.5 + 3.5 * Math.sqrt(weights.get(i) / weights.max()),
                        "fill='" + Colouring.colour(colouring.shade(facility)) + "'");
            }
        }
        svg.close();
    }

    private double x(double cost) {
        return LEFT + cost / span * (SIDE - LEFT);
    }
}
