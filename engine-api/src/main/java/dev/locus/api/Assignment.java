package dev.locus.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Which facility serves which node. The summary and the per-node look-ups are each computed on first use. */
public final class Assignment {
    private final List<Location> facilities;
    private final Lazy<Summary> summary;
    private final Lazy<Nearest> byNode;

    Assignment(Space space, List<Location> facilities, Consumer<Nearest.Visitor> walk) {
        this.facilities = List.copyOf(facilities);
        summary = new Lazy<>(() -> {
            Summary totals = new Summary(facilities.size());
            walk.accept(totals);
            return totals;
        });
        byNode = new Lazy<>(() -> {
            Nearest all = Nearest.whole(space, new double[space.size()], new int[space.size()]);
            walk.accept(block -> {
                for (int i = 0; i < block.count(); i++) {
                    all.distance()[block.node(i)] = block.distance()[i];
                    all.facility()[block.node(i)] = block.facility()[i];
                }
            });
            return all;
        });
    }

    /** Returns the new facilities followed by the existing ones. The other methods number facilities as this list does. */
    public List<Location> facilities() {
        return facilities;
    }

    /** Returns the facility that serves a node, or -1 if none does. */
    public int facility(int node) {
        return byNode.get().facility()[node];
    }

    /** Returns the distance from a node to its facility; if it has none, to the nearest, which may be infinity. */
    public double distance(int node) {
        return byNode.get().distance()[node];
    }

    /** Returns the weight that a facility serves. */
    public double served(int facility) {
        return summary.get().served[facility];
    }

    /** Returns the weighted mean distance of the demand that is served; 0 if there is none. */
    public double meanDistance() {
        double weight = Arrays.stream(summary.get().served).sum();
        return weight == 0 ? 0 : summary.get().cost / weight;
    }

    /** Returns the largest plain distance of a node with demand that is served. */
    public double worstDistance() {
        return summary.get().worst;
    }

    private static final class Summary implements Nearest.Visitor {
        private final double[] served;
        private double cost;
        private double worst;

        Summary(int facilities) {
            served = new double[facilities];
        }

        @Override
        public void visit(Nearest block) {
            for (int i = 0; i < block.count(); i++) {
                double weight = block.weight(i);
                if (weight > 0 && block.facility()[i] >= 0) {
                    served[block.facility()[i]] += weight;
                    cost += weight * block.distance()[i];
                    if (block.distance()[i] > worst) {
                        worst = block.distance()[i];
                    }
                }
            }
        }
    }
}
