package dev.locus.treeselection;

import static dev.locus.treeselection.Ancestors.DEMAND;
import static dev.locus.treeselection.Ancestors.DEMAND_RATE;
import static dev.locus.treeselection.Ancestors.SUPPLY;
import static dev.locus.treeselection.Ancestors.SUPPLY_RATE;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.Location;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.RootedTree;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The fewest facilities for one radius r, by one sweep from the leaves up. The paper only cites such tests.
 *
 * <p>The sweep carries the unserved demand with the least slack, and the nearest facility. It opens one only when that
 * demand could not be served from beyond the next edge, and then as near to the root as it can.
 *
 * <p>Both are kept as lines in r: slack is {@code r x rate - distance}, and a facility is {@code distance - r x rate} away,
 * where a rate is 1 / weight and a facility at a node has rate 0. Every refusal thus names the radius at which it would end,
 * and below the least of those nothing better can happen.
 */
final class Trial {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final int CHECK_EVERY = 1 << 16;

    private final TreeLayout layout;
    private final RootedTree tree;
    private final Ancestors waiting;
    private final double radius;
    private final long budget;
    private final IntArrayList openedAt = new IntArrayList();
    private final DoubleArrayList offsets = new DoubleArrayList();
    private long opened;
    private double nextRadius = NONE;

    // The state at the current node. Without unserved demand, its distance is minus infinity and its rate 0.
    private double demand;
    private double demandRate;
    private double supply;
    private double supplyRate;

    /** Runs the test for a radius of at least the layout's least; it gives up once it has opened more than the budget. */
    Trial(TreeLayout layout, double radius, long budget, SolveContext<?> context) {
        this.layout = layout;
        this.tree = layout.tree();
        this.radius = radius;
        this.budget = budget;
        waiting = layout.borrowStack();
        Skeleton skeleton = layout.skeleton();
        int count = skeleton == null ? tree.root() : skeleton.stops().length;
        for (int first = 0; first < count && suffices(); first += CHECK_EVERY) {
            context.checkpoint();
            if (skeleton == null) {
                sweep(first, Math.min(count, first + CHECK_EVERY));
            } else {
                leap(skeleton, first, Math.min(count, first + CHECK_EVERY));
            }
        }
        if (suffices()) {
            arrive(tree.root());
            if (demandRate > 0) {
                open(tree.root(), 0);
            }
        }
        layout.giveBack(waiting);
    }

    boolean suffices() {
        return opened <= budget;
    }

    long opened() {
        return opened;
    }

    /** If the budget did not suffice: a larger radius below which it does not either. It is a critical radius. */
    double nextRadius() {
        return nextRadius;
    }

    private void sweep(int from, int to) {
        for (int v = from; v < to && opened <= budget; v++) {
            arrive(v);
            double length = tree.lengths().get(v);
            exposeEdge();
            cross(v, length);
            handTo(tree.parent(v), length);
        }
    }

    /** The same from stop to stop. The way between two is walked only if a facility opens on it. */
    private void leap(Skeleton skeleton, int from, int to) {
        for (int k = from; k < to && opened <= budget; k++) {
            int v = skeleton.stops()[k];
            int above = skeleton.above()[k];
            arrive(v);
            if (demand + skeleton.spans()[k] <= radius * demandRate) {
                handTo(above, skeleton.spans()[k]);
                continue;
            }
            for (; v != above; v = tree.parent(v)) {
                double length = tree.lengths().get(v);
                cross(v, length);
                demand += length;
                supply += length;
            }
            handTo(above, 0);
        }
    }

    private void cross(int v, double length) {
        if (layout.allowsAnywhere()) {
            crossAnywhere(v, length);
        } else {
            crossBetweenSites(v, length);
        }
    }

    /** Takes over what the children left, adds the node's own demand, and drops the demand if it is served. */
    private void arrive(int v) {
        if (waiting.isInnermost(v)) {
            demand = waiting.get(DEMAND);
            demandRate = waiting.get(DEMAND_RATE);
            supply = waiting.get(SUPPLY);
            supplyRate = waiting.get(SUPPLY_RATE);
            waiting.pop();
        } else {
            demand = -NONE;
            demandRate = 0;
            supply = NONE;
            supplyRate = 0;
        }
        double weight = layout.weight(v);
        if (weight > 0 && radius < weight * (radius * demandRate - demand)) {
            demand = 0;
            demandRate = 1 / weight;
        }
        if (layout.toExisting(v) < NONE) {
            offerSupply(layout.toExisting(v), 0);
        }
        if (supply < NONE && demandRate > 0 && reaches(demand + supply, demandRate, supplyRate)) {
            demand = -NONE;
            demandRate = 0;
        }
    }

