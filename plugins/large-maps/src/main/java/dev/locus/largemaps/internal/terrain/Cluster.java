package dev.locus.largemaps.internal.terrain;

/**
 * A range of places that lie close together, and its two halves unless it is a leaf.
 *
 * @param sites how many of the places are sites
 * @param radius among points, no place is further from the centre; on streets an estimate. 0 only if all places coincide
 * @param centre among points, the centre of weight
 * @param hub on streets, a node of the problem near the middle
 */
public record Cluster(
        int from, int to, double weight, int sites, double radius, double[] centre, int hub, Cluster[] halves) {
    public static final Cluster[] LEAF = {};

    public boolean isLeaf() {
        return halves.length == 0;
    }
}
