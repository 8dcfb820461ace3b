package dev.locus.treeselection;

import dev.locus.api.CenterProblem;
import dev.locus.api.Demand;
import dev.locus.api.Network;
import dev.locus.api.PlacementProblem;
import dev.locus.api.RootedTree;
import dev.locus.support.Needs;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A center or cover problem laid out by tree position: how much each node's distance counts, and how near the sites are. */
final class TreeLayout {
    private final Network network;
    private final RootedTree tree;
    private final boolean weighted;
    private final boolean anywhere;
    private final boolean edges;
    // Empty where they would say nothing: every node is a site, or no facility exists.
    private final double[] toSite;
    private final int[] nearestSite;
    private final double[] toExisting;

    private final Queue<Ancestors> spareStacks = new ConcurrentLinkedQueue<>();

    private @Nullable Skeleton skeleton;

    TreeLayout(PlacementProblem problem) {
        network = (Network) problem.space();
        tree = Needs.treeOf(problem);
        weighted = problem instanceof CenterProblem;
        anywhere = problem.allowsAnywhere();
        edges = problem.demand() == Demand.EDGES;
        int[] sites = problem.siteCount() == tree.size() ? new int[0] : problem.sites();
        nearestSite = new int[sites.length == 0 ? 0 : tree.size()];
        toSite = distancesTo(sites, nearestSite);
        int[] existing = problem.existing();
        toExisting = distancesTo(existing, new int[existing.length == 0 ? 0 : tree.size()]);
    }

    /** The memory for this and for the engine's check. */
    static double bytes(PlacementProblem problem) {
        int arrays =
                12 + (problem.siteCount() < problem.space().size() ? 16 : 0) + (problem.existing().length > 0 ? 12 : 0);
        return (double) problem.space().size() * (arrays + (problem.demand() == Demand.EDGES ? 8 : 0));
    }

    private double[] distancesTo(int[] nodes, int[] nearest) {
        double[] distance = new double[nearest.length];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        for (int node : nodes) {
            distance[tree.position(node)] = 0;
            nearest[tree.position(node)] = node;
        }
        if (nodes.length > 0) {
            tree.spread(distance, nearest);
        }
        return distance;
    }

    /** Promises that no later trial has a smaller radius, which must be above 0. No trial may be running. */
    void thinFor(double radius) {
        if (skeleton == null
                && weighted
                && !edges
                && toSite.length == 0
                && toExisting.length == 0
                && !tree.weights().hasEqualPositives()) {
            skeleton = Skeleton.of(tree, radius);
        }
    }

    @Nullable
    Skeleton skeleton() {
        return skeleton;
    }

    Ancestors borrowStack() {
        return Objects.requireNonNullElseGet(spareStacks.poll(), Ancestors::new);
    }

    void giveBack(Ancestors stack) {
        stack.clear();
        spareStacks.add(stack);
    }

    Network network() {
        return network;
    }

    RootedTree tree() {
        return tree;
    }

    boolean allowsAnywhere() {
        return anywhere;
    }

    boolean edgesAreDemand() {
        return edges;
    }

    /** What a node's distance is multiplied by: its weight for a center, and 1 or 0 for a cover. */
    double weight(int position) {
        double weight = tree.weights().get(position);
        return weighted || weight == 0 ? weight : 1;
    }

    double toSite(int position) {
        return toSite.length == 0 ? 0 : toSite[position];
    }

    int nearestSite(int position) {
        return toSite.length == 0 ? tree.node(position) : nearestSite[position];
    }

    double toExisting(int position) {
        return toExisting.length == 0 ? Double.POSITIVE_INFINITY : toExisting[position];
    }

    /** The nearest that any facility can be. */
    double toService(int position) {
        return toSite.length == 0 ? 0 : Math.min(toSite[position], toExisting(position));
    }

    /** The radius that a node, or with edge demand the edge above it, needs even if every site is opened. */
    double leastRadius(int position) {
        return edges && !anywhere && position != tree.root()
                ? (toService(position) + tree.lengths().get(position) + toService(tree.parent(position))) / 2
                : weight(position) * toService(position);
    }

    double leastRadius() {
        return anywhere || (toSite.length == 0 && !edges)
                ? 0
                : IntStream.range(0, tree.size())
                        .mapToDouble(this::leastRadius)
                        .max()
                        .orElse(0);
    }

    /** A radius that one facility at any site achieves. */
    double ampleRadius() {
        return tree.weights().max() * tree.lengths().sum();
    }

    /** The same way, added up in another order, can differ by this factor; whole lengths leave only the weights' rounding. */
    double rounding() {
        boolean exact = tree.lengths().isWhole() && tree.lengths().sum() < 0x1p53;
        return 1 + Math.min(1e-10, 0x1p-52 * (exact ? 8 : 16 + tree.size()));
    }
}
