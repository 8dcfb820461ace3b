package dev.locus.search.space;

import dev.locus.api.Feature;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.api.Space;
import dev.locus.api.Terrain;

/** What the searches need to know of a space, whatever its kind. */
public final class Spaces {
    private Spaces() {}

    /** Returns whether distances are found by searching a graph, as on a network and a terrain. */
    public static boolean isGraph(Space space) {
        return space instanceof Network || space instanceof Terrain;
    }

    /** Returns the number of nodes, and on a terrain of cells too, that measuring from one site visits. */
    public static double searched(Space space) {
        return space.size()
                + (space instanceof Terrain terrain ? (double) terrain.surface().cells() : 0);
    }

    /** Returns whether distances are the same both ways and keep the triangle inequality, unless they are rounded. */
    public static boolean isMetric(Space space) {
        return space instanceof PointSet || (isGraph(space) && !space.features().contains(Feature.DIRECTED_EDGES));
    }
}
