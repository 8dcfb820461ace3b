package dev.locus.treepmedian;

/**
 * Some consecutive edges of a path towards the root, with all that hangs on the upper end of each. Every figure is a sum of
 * terms of one sign, so none loses digits.
 *
 * @param costDown of serving all its demand from the node below its first edge
 * @param costUp of serving all its demand from its top
 * @param reach the distance from the node below its first edge to the farthest of its nodes
 */
record Stretch(double length, double weight, double costDown, double costUp, double reach) {
    static final Stretch NONE = new Stretch(0, 0, 0, 0, 0);

    /** Goes up one more edge. */
    Stretch up(double edge) {
        return new Stretch(length + edge, weight, costDown, costUp + weight * edge, Math.max(reach, length + edge));
    }

    /** Hangs demand on the top, with its cost and its greatest distance from there. */
    Stretch with(double demand, double cost, double farthest) {
        return new Stretch(
                length,
                weight + demand,
                costDown + cost + demand * length,
                costUp + cost,
                Math.max(reach, length + farthest));
    }
}
