package dev.locus.api;

import static java.util.Objects.requireNonNull;

import dev.locus.api.internal.Lazy;
import dev.locus.api.internal.graph.Adjacency;
import dev.locus.api.internal.graph.Crew;
import dev.locus.api.internal.graph.Hierarchy;
import dev.locus.api.internal.graph.LeafPeeling;
import dev.locus.api.spi.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Nodes joined by edges with lengths of 0 or more, which go both ways unless the network is {@link #directed}. Cycles and several components are legal. Loops are
 * ignored, and of parallel edges the shortest counts. That a network is a tree is detected: see {@link #tree()}.
 */
public final class Network extends Space {
    private static final int MOST_THREADS = 4;
    private static final int USES_FOR_A_HIERARCHY = 300;
    private static final int NODES_FOR_A_HIERARCHY = 2000;

    private final int[] from;
    private final int[] to;
    private final Column lengths;
    private final Lazy<Adjacency> adjacency;
    private final Lazy<Optional<RootedTree>> tree;

    private final Optional<Travel> travel;
    private final List<Column> axes;

    /** The node from which each node's trips leave; empty if that is the node itself for all. */
    private final int[] departures;

    /** The edges turned round, which lead from a demand to the sites that serve it. */
    private final Lazy<Adjacency> backwards;

    private Network(
            Ids ids,
            int[] from,
            int[] to,
            Column lengths,
            Column weights,
            Optional<Travel> travel,
            List<Column> axes,
            int[] departures) {
        super(ids, weights, lengths.sum());
        this.from = from;
        this.to = to;
        this.lengths = lengths;
        this.travel = travel;
        this.axes = List.copyOf(axes);
        this.departures = departures;
        int[] near = travel.equals(Optional.of(Travel.TO_FACILITY)) ? to : from;
        int[] far = near == to ? from : to;
        this.adjacency = new Lazy<>(() -> new Adjacency(ids.size(), near, far, lengths.array(), travel.isEmpty()));
        this.backwards = travel.isEmpty()
                ? adjacency
                : new Lazy<>(() -> new Adjacency(ids.size(), far, near, lengths.array(), false));
        this.tree = new Lazy<>(() -> root(Crew.ALONE));
    }

    /** Returns a builder that takes nodes by id. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns a network whose edge {@code e} joins the nodes {@code from[e]} and {@code to[e]}. It takes both arrays over
     * without a copy; the caller must not change them afterwards.
     */
    public static Network wrap(Ids ids, int[] from, int[] to, Column lengths, Column weights) {
        lengths.requireSize(from.length, "lengths").requireNonNegative("length");
        if (to.length != from.length) {
            throw new IllegalArgumentException("expected " + from.length + " second ends; found " + to.length);
        }
        int nodes = ids.size();
        for (int e = 0; e < from.length; e++) {
            if ((from[e] | to[e]) < 0 || from[e] >= nodes || to[e] >= nodes) {
                throw new IllegalArgumentException("edge " + e + " joins nodes " + from[e] + " and " + to[e]
                        + "; nodes are numbered from 0 to " + (nodes - 1));
            }
        }
        return new Network(ids, from, to, lengths, weights, Optional.empty(), List.of(), new int[0]);
    }

    @Override
    public Network withWeights(Column weights) {
        return new Network(ids(), from, to, lengths, weights, travel, axes, departures);
    }

    /** Returns the same network with each edge going from its first end to its second only, and with who moves along them. */
    public Network directed(Travel travel) {
        return new Network(ids(), from, to, lengths, weights(), Optional.of(travel), axes, departures);
    }

    /**
     * Returns the same directed network in which the trips from each node leave from another: its departure. Trips to it still end at the node
     * itself. So a place can be left and reached in every direction without being a way round a forbidden turn. Each departure needs an edge of
     * length 0 to its node, and is its own departure.
     */
    public Network withDepartures(int[] departures) {
        if (travel.isEmpty() || departures.length != size()) {
            throw new IllegalArgumentException("departures need a directed network, and one for each of its nodes");
        }
        BitSet joined = new BitSet();
        IntStream.range(0, from.length)
                .filter(e -> departures[to[e]] == from[e] && lengths.get(e) == 0)
                .forEach(e -> joined.set(to[e]));
        for (int node = 0; node < size(); node++) {
            if (departures[node] != node && !(joined.get(node) && departures[departures[node]] == departures[node])) {
                throw new IllegalArgumentException("node " + node + " departs from " + departures[node]
                        + ", which must be its own departure and have an edge of length 0 to it");
            }
        }
        return new Network(ids(), from, to, lengths, weights(), travel, axes, departures.clone());
    }

    /** Returns the node from which a node's trips leave, which is itself unless the network has {@link #withDepartures departures}. */
    public int departure(int node) {
        return departures.length == 0 ? node : departures[node];
    }

    /** The end of a trip at a site. */
    private int asSite(int node) {
        return departures.length > 0 && travel.orElseThrow() == Travel.FROM_FACILITY ? departures[node] : node;
    }

    /** The end of a trip at a demand. */
    private int asDemand(int node) {
        return departures.length > 0 && travel.orElseThrow() == Travel.TO_FACILITY ? departures[node] : node;
    }

    /** Returns who moves, if the edges have directions. */
    public Optional<Travel> travel() {
        return travel;
    }

    /** Returns the same network with a place on the map for each node. Distances still run along the edges. */
    public Network withAxes(List<Column> axes) {
        axes.forEach(axis -> axis.requireSize(size(), "coordinates on each axis"));
        return new Network(ids(), from, to, lengths, weights(), travel, axes, departures);
    }

    @Override
    public String kind() {
        return "network";
    }

    @Override
    public List<Column> axes() {
        return axes;
    }

    @Override
    public Set<Feature> features() {
        return departures.length > 0
                ? Set.of(Feature.DIRECTED_EDGES, Feature.DEPARTURES)
                : travel.isPresent() ? Set.of(Feature.DIRECTED_EDGES) : Set.of();
    }

    @Override
    public int pieces() {
        int[] piece = Adjacency.pieces(size(), from, to);
        return (int)
                IntStream.range(0, size()).filter(node -> piece[node] == node).count();
    }

    /** Returns the number of edges as given, loops and parallel ones included. */
    public int edgeCount() {
        return from.length;
    }

    /** Returns the first end of an edge. */
    public int from(int edge) {
        return from[edge];
    }

    /** Returns the second end of an edge. */
    public int to(int edge) {
        return to[edge];
    }

    /** Returns the edges' lengths. */
    public Column lengths() {
        return lengths;
    }

    /** Returns the place at a distance from one node along the edge to its neighbour. */
    public Location onEdge(int from, int to, double offset) {
        if (!(offset >= 0 && Double.isFinite(offset))) {
            throw new IllegalArgumentException("offset is " + offset + "; it must be 0 or more");
        }
        return Location.onEdge(site(from), site(to), offset + 0.0);
    }

    /** Returns this network as a rooted tree, if it is a tree. The first call takes linear time. */
    public Optional<RootedTree> tree() {
        return tree.get();
    }

    @Override
    public void prepare(int threads) {
        // Every thread reads all edges once, so a few are as good as many.
        int parts = Math.min(threads, MOST_THREADS);
        if (from.length == size() - 1) {
            tree.get(() -> root((size, task) -> Parallel.run(
                    parts,
                    parts,
                    part -> task.run((int) ((long) size * part / parts), (int) ((long) size * (part + 1) / parts)))));
        }
    }

    /** Returns why this network is not a tree, such as the edge that closes a cycle; empty if it is one. */
    public Optional<String> whyNotATree() {
        return tree().isPresent()
                ? Optional.empty()
                : Optional.of(
                        travel.isPresent()
                                ? "its edges have directions"
                                : adjacency().whyNotATree(ids()::get));
    }

    private Optional<RootedTree> root(Crew crew) {
        if (travel.isPresent() || from.length < size() - 1) {
            return Optional.empty();
        }
        return (from.length == size() - 1
                        ? LeafPeeling.root(
                                from,
                                to,
                                lengths.array(),
                                weights().array(),
                                weights().sum(),
                                crew)
                        : adjacency().root(weights().array(), weights().sum()))
                .map(tree -> new RootedTree(tree.node(), tree.parent(), Column.wrap(tree.length()), weights()));
    }

    Adjacency adjacency() {
        return adjacency.get();
    }

    /** Returns the nodes with at most one neighbour. */
    BitSet leaves() {
        return tree().map(RootedTree::leafNodes)
                .orElseGet(
                        () -> (travel.isEmpty() ? adjacency() : new Adjacency(size(), from, to, lengths.array(), true))
                                .leaves());
    }

    /** Returns the length of the edge between two nodes, or NaN if they are not neighbours. */
    double length(Location.OnEdge edge) {
        return tree().map(rooted -> rooted.lengthBetween(edge.fromNode(), edge.toNode()))
                .orElseGet(() -> adjacency().length(edge.fromNode(), edge.toNode()));
    }

    @Override
    public void distancesFrom(int site, double[] distances) {
        distancesWithin(site, Double.POSITIVE_INFINITY, distances);
    }

    @Override
    void distancesWithin(int site, double distance, double[] distances) {
        spread(adjacency(), asSite(site), distance, this::asDemand, distances);
    }

    @Override
    public void distancesTo(int node, double[] distances) {
        spread(backwards.get(), asDemand(node), Double.POSITIVE_INFINITY, this::asSite, distances);
    }

    @Override
    public Ruler rulerTo(int[] nodes, int uses) {
        if (uses < USES_FOR_A_HIERARCHY
                || size() < NODES_FOR_A_HIERARCHY
                || adjacency().largestDegree() >= uses) {
            return super.rulerTo(nodes, uses);
        }
        Supplier<Contracted> work = () -> new Contracted(
                Arrays.stream(nodes).boxed().toList(),
                new Hierarchy(
                        adjacency(), Arrays.stream(nodes).map(this::asDemand).toArray(), uses));
        Contracted first = prepared(Contracted.class, work);
        Hierarchy hierarchy =
                (first.nodes().equals(Arrays.stream(nodes).boxed().toList()) ? first : work.get()).hierarchy();
        return site -> hierarchy.from(asSite(site));
    }

    /** A contraction hierarchy, and the nodes that it measures to. */
    private record Contracted(List<Integer> nodes, Hierarchy hierarchy) {}

    private void spread(Adjacency along, int start, double limit, IntUnaryOperator end, double[] distances) {
        Arrays.fill(distances, 0, size(), Double.POSITIVE_INFINITY);
        distances[start] = 0;
        along.spread(distances, new int[size()], limit);
        for (int node = 0; node < departures.length; node++) {
            distances[node] = distances[end.applyAsInt(node)];
        }
    }

    @Override
    void visitNearest(List<Location> facilities, Nearest.Visitor visitor) {
        RootedTree rooted = tree().orElse(null);
        IntUnaryOperator slot = rooted == null ? IntUnaryOperator.identity() : rooted.positions(facilities.size());
        double[] distance = new double[size()];
        int[] facility = new int[size()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        Arrays.fill(facility, -1);
        for (int f = 0; f < facilities.size(); f++) {
            Location.OnEdge edge = facilities.get(f).edge().orElse(null);
            if (edge == null) {
                offer(
                        distance,
                        facility,
                        slot.applyAsInt(asSite(facilities.get(f).site().orElseThrow())),
                        0,
                        f);
            } else {
                offer(distance, facility, slot.applyAsInt(edge.fromNode()), edge.offset(), f);
                offer(distance, facility, slot.applyAsInt(edge.toNode()), length(edge) - edge.offset(), f);
            }
        }
        if (rooted == null) {
            adjacency().spread(distance, facility, Double.POSITIVE_INFINITY);
            for (int node = 0; node < departures.length; node++) {
                distance[node] = distance[asDemand(node)];
                facility[node] = facility[asDemand(node)];
            }
            visitor.visit(Nearest.whole(this, distance, facility));
        } else {
            rooted.spread(distance, facility);
            visitor.visit(new Nearest(0, size(), rooted.weights().array(), rooted::node, distance, facility));
        }
    }

    private static void offer(double[] distance, int[] facility, int slot, double offered, int by) {
        if (offered < distance[slot]) {
            distance[slot] = offered;
            facility[slot] = by;
        }
    }

    @Override
    int[] sitesToReachAll(PlacementProblem problem) {
        return Guess.oneInEachPiece(problem, Adjacency.pieces(size(), from, to));
    }

    @Override
    double roundingAt(Location facility) {
        return facility.edge().map(edge -> 8 * Math.ulp(length(edge))).orElse(0.0);
    }

    @Override
    Optional<String> objectionTo(Location facility) {
        Location.OnEdge edge = facility.edge().orElse(null);
        if (edge == null) {
            return super.objectionTo(facility);
        }
        return super.objectionTo(edge.from())
                .or(() -> super.objectionTo(edge.to()))
                .or(() -> edge.offset() <= length(edge)
                        ? Optional.empty()
                        : Optional.of(facility + " is not on an edge"));
    }

    /** Collects nodes by id, numbered in order of first mention. A node weighs 1 unless it is given a weight. */
    public static final class Builder {
        private final Map<String, Integer> nodes = new LinkedHashMap<>();
        private final Map<Integer, Double> weights = new HashMap<>();
        private int[] from = new int[16];
        private int[] to = new int[16];
        private double[] lengths = new double[16];
        private int edges;

        private Builder() {}

        /** Adds an edge, and its ends if they are new. */
        public Builder edge(String from, String to, double length) {
            Space.requireAmount("the length from " + from + " to " + to, length);
            if (edges == lengths.length) {
                this.from = Arrays.copyOf(this.from, 2 * edges);
                this.to = Arrays.copyOf(this.to, 2 * edges);
                lengths = Arrays.copyOf(lengths, 2 * edges);
            }
            this.from[edges] = node(from);
            this.to[edges] = node(to);
            lengths[edges++] = length;
            return this;
        }

        /** Sets a node's weight, and adds the node if it is new. */
        public Builder weight(String id, double weight) {
            Space.requireAmount("the weight of " + id, weight);
            weights.put(node(id), weight);
            return this;
        }

        /** Returns the network. */
        public Network build() {
            double[] demand = new double[nodes.size()];
            Arrays.setAll(demand, node -> weights.getOrDefault(node, 1.0));
            return wrap(
                    Ids.of(List.copyOf(nodes.keySet())),
                    Arrays.copyOf(from, edges),
                    Arrays.copyOf(to, edges),
                    Column.wrap(Arrays.copyOf(lengths, edges)),
                    Column.wrap(demand));
        }

        private int node(String id) {
            return nodes.computeIfAbsent(requireNonNull(id), added -> nodes.size());
        }
    }
}
