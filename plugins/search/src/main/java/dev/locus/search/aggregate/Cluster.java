package dev.locus.search.aggregate;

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

    /**
     * Returns the same tree with the weights and sites of other places. The centres stay, so a bound by tangents needs the weights to stay too.
     */
    @SuppressWarnings("ReferenceEquality") // A subtree that did not change is shared, not copied.
    public Cluster recounted(Places places) {
        if (isLeaf()) {
            double own = 0;
            int count = 0;
            for (int i = from; i < to; i++) {
                own += places.weight()[i];
                count += places.sites().get(i) ? 1 : 0;
            }
            return own == weight && count == sites
                    ? this
                    : new Cluster(from, to, own, count, radius, centre, hub, LEAF);
        }
        Cluster[] parts = {halves[0].recounted(places), halves[1].recounted(places)};
        double own = parts[0].weight + parts[1].weight;
        int count = parts[0].sites + parts[1].sites;
        return parts[0] == halves[0] && parts[1] == halves[1]
                ? this
                : new Cluster(from, to, own, count, radius, centre, hub, parts);
    }

    public boolean isLeaf() {
        return halves.length == 0;
    }
}
