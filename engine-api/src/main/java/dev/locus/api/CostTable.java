package dev.locus.api;

import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The cost of serving each demand from each site. Demands are the space's nodes; sites are numbered on their own. */
public final class CostTable extends Space {
    private final Ids siteIds;
    private final double[][] costsBySite;

    /** Where things are on the map, which changes no cost. */
    private final List<Column> axes;

    private final Map<Integer, double[]> sitePlaces;

    private CostTable(
            Ids demandIds,
            Ids siteIds,
            double[][] costsBySite,
            Column weights,
            List<Column> axes,
            Map<Integer, double[]> sitePlaces) {
        super(demandIds, weights, largestCost(demandIds, siteIds, costsBySite));
        this.siteIds = siteIds;
        this.costsBySite = costsBySite;
        this.axes = axes;
        this.sitePlaces = sitePlaces;
    }

    /** Returns a builder that takes one pair at a time. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Returns a table in which {@code costsBySite[site][demand]} is 0 or more, or infinity if the site cannot serve the
     * demand. It takes the arrays over without a copy; the caller must not change them afterwards.
     */
    public static CostTable wrapBySite(Ids demandIds, Ids siteIds, double[][] costsBySite, Column weights) {
        return new CostTable(demandIds, siteIds, costsBySite, weights, List.of(), Map.of());
    }

    private static double largestCost(Ids demandIds, Ids siteIds, double[][] costsBySite) {
        if (siteIds.size() == 0
                || costsBySite.length != siteIds.size()
                || Arrays.stream(costsBySite).anyMatch(costs -> costs.length != demandIds.size())) {
            throw new IllegalArgumentException("expected one or more sites, and for each of the " + siteIds.size()
                    + " an array of " + demandIds.size() + " costs");
        }
        double largest = 0;
        for (int site = 0; site < costsBySite.length; site++) {
            for (int demand = 0; demand < demandIds.size(); demand++) {
                double cost = costsBySite[site][demand];
                if (!(cost >= 0)) {
                    throw new IllegalArgumentException(
                            "the cost of " + demandIds.get(demand) + " from " + siteIds.get(site) + " is "
                                    + Numbers.text(cost) + "; costs must be 0 or more, or infinity");
                }
                largest = cost > largest && cost < Double.POSITIVE_INFINITY ? cost : largest;
            }
        }
        return largest;
    }

    @Override
    public Ids siteIds() {
        return siteIds;
    }

    /** Returns the cost of serving a demand from a site; infinity if that is impossible. */
    public double cost(int demand, int site) {
        return costsBySite[site][demand];
    }

    @Override
    public CostTable withWeights(Column weights) {
        return new CostTable(ids(), siteIds, costsBySite, weights, axes, sitePlaces);
    }

    /**
     * Returns the same costs with places on the map, for the output.
     *
     * @param axes the demand's coordinates, a column for each axis, or none
     * @param sitePlaces the coordinates of any of the sites, by their numbers
     */
    public CostTable withPlaces(List<Column> axes, Map<Integer, double[]> sitePlaces) {
        axes.forEach(axis -> axis.requireSize(size(), "coordinates on each axis"));
        Map<Integer, double[]> copies = new HashMap<>();
        sitePlaces.forEach((site, place) -> copies.put(site, Location.at(place).coordinates()));
        return new CostTable(ids(), siteIds, costsBySite, weights(), List.copyOf(axes), copies);
    }

    @Override
    public List<Column> axes() {
        return axes;
    }

    @Override
    public Location site(int site) {
        return Location.site(site, siteIds.get(site), sitePlaces.getOrDefault(site, new double[0]));
    }

    @Override
    public void distancesFrom(int site, double[] distances) {
        System.arraycopy(costsBySite[site], 0, distances, 0, size());
    }

    @Override
    public void distancesTo(int node, double[] distances) {
        for (int site = 0; site < costsBySite.length; site++) {
            distances[site] = costsBySite[site][node];
        }
    }

    @Override
    public boolean sitesAreNodes() {
        return IntStream.range(0, siteIds.size()).allMatch(site -> nodeOf(site) >= 0);
    }

    @Override
    public int nodeOf(int site) {
        return ids().indexOf(siteIds.get(site));
    }

    @Override
    void visitNearest(List<Location> facilities, Nearest.Visitor visitor) {
        double[] least = new double[size()];
        int[] facility = new int[size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(facility, -1);
        for (int f = 0; f < facilities.size(); f++) {
            double[] costs = costsBySite[facilities.get(f).site().orElseThrow()];
            for (int demand = 0; demand < costs.length; demand++) {
                if (costs[demand] < least[demand]) {
                    least[demand] = costs[demand];
                    facility[demand] = f;
                }
            }
        }
        visitor.visit(Nearest.whole(this, least, facility));
    }

    @Override
    double weightAtSite(int site) {
        return 0;
    }

    @Override
    int[] sitesToReachAll(PlacementProblem problem) {
        BitSet waiting = new BitSet();
        IntStream.range(0, size()).filter(demand -> weights().get(demand) > 0).forEach(waiting::set);
        Arrays.stream(problem.existing()).forEach(site -> waiting.andNot(reachedBy(site)));
        Map<Integer, BitSet> reach = new LinkedHashMap<>();
        Arrays.stream(problem.sites()).forEach(site -> reach.put(site, reachedBy(site)));
        IntStream.Builder chosen = IntStream.builder();
        for (int left = problem.facilityLimit().orElse(0); left > 0 && !waiting.isEmpty(); left--) {
            reach.values().forEach(reached -> reached.and(waiting));
            Map.Entry<Integer, BitSet> widest = Collections.max(
                    reach.entrySet(),
                    Comparator.comparingInt(site -> site.getValue().cardinality()));
            chosen.add(widest.getKey());
            waiting.andNot(widest.getValue());
        }
        return chosen.build().toArray();
    }

    private BitSet reachedBy(int site) {
        BitSet reached = new BitSet(size());
        IntStream.range(0, size())
                .filter(demand -> cost(demand, site) < Double.POSITIVE_INFINITY)
                .forEach(reached::set);
        return reached;
    }

    /** Collects costs by id. A pair that is never given is out of reach, and a demand weighs 1 unless it is given a weight. */
    public static final class Builder {
        private final Map<String, Double> weights = new LinkedHashMap<>();
        private final Map<String, Map<String, Double>> costsBySite = new LinkedHashMap<>();

        private Builder() {}

        /** Adds a pair. Of a repeated pair the least cost counts. */
        public Builder cost(String demand, String site, double cost) {
            weights.putIfAbsent(demand, 1.0);
            costsBySite.computeIfAbsent(site, added -> new HashMap<>()).merge(demand, cost, Math::min);
            return this;
        }

        /** Sets a demand's weight, and adds the demand if it is new. */
        public Builder weight(String demand, double weight) {
            Space.requireAmount("the weight of " + demand, weight);
            weights.put(demand, weight);
            return this;
        }

        /** Returns the table. */
        public CostTable build() {
            List<String> demands = List.copyOf(weights.keySet());
            double[][] costs = costsBySite.values().stream()
                    .map(known -> demands.stream()
                            .mapToDouble(demand -> known.getOrDefault(demand, Double.POSITIVE_INFINITY))
                            .toArray())
                    .toArray(double[][]::new);
            double[] demand = weights.values().stream().mapToDouble(w -> w).toArray();
            return wrapBySite(Ids.of(demands), Ids.of(List.copyOf(costsBySite.keySet())), costs, Column.wrap(demand));
        }
    }
}
