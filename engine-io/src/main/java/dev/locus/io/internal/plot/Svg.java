package dev.locus.io.internal.plot;

import dev.locus.io.output.Terminal;

/** Builds an SVG document. Text is escaped here; attributes come only from this package's own constants. */
final class Svg {
    private final StringBuilder xml = new StringBuilder();

    Svg(double width, double height, String title) {
        xml.append("<svg xmlns='http://www.w3.org/2000/svg' width='" + number(width) + "' height='" + number(height)
                        + "' viewBox='0 0 ")
                .append(point(width, height))
                .append("' font-family='Helvetica, Arial, sans-serif' font-size='12.5' fill='#222'>\n<title>")
                .append(escape(title))
                .append("</title>\n");
        rectangle(0, 0, width, height, "fill='#fff'");
    }

    /** A tenth of a pixel is as fine as any screen or page shows. */
    static String number(double value) {
        long tenths = Math.round(10 * value);
        return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
    }

    static String point(double x, double y) {
        return number(x) + " " + number(y);
    }

    /** Returns 1, 2 or 5 times a power of ten, no more than the argument. */
    static double roundStep(double most) {
        double power = Math.pow(10, Math.floor(Math.log10(most)));
        return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
    }

    /** Returns about how wide a text will be; the viewer chooses the font. */
    static double widthOf(String text, double fontSize) {
        return 0.58 * fontSize * text.length();
    }

    static String shortened(String text, int most) {
        return text.length() > most ? text.substring(0, most - 1) + "\u2026" : text;
    }

    void open(String attributes) {
        xml.append("<g ").append(attributes).append(">\n");
    }

    void close() {
        xml.append("</g>\n");
    }

    void circle(double x, double y, double radius, String attributes) {
        xml.append("<circle cx='" + number(x) + "' cy='" + number(y) + "' r='" + number(radius) + "' " + attributes
                + "/>\n");
    }

    void rectangle(double x, double y, double width, double height, String attributes) {
        xml.append("<rect x='" + number(x) + "' y='" + number(y) + "' width='" + number(width) + "' height='"
                + number(height) + "' " + attributes + "/>\n");
    }

    void path(CharSequence steps, String attributes) {
        xml.append("<path d='").append(steps).append("' ").append(attributes).append("/>\n");
    }

    void line(double x0, double y0, double x1, double y1, String colour) {
        path("M" + point(x0, y0) + "L" + point(x1, y1), "stroke='" + colour + "'");
    }

    void text(double x, double y, String text, String attributes) {
        xml.append(
                "<text x='" + number(x) + "' y='" + number(y) + "' " + attributes + ">" + escape(text) + "</text>\n");
    }

    String finish() {
        return xml + "</svg>\n";
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        Terminal.safe(text).codePoints().forEach(c -> {
            boolean broken = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
            escaped.append(broken ? "?" : c > '~' || "<>&'\"".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c));
        });
        return escaped.toString();
    }
}
