package dev.locus.api;

import dev.locus.api.internal.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which facility serves which node. The summary and the per-node look-ups are each computed on first use. */
public final class Assignment {
    /** Where demand divides among all stores, the trip of a smaller part of it does not count as the worst. */
    private static final double NOTABLE_PART = 0.01;

    private final List<Location> facilities;
    private final Lazy<Summary> summary;
    private final Lazy<Nearest> byNode;

    private final Placement placement;
    private final Consumer<Nearest.Visitor> walk;
    private final Space space;
    private final int newFacilities;
    private final Optional<Capacities> capacities;
    private final Lazy<List<Trip>> allocated;
    private final boolean divided;

    /** One demand's way to one facility. */
    public static final class Trip {
        private final int node;
        private final int facility;
        private final double share;
        private final double distance;

        private Trip(int node, int facility, double share, double distance) {
            this.node = node;
            this.facility = facility;
            this.share = share;
            this.distance = distance;
        }

        /** Returns the node. */
        public int node() {
            return node;
        }

        /** Returns the facility, or -1 for demand that is not served. */
        public int facility() {
            return facility;
        }

        /** Returns the share of the node's weight, which is 1 unless demand is split. */
        public double share() {
            return share;
        }

        /** Returns the plain distance. */
        public double distance() {
            return distance;
        }
    }

    Assignment(PlacementProblem problem, Placement placement, Consumer<Nearest.Visitor> walk) {
        Space space = problem.space();
        List<Location> facilities = List.copyOf(problem.withExisting(placement));
        this.placement = placement;
        this.walk = walk;
        this.space = space;
        this.facilities = facilities;
        newFacilities = placement.facilities().size();
        capacities = problem.allocationOf(placement).flatMap(allocation -> problem.find(Capacities.class));
        divided = problem.dividesDemand();
        allocated = new Lazy<>(() -> allocated(space, walk));
        summary = new Lazy<>(() -> summarise(block -> {}));
        byNode = new Lazy<>(() -> {
            Nearest all = Nearest.whole(space, new double[space.size()], new int[space.size()]);
            Arrays.fill(all.distance(), Double.POSITIVE_INFINITY);
            Arrays.fill(all.facility(), -1);
            double[] largest = new double[capacities.isPresent() || divided ? space.size() : 0];
            walk.accept(block -> {
                for (int i = 0; i < block.count(); i++) {
                    if (largest.length > 0
                            && (block.weight(i) <= largest[block.node(i)]
                                    || (!divided && block.distance()[i] == Double.POSITIVE_INFINITY))) {
                        continue;
                    }
                    all.distance()[block.node(i)] = block.distance()[i];
                    all.facility()[block.node(i)] = block.facility()[i];
                    if (largest.length > 0) {
                        largest[block.node(i)] = block.weight(i);
                    }
                }
            });
            return all;
        });
    }

    boolean isOf(Placement other) {
        return placement.equals(other);
    }

    /** Works out the summary of a new assignment, and shows another visitor each block after it. */
    void summariseWith(Nearest.Visitor other) {
        summary.get(() -> summarise(other));
    }

    private Summary summarise(Nearest.Visitor other) {
        Summary totals = new Summary(facilities.size(), divided ? space.weights() : null);
        walk.accept(block -> {
            totals.visit(block);
            other.visit(block);
        });
        return totals;
    }

    /** Returns the new facilities followed by the existing ones. The other methods number facilities as this list does. */
    public List<Location> facilities() {
        return facilities;
    }

    /** Returns the existing facilities that close. They are not among {@link #facilities()}. */
    public List<Location> closed() {
        return Arrays.stream(placement.closed()).mapToObj(space::site).toList();
    }

    /** Returns how many of the facilities are new. */
    public int newFacilities() {
        return newFacilities;
    }

    /** Returns the trips of all demand, in the order of the nodes. */
    public Stream<Trip> trips() {
        return capacities.isPresent() || divided
                ? allocated.get().stream()
                : IntStream.range(0, space.size())
                        .filter(node -> space.weights().get(node) > 0)
                        .mapToObj(node -> new Trip(node, facility(node), 1, distance(node)));
    }

    private static List<Trip> allocated(Space space, Consumer<Nearest.Visitor> walk) {
        List<Trip> trips = new ArrayList<>();

        walk.accept(block -> {
            for (int i = 0; i < block.count(); i++) {
                if (block.weight(i) > 0) {
                    trips.add(new Trip(
                            block.node(i),
                            block.facility()[i],
                            block.weight(i) / space.weights().get(block.node(i)),
                            block.distance()[i]));
                }
            }
        });

        trips.sort(Comparator.comparingInt(Trip::node));
        return trips;
    }

    /** Returns each facility's load, if the problem has capacities. */
    public Optional<Column> loads() {
        return capacities.map(limits -> {
            double[] loads = new double[facilities.size()];
            trips().filter(trip -> trip.facility >= 0)
                    .forEach(trip -> loads[trip.facility] +=
                            trip.share * limits.loads(space).get(trip.node));
            return Column.wrap(loads);
        });
    }

    /** Returns a facility's capacity; infinity if it has none. */
    public double capacity(int facility) {
        return capacities
                .map(limits -> limits.capacity(facilities.get(facility).site().orElseThrow()))
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the facility that serves a node, or most of it, or -1 if none does. */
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

    /** Returns the weight that no facility serves. */
    public double unserved() {
        return summary.get().unserved;
    }

    /** Returns the weighted mean distance of the demand that is served; 0 if there is none. */
    public double meanDistance() {
        double weight = Arrays.stream(summary.get().served).sum();
        return weight == 0 ? 0 : summary.get().cost / weight;
    }

    /** Returns the largest plain distance of a node with demand that is served. Among rivals it is that of a trip which at least 1% of a node makes. */
    public double worstDistance() {
        return summary.get().worst;
    }

    private static final class Summary implements Nearest.Visitor {
        private final double[] served;
        private double cost;
        private double worst;
        private double unserved;

        /** Where demand divides among all stores, its whole weights. */
        private final @Nullable Column whole;

        Summary(int facilities, @Nullable Column whole) {
            this.whole = whole;
            served = new double[facilities];
        }

        @Override
        public void visit(Nearest block) {
            double[] distance = block.distance();
            int[] facility = block.facility();
            double paid = cost;
            double longest = worst;
            for (int i = 0; i < block.count(); i++) {
                double weight = block.weight(i);
                if (weight > 0 && facility[i] >= 0) {
                    served[facility[i]] += weight;
                    paid += weight * distance[i];
                    if (distance[i] > longest && (whole == null || weight >= NOTABLE_PART * whole.get(block.node(i)))) {
                        longest = distance[i];
                    }
                } else {
                    unserved += weight;
                }
            }
            cost = paid;
            worst = longest;
        }
    }
}
