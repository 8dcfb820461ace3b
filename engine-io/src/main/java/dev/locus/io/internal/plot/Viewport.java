package dev.locus.io.internal.plot;

/** Maps a rectangle of data onto a picture, upwards being larger. */
record Viewport(
        double minX, double maxY, double scaleX, double scaleY, double left, double top, double width, double height) {
    private static final double PADDING = 14;
    private static final double LEAST_SIDE = 120;

    /** Fits a rectangle without distortion, a unit across being {@code aspect} times as long as a unit upwards. */
    static Viewport fitting(double minX, double maxX, double minY, double maxY, double aspect) {
        double across = (maxX - minX) * aspect;
        double longest = Math.max(across, maxY - minY);
        double scale = longest > 1e-300 ? (Picture.SIDE - 2 * PADDING) / longest : 1;
        double width = Math.max(3 * LEAST_SIDE, across * scale + 2 * PADDING);
        double height = Math.max(LEAST_SIDE, (maxY - minY) * scale + 2 * PADDING);
        return new Viewport(
                minX,
                maxY,
                scale * aspect,
                scale,
                (width - across * scale) / 2,
                (height - (maxY - minY) * scale) / 2,
                width,
                height);
    }

    double x(double x) {
        return left + (x - minX) * scaleX;
    }

    double y(double y) {
        return top + (maxY - y) * scaleY;
    }
}
