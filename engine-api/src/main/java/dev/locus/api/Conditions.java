package dev.locus.api;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The conditions that location problems share, checked against their space. The bit sets are never changed. */
record Conditions(
        Space space, BitSet sites, boolean anywhere, BitSet existing, Demand demand, List<Constraint> constraints) {

    static Conditions of(Space space, Sites sites) {
        return new Conditions(space, new BitSet(), false, new BitSet(), Demand.NODES, List.of()).withSites(sites);
    }

    /** Manhattan and Chebyshev optima have a closed form, so there facilities go anywhere unless told otherwise. */
    static Conditions usual(Space space) {
        boolean free =
                space instanceof PointSet points && (points.metric() == Metric.L1 || points.metric() == Metric.LINF);
        return of(space, free ? Sites.anywhere() : Sites.nodes());
    }

    Conditions withSites(Sites given) {
        if (given.isAnywhere() && space instanceof CostTable) {
            throw new IllegalArgumentException(
                    "a cost table has nothing between its sites; use nodes or a list of sites");
        }
        if (given.isAnywhere() && space instanceof Terrain) {
            throw new IllegalArgumentException(
                    "on a terrain facilities stand at its places; use nodes or a list of sites");
        }
        if (given.isAnywhere() && space.features().contains(Feature.DIRECTED_EDGES)) {
            throw new IllegalArgumentException(
                    "on directed edges facilities stand at nodes; use nodes or a list of sites");
        }
        BitSet members = given.in(space);
        if (members.isEmpty()) {
            throw new IllegalArgumentException(
                    "the list of sites is empty; give at least one that has no facility yet");
        }
        return new Conditions(space, members, given.isAnywhere(), existing, demand, constraints);
    }

    Conditions withExisting(Sites given) {
        if (given.isAnywhere()) {
            throw new IllegalArgumentException("existing facilities cannot be anywhere; list them");
        }
        return new Conditions(space, sites, anywhere, given.in(space), demand, constraints);
    }

    Conditions withDemand(Demand given) {
        if (given == Demand.EDGES
                && !(space instanceof Network network && network.travel().isEmpty())) {
            throw new IllegalArgumentException("only a network without directions has edges to be demand; use nodes");
        }
        if (given == Demand.EDGES
                && (space.weights().min() != 1 || space.weights().max() != 1)) {
            throw new IllegalArgumentException(
                    "demand along edges is unweighted, but the nodes have weights; leave them out or use nodes");
        }
        return new Conditions(space, sites, anywhere, existing, requireNonNull(given), constraints);
    }

    /** It replaces one of its own class, unless several can stand together. */
    Conditions with(Constraint added) {
        return new Conditions(
                space,
                sites,
                anywhere,
                existing,
                demand,
                Stream.concat(
                                (added.isRepeatable() ? this : without(added.getClass())).constraints.stream(),
                                Stream.of(added))
                        .toList());
    }

    Conditions without(Class<? extends Constraint> type) {
        return new Conditions(
                space,
                sites,
                anywhere,
                existing,
                demand,
                constraints.stream().filter(old -> !type.isInstance(old)).toList());
    }
}
