package dev.locus.io.internal.plot;

import dev.locus.api.Location;

/** A space drawn inside a box whose top left corner is the origin. */
interface Picture {
    double SIDE = 720;

    double width();

    double height();

    void draw(Svg svg);

    /** Returns where to put the marker of a location, which has this index among the marked ones. */
    double[] locate(Location location, int index);
}
