package dev.locus.io.internal.plot;

import dev.locus.api.Result;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.write.Series;
import dev.locus.io.internal.write.TextSummary;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The objective against the number of facilities. An answer that is not proven has a whisker to its bound. */
public final class CurveChart {
    private static final double LEFT = 110;
    private static final double TOP = 70;
    private static final double WIDTH = 660;
    private static final double HEIGHT = 380;

    private CurveChart() {}

    public static String of(Series curve) {
        List<Series.Entry> solved = curve.entries().stream()
                .filter(entry -> entry.outcome()
                        .map(outcome -> outcome.result().objective().isPresent())
                        .orElse(false))
                .toList();
        double first = Double.parseDouble(curve.entries().get(0).label()) - 0.5;
        double span = curve.entries().size();
        double top = 1.05
                * curve.outcomes()
                        .mapToDouble(outcome -> Math.max(
                                outcome.result().objective().orElse(0),
                                outcome.result().bound().orElse(0)))
                        .reduce(Double.MIN_NORMAL, Math::max);
        DoubleUnaryOperator x = p -> LEFT + (p - first) / span * WIDTH;
        DoubleUnaryOperator y = value -> TOP + HEIGHT * (1 - value / top);
        Svg svg = new Svg(LEFT + WIDTH + 30, TOP + HEIGHT + 60, curve.headline());
        svg.text(28, 32, curve.headline(), "font-size='17' font-weight='600'");
        svg.text(28, 52, curve.outcomes().findFirst().map(TextSummary::measures).orElse(""), "fill='#555'");
        for (double tick : PointMap.ticks(0, top, 2 * HEIGHT)) {
            svg.line(LEFT, y.applyAsDouble(tick), LEFT + WIDTH, y.applyAsDouble(tick), "#e0e0e0");
            svg.text(
                    LEFT - 8,
                    y.applyAsDouble(tick) + 4,
                    Numbers.readable(tick),
                    "font-size='10.5' fill='#555' text-anchor='end'");
        }
        for (double tick : PointMap.ticks(first, span, Math.min(2 * WIDTH, 170 * span))) {
            svg.text(
                    x.applyAsDouble(tick),
                    TOP + HEIGHT + 18,
                    Numbers.rounded(tick, 9),
                    "font-size='10.5' fill='#555' text-anchor='middle'");
        }
        svg.text(LEFT + WIDTH / 2, TOP + HEIGHT + 42, "new facilities", "text-anchor='middle'");
        StringBuilder line = new StringBuilder();
        for (Series.Entry entry : solved) {
            Result<?> result = entry.outcome().orElseThrow().result();
            double across = x.applyAsDouble(Double.parseDouble(entry.label()));
            double objective = result.objective().orElseThrow();
            line.append(line.isEmpty() ? 'M' : 'L').append(Svg.point(across, y.applyAsDouble(objective)));
            svg.line(
                    across,
                    y.applyAsDouble(objective),
                    across,
                    y.applyAsDouble(result.bound().orElse(objective)),
                    Colouring.colour(5));
            svg.circle(
                    across,
                    y.applyAsDouble(objective),
                    solved.size() > 60 ? 1.5 : 4,
                    "fill='" + Colouring.colour(0) + "'");
        }
        svg.path(line, "fill='none' stroke-width='2' stroke='" + Colouring.colour(0) + "'");
        return svg.finish();
    }
}
