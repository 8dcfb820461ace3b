package dev.locus.io.internal.plot;

import dev.locus.api.Location;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.internal.Numbers;
import dev.locus.io.Format;
import dev.locus.io.Instance;
import dev.locus.io.internal.write.Outcome;
import dev.locus.io.internal.write.TextSummary;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The page: a headline, the picture that suits the space, and a legend. */
public final class Plot {
    private static final int MARGIN = 28;
    private static final int HEADER = 72;
    private static final int LEGEND_BESIDE_NAMES = 120;
    private static final int LEGEND_ROW = 24;
    private static final int MOST_LEGEND_ROWS = 25;
    private static final int MOST_MARKERS = 2000;
    private static final int LONGEST_NAME = 30;

    private Plot() {}

    /** Returns the SVG document of an outcome that has a solution. */
    public static String of(Outcome outcome) {
        Space space =
                outcome.space().orElseThrow(() -> new IllegalStateException("only a problem on a space can be drawn"));
        Colouring colouring = new Colouring(outcome);
        Picture picture = pictureOf(space, outcome, colouring);
        List<Location> marked = colouring.marked();
        int rows = Math.min(marked.size(), MOST_LEGEND_ROWS);
        String title = TextSummary.headline(outcome, value -> Numbers.rounded(value, 7));
        double legendWidth = LEGEND_BESIDE_NAMES
                + IntStream.range(0, rows)
                        .mapToDouble(f -> Svg.widthOf(name(colouring, f), 11.5))
                        .reduce(marked.size() > rows ? 100 : 70, Math::max);
        Svg svg = new Svg(
                2 * MARGIN + Math.max(picture.width() + legendWidth, Svg.widthOf(title, 17)),
                HEADER + MARGIN + Math.max(picture.height(), LEGEND_ROW * (rows + 4)),
                title);
        svg.text(MARGIN, 32, title, "font-size='17' font-weight='600'");
        svg.text(MARGIN, 52, subtitle(outcome, space, colouring), "fill='#666'");
        svg.open("transform='translate(" + MARGIN + " " + HEADER + ")'");
        picture.draw(svg);
        for (int f = Math.min(marked.size(), MOST_MARKERS) - 1; f >= 0; f--) {
            double[] at = picture.locate(marked.get(f), f);
            marker(svg, at[0], at[1], f, colouring, marked.size() <= MOST_LEGEND_ROWS);
        }
        svg.close();
        legend(
                svg,
                2 * MARGIN + picture.width(),
                legendWidth,
                colouring,
                space.weights().sum());
        return svg.finish();
    }

    private static Picture pictureOf(Space space, Outcome outcome, Colouring colouring) {
        if (space instanceof PointSet points) {
            return new PointMap(points, outcome.inDegrees(), outcome.axisNames(), colouring);
        }
        if (space instanceof Network network) {
            boolean phylogeny = outcome.instance().map(Instance::format).equals(Optional.of(Format.NEWICK));
            return new NetworkPicture(network, phylogeny, colouring);
        }
        return new DistanceChart(space, colouring);
    }

    private static String subtitle(Outcome outcome, Space space, Colouring colouring) {
        String nodes = String.format(Locale.ROOT, "%,d", space.weights().positives());
        String distances = colouring
                .assignment()
                .map(served -> "; mean distance " + Numbers.rounded(served.meanDistance(), 4) + ", worst "
                        + Numbers.rounded(served.worstDistance(), 4))
                .orElse("");
        return outcome.problem().kind() + " of " + nodes + (space instanceof PointSet ? " points" : " nodes")
                + " with demand" + distances;
    }

    /** A new facility is a disc and an existing one a square. */
    private static void marker(Svg svg, double x, double y, int facility, Colouring colouring, boolean numbered) {
        double radius = numbered ? 9 : 3.5;
        String paint =
                "fill='" + Colouring.colour(facility) + "' stroke='#111' stroke-width='" + (numbered ? 1.4 : 0.8) + "'";
        svg.circle(x, y, radius + 1.8, "fill='#fff'");
        if (colouring.isExisting(facility)) {
            svg.rectangle(x - radius, y - radius, 2 * radius, 2 * radius, paint);
        } else {
            svg.circle(x, y, radius, paint);
        }
        if (numbered) {
            svg.text(
                    x,
                    y + 3.7,
                    Integer.toString(facility + 1),
                    "font-size='10.5' font-weight='700' fill='#fff' text-anchor='middle'");
        }
    }

    private static void legend(Svg svg, double left, double width, Colouring colouring, double total) {
        List<Location> marked = colouring.marked();
        double right = left + width - MARGIN;
        double y = HEADER + 12;
        svg.text(left, y, colouring.assignment().isPresent() ? "Facility" : "End of the path", "font-weight='600'");
        svg.text(right, y, colouring.assignment().isPresent() ? "Demand" : "", "font-weight='600' text-anchor='end'");
        double served = 0;
        for (int f = 0; f < marked.size(); f++) {
            int facility = f;
            double demand = colouring
                    .assignment()
                    .map(assignment -> assignment.served(facility))
                    .orElse(0.0);
            served += demand;
            if (f < MOST_LEGEND_ROWS) {
                y += LEGEND_ROW;
                marker(svg, left + 9, y - 4, f, colouring, marked.size() <= MOST_LEGEND_ROWS);
                svg.text(left + 26, y, name(colouring, f), "font-size='11.5'");
                svg.text(right, y, colouring.assignment().isPresent() ? share(demand, total) : "", "text-anchor='end'");
            }
        }
        if (marked.size() > MOST_LEGEND_ROWS) {
            y += LEGEND_ROW;
            svg.text(
                    left + 26, y, "and " + (marked.size() - MOST_LEGEND_ROWS) + " more; colours repeat", "fill='#666'");
        }
        if (colouring.assignment().isPresent() && served < total * (1 - 1e-9)) {
            svg.circle(left + 9, y + LEGEND_ROW - 4, 5, "fill='" + Colouring.colour(-1) + "'");
            svg.text(left + 26, y + LEGEND_ROW, "not served", "font-size='11.5'");
            svg.text(right, y + LEGEND_ROW, share(total - served, total), "text-anchor='end'");
        }
    }

    private static String share(double part, double total) {
        return String.format(Locale.ROOT, "%.1f%%", total == 0 ? 0 : 100 * part / total);
    }

    private static String name(Colouring colouring, int facility) {
        Location place = colouring.marked().get(facility);
        String name = place.id()
                .or(() -> place.edge().map(edge -> "between " + edge.from() + " and " + edge.to()))
                .orElseGet(() -> Arrays.stream(place.coordinates())
                        .mapToObj(x -> Numbers.rounded(x, 6))
                        .collect(Collectors.joining(", ")));
        return Svg.shortened(name, LONGEST_NAME) + (colouring.isExisting(facility) ? " (existing)" : "");
    }
}
