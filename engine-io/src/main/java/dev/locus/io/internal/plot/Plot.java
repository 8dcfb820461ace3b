package dev.locus.io.internal.plot;

import dev.locus.api.Network;
import dev.locus.api.Space;
import dev.locus.io.internal.figure.Wording;
import java.util.stream.IntStream;

/** The page: a headline, the picture that suits the space, and a legend. */
public final class Plot {
    private static final int MARGIN = 28;
    private static final int HEADER = 90;
    private static final int LEGEND_ROW = 21;
    private static final int LEGEND_ROWS = 30;
    private static final int MOST_NUMBERED = 120;
    private static final int MOST_MARKERS = 2000;
    private static final int LONGEST_NAME = 24;

    private final Scene scene;
    private final Colouring colouring;
    private final int listed;

    private Plot(Scene scene) {
        this.scene = scene;
        colouring = new Colouring(scene);
        listed = scene.marks().size() <= MOST_NUMBERED ? scene.marks().size() : 0;
    }

    /** Returns the SVG document of a scene. */
    public static String of(Scene scene) {
        return new Plot(scene).draw();
    }

    private String draw() {
        Picture picture = picture();
        double columnWidth = 100
                + IntStream.range(0, listed)
                        .mapToDouble(f -> Svg.widthOf(name(f), 11.5))
                        .reduce(60, Math::max);
        int columns = Math.max(1, (listed + LEGEND_ROWS - 1) / LEGEND_ROWS);
        String notes = String.join(" ", scene.notes().subList(0, scene.notes().size() - 1));
        Svg svg = new Svg(
                2 * MARGIN
                        + Math.max(
                                picture.width() + MARGIN + columns * columnWidth,
                                Math.max(Svg.widthOf(scene.title(), 17), Svg.widthOf(notes, 11))),
                HEADER + MARGIN + Math.max(picture.height(), LEGEND_ROW * (Math.min(listed, LEGEND_ROWS) + 4)),
                scene.title());
        svg.text(MARGIN, 32, scene.title(), "font-size='17' font-weight='600'");
        svg.text(MARGIN, 52, notes, "fill='#555'");
        svg.text(MARGIN, 69, scene.notes().get(scene.notes().size() - 1), "fill='#555'");
        svg.open("transform='translate(" + MARGIN + " " + HEADER + ")'");
        picture.draw(svg);
        for (int f = Math.min(scene.marks().size(), MOST_MARKERS) - 1; f >= 0; f--) {
            double[] at = picture.locate(scene.marks().get(f).at(), f);
            marker(svg, at[0], at[1], f);
        }
        svg.close();
        legend(svg, 2 * MARGIN + picture.width(), columnWidth);
        return svg.finish();
    }

    private Picture picture() {
        Space space = scene.space();
        if (!space.axes().isEmpty()) {
            return new PointMap(
                    space, scene.sample().inDegrees(), scene.sample().axisNames(), colouring);
        }
        return space instanceof Network network
                ? new NetworkPicture(network, scene.isPhylogeny(), colouring)
                : new DistanceChart(space, colouring);
    }

    /** A new facility is a disc and an existing one a square. The number is dark on white, whatever the colour. */
    private void marker(Svg svg, double x, double y, int facility) {
        double radius = listed == 0 ? 3 : listed > LEGEND_ROWS ? 7.5 : 9;
        String paint = "fill='#fff' stroke='" + Colouring.colour(colouring.shade(facility)) + "' stroke-width='"
                + (listed == 0 ? 1.5 : 2.5) + "'";
        if (scene.marks().get(facility).existing()) {
            svg.rectangle(x - radius, y - radius, 2 * radius, 2 * radius, paint);
        } else {
            svg.circle(x, y, radius, paint);
        }
        if (listed > 0) {
            svg.text(
                    x,
                    y + 0.39 * radius,
                    Integer.toString(facility + 1),
                    "font-size='" + Svg.number(1.15 * radius) + "' font-weight='700' text-anchor='middle'");
        }
    }

    private void legend(Svg svg, double left, double columnWidth) {
        double total = scene.space().weights().sum();
        svg.text(
                left,
                HEADER + 12,
                !scene.hasFacilities()
                        ? "Marked"
                        : listed == 0
                                ? scene.marks().size() + " facilities; colours repeat"
                                : "Facility and share of demand",
                "font-weight='600'");
        for (int f = 0; f < listed; f++) {
            int column = f / LEGEND_ROWS;
            double x = left + column * columnWidth;
            double y = HEADER + 14 + LEGEND_ROW * (1 + f % LEGEND_ROWS);
            marker(svg, x + 9, y - 4, f);
            svg.text(x + 25, y, name(f), "font-size='11.5'");
            svg.text(
                    x + columnWidth - 20,
                    y,
                    scene.hasFacilities() ? share(scene.marks().get(f).served(), total) : "",
                    "font-size='11.5' text-anchor='end'");
        }
        if (scene.hasFacilities() && scene.unserved() > 1e-9 * total) {
            double y = HEADER + 20 + LEGEND_ROW * (1 + Math.min(listed, LEGEND_ROWS));
            svg.circle(left + 9, y - 4, 5, "fill='" + Colouring.UNSERVED + "'");
            svg.text(left + 25, y, "not served", "font-size='11.5'");
            svg.text(left + columnWidth - 20, y, share(scene.unserved(), total), "font-size='11.5' text-anchor='end'");
        }
    }

    private static String share(double part, double total) {
        return Wording.share(total == 0 ? 0 : part / total);
    }

    private String name(int facility) {
        Scene.Mark mark = scene.marks().get(facility);
        return Svg.shortened(mark.name(), LONGEST_NAME) + (mark.existing() ? " (existing)" : "");
    }
}