    /** With edge demand, the edge is served up to r from the nearest facility; the next may be r beyond that. */
    private void exposeEdge() {
        if (layout.edgesAreDemand() && demandRate == 0) {
            demand = supply;
            demandRate = supplyRate + 2;
        }
    }

    private void crossBetweenSites(int v, double length) {
        if (demandRate > 0 && !reaches(demand + length + layout.toService(tree.parent(v)), demandRate, 0)) {
            open(v, 0);
            supply = Math.min(supply, layout.toSite(v));
            demand = -NONE;
            demandRate = 0;
            exposeEdge();
        }
    }

    /** A long edge that is itself demand takes a facility every 2r. */
    private void crossAnywhere(int v, double length) {
        while (demandRate > 0 && opened <= budget && !reaches(demand + length, demandRate, 0)) {
            open(v, Math.max(0, Math.min(length, radius * demandRate - demand)));
            supply = demand;
            supplyRate = demandRate;
            demand = -NONE;
            demandRate = 0;
            exposeEdge();
        }
    }

    private void handTo(int parent, double length) {
        demand += length;
        supply += length;
        boolean first = !waiting.isInnermost(parent);
        if (first) {
            waiting.push(parent);
        }
        if (first || radius * demandRate - demand < radius * waiting.get(DEMAND_RATE) - waiting.get(DEMAND)) {
            waiting.set(DEMAND, demand);
            waiting.set(DEMAND_RATE, demandRate);
        }
        if (first || supply < NONE) {
            if (!first) {
                offerSupply(waiting.get(SUPPLY), waiting.get(SUPPLY_RATE));
            }
            waiting.set(SUPPLY, supply);
            waiting.set(SUPPLY_RATE, supplyRate);
        }
    }

    /** Keeps the nearer facility. The other may overtake it as the radius grows, and that too ends what this trial proves. */
    private void offerSupply(double distance, double rate) {
        double lead = distance - supply;
        double gain = rate - supplyRate;
        boolean nearer = lead < radius * gain;
        if (nearer ? gain < 0 : gain > 0) {
            nextRadius = Math.min(nextRadius, lead / gain);
        }
        supply = nearer ? distance : supply;
        supplyRate = nearer ? rate : supplyRate;
    }

    /** Whether two slacks together span a distance. If not, notes the radius at which they would. */
    private boolean reaches(double distance, double rate, double otherRate) {
        if (distance <= radius * (rate + otherRate)) {
            return true;
        }
        if (distance < nextRadius * (rate + otherRate)) {
            nextRadius = critical(distance, rate, otherRate);
        }
        return false;
    }

    /** Whole weights are recovered from their rates, so that a whole radius comes out whole. */
    private double critical(double distance, double rate, double otherRate) {
        if (layout.edgesAreDemand()
                || !tree.weights().isWhole()
                || tree.weights().max() > 0x1p50) {
            return distance / (rate + otherRate);
        }
        double weight = Math.rint(1 / rate);
        double other = Math.rint(1 / otherRate);
        return otherRate == 0 ? distance * weight : distance * weight * other / (weight + other);
    }

    private void open(int v, double offset) {
        opened++;
        openedAt.add(v);
        offsets.add(offset);
    }

    Placement placement() {
        Network network = layout.network();
        if (!layout.allowsAnywhere()) {
            return Placement.atSites(
                    network,
                    Arrays.stream(openedAt.toArray()).map(layout::nearestSite).toArray());
        }
        return Placement.of(IntStream.range(0, openedAt.size())
                .mapToObj(i -> location(openedAt.get(i), offsets.get(i)))
                .distinct()
                .toList());
    }

    private Location location(int v, double offset) {
        if (offset == 0 || offset == tree.lengths().get(v)) {
            return layout.network().site(tree.node(offset == 0 ? v : tree.parent(v)));
        }
        return layout.network().onEdge(tree.node(v), tree.node(tree.parent(v)), offset);
    }
}
