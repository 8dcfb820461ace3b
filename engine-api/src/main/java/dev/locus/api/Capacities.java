package dev.locus.api;

import dev.locus.api.spi.Amounts;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The most load that each facility serves. The nearest facility is then not always the answer, so a solution carries its {@link
 * Allocation}. All demand must be allocated, except in a maximal cover.
 */
public final class Capacities extends Constraint {
    static final Option<Amounts> CAPACITY = Option.amounts(
            "capacity", "NUMBER|COLUMN|none", "The most load that a facility serves.", Option.Rows.SITES);
    private static final Option<Amounts> LOAD = Option.amounts(
            "load", "COLUMN", "What a demand uses of a capacity. Default: its weight.", Option.Rows.DEMAND);
    private static final Option<Boolean> SPLIT = Option.flag("split", "Let a demand be shared between facilities.");
    private static final Option<Amounts> MIN_LOAD = Option.amounts(
            "min-load", "NUMBER|COLUMN", "The least load that a new facility serves.", Option.Rows.SITES);
    static final List<Option<?>> OPTIONS = List.of(CAPACITY, MIN_LOAD, LOAD, SPLIT);

    /** Loads and shares may be off by this much, relatively. */
    private static final double TOLERANCE = 1e-9;

    private final double[] bySite;
    private final Optional<Column> loads;
    private final boolean split;

    private final Optional<Column> least;

    private Capacities(double[] bySite, Optional<Column> least, Optional<Column> loads, boolean split) {
        this.least = least;
        this.bySite = bySite;
        this.loads = loads;
        this.split = split;
    }

    /** Returns a capacity for each of the space's sites, existing facilities included; infinity is no limit. */
    public static Capacities of(double... bySite) {
        return new Capacities(requireAmounts("capacity", bySite), Optional.empty(), Optional.empty(), false);
    }

    /** Returns the same with what each node uses of a capacity, in place of its weight. */
    public Capacities withLoads(Column loads) {
        return new Capacities(bySite, least, Optional.of(loads.requireNonNegative("load")), split);
    }

    /** Returns the same with demand that may be shared between facilities. */
    public Capacities split() {
        return new Capacities(bySite, least, loads, true);
    }

    /** Returns the same with the least load that a new facility at each site must serve. */
    public Capacities withLeastLoads(Column bySite) {
        return new Capacities(this.bySite, Optional.of(bySite.requireNonNegative("least load")), loads, split);
    }

    /** Returns the least load of a new facility at a site. */
    public double leastLoad(int site) {
        return least.isPresent() ? least.get().get(site) : 0;
    }

    boolean hasLeastLoads() {
        return least.isPresent();
    }

    /** Returns a site's capacity. */
    public double capacity(int site) {
        return bySite[site];
    }

    /** Returns what each node of a space uses. */
    public Column loads(Space space) {
        return loads.orElse(space.weights());
    }

    /** Returns whether a demand may be shared. */
    public boolean isSplit() {
        return split;
    }

    @Override
    public Feature feature() {
        return Feature.CAPACITIES;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median", "center", "cover", "max-cover");
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    boolean countsFacilities() {
        return true;
    }

    @Override
    void requireFit(PlacementProblem problem) {
        requireLength("capacities", bySite, problem.space().siteIds().size());
        loads(problem.space()).requireSize(problem.space().size(), "loads");
        least.ifPresent(own -> own.requireSize(bySite.length, "least loads"));
    }

    @Override
    Optional<String> violation(PlacementProblem problem, Placement placement, double rounding) {
        Space space = problem.space();
        if (placement.allocation().isEmpty()
                && space.weights().positives() > 0
                && !problem.withExisting(placement).isEmpty()) {
            return Optional.of("it has no allocation, which says under capacities who is served where");
        }
        Allocation allocation = placement.allocation().orElse(Allocation.of(new int[0], new int[0], new double[0]));
        Map<Integer, Double> taken = new HashMap<>();
        problem.withExisting(placement)
                .forEach(facility -> taken.put(facility.site().orElseThrow(), 0.0));
        double[] served = new double[space.size()];
        for (int k = 0; k < allocation.size(); k++) {
            int node = allocation.node(k);
            if (node >= served.length
                    || !taken.containsKey(allocation.site(k))
                    || (!split && allocation.share(k) != 1)) {
                return Optional.of("part " + k + " of the allocation is not a whole demand at an open facility");
            }
            served[node] += allocation.share(k);
            taken.merge(allocation.site(k), allocation.share(k) * loads(space).get(node), Double::sum);
        }
        return IntStream.range(0, served.length)
                .filter(node -> served[node] > 1 + TOLERANCE
                        || (served[node] < 1 - TOLERANCE && space.weights().get(node) > 0 && !problem.mayLeaveOut()))
                .mapToObj(node -> space.ids().get(node) + " is served " + Numbers.text(served[node]) + " times")
                .findFirst()
                .or(() -> taken.entrySet().stream()
                        .filter(load -> load.getValue() > bySite[load.getKey()] * (1 + TOLERANCE))
                        .map(load -> space.siteIds().get(load.getKey()) + " has the load "
                                + Numbers.text(load.getValue()) + ", above its capacity")
                        .findFirst())
                .or(() -> least.flatMap(any -> lacking(problem, placement)));
    }

    /** Demand beyond a cutoff or a radius is not served, and so is no load. */
    private Optional<String> lacking(PlacementProblem problem, Placement placement) {
        Optional<Column> loads = problem.serve(placement).loads();
        return IntStream.range(0, placement.facilities().size())
                .filter(f -> loads.map(all -> all.get(f)).orElse(0.0)
                        < leastLoad(placement.facilities().get(f).site().orElseThrow()) * (1 - TOLERANCE))
                .mapToObj(f -> placement.facilities().get(f) + " has less than its least load")
                .findFirst();
    }

    static List<String> warnings(Arguments arguments) {
        return arguments.find(CAPACITY).filter(Amounts::isNone).isPresent()
                        && (arguments.isOn(SPLIT) || arguments.find(LOAD).isPresent())
                ? List.of("`split` and `load` change nothing with `capacity` none")
                : List.of();
    }

    static Optional<Capacities> posed(Study study, Arguments arguments) {
        Optional<Capacities> brought = among(study.constraints(), Capacities.class);
        Optional<Amounts> given = arguments.find(CAPACITY);
        Optional<Column> least = arguments
                .find(MIN_LOAD)
                .filter(amounts -> !amounts.isNone())
                .map(amounts -> Column.wrap(orElse(amounts.in(study), 0)));
        if (given.map(Amounts::isNone).orElse(brought.isEmpty()) && least.isEmpty()) {
            if (given.isEmpty()
                    && (arguments.isOn(SPLIT) || arguments.find(LOAD).isPresent())) {
                throw new IllegalArgumentException(
                        "`split` and `load` are about capacities; give `capacity` too, or leave them out");
            }
            return Optional.empty();
        }
        return Optional.of(new Capacities(
                given.map(amounts -> orElse(amounts.in(study), Double.POSITIVE_INFINITY))
                        .or(() -> brought.map(file -> file.bySite))
                        .orElseGet(() -> DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                                .limit(study.space().siteIds().size())
                                .toArray()),
                least,
                arguments
                        .find(LOAD)
                        .filter(load -> !load.isNone())
                        .map(load -> Column.wrap(orElse(load.in(study), 0)))
                        .or(() -> brought.flatMap(file -> file.loads)),
                arguments.isOn(SPLIT)));
    }
}
