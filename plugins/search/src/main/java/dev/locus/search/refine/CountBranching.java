package dev.locus.search.refine;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.aggregate.AggregatedSpace;
import dev.locus.search.aggregate.Cluster;
import dev.locus.search.aggregate.Region;
import dev.locus.search.model.Incumbent;
import dev.locus.search.rule.Inequality;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Branches on how many facilities a region gets. What the linear programme leaves of a gap is mostly a town that deserves 2½ facilities, so one
 * branch gives it at most 2 and the other at least 3. Each branch has multipliers of its own, which are priced on all real sites, and the
 * worst of the branches' bounds holds for every plan.
 */
final class CountBranching {
    /** A count is not split if it is within this of a whole number. */
    private static final double NEARLY_WHOLE = 0.1;

    /** A site that is open by less than this does not count as a part of the linear programme's plan. */
    private static final double LEAST_OPEN = 0.004;

    /** The search ends once this many splits in a row, and as many as all before them, have left more than a share of the gap. An asked gap gets four times as many. */
    private static final int PATIENCE = 8;

    private static final double STANDING = 0.95;
    private static final int MOST_SPLITS = 200;

    /** A branch is solved again with the sites that its pricing found, if those take more than this multiple of the precision from its bound. */
    private static final double OVERLOOKED = 2;

    private static final int MOST_ROUNDS = 3;

    private final Objective objective;
    private final AggregatedSpace space;
    private final CoarseProblem coarse;
    private final List<Region> regions;
    private final int p;
    private final double precision;
    private final SiteCharges base;
    private final SolveContext<?> context;

    /** Bounds times this are better the larger they are. */
    private final int sign;

    /** A region, how far its sites are open together, and how much is hoped of making that whole. */
    private record Split(Cluster region, double count, double promise) {}

    private record Branch(
            List<Inequality> rows, double[] forWeight, double[] forRules, double bound, Optional<Split> split) {}

    /** A site of the linear programme's plan. */
    private record Opened(int place, double[] at, double share) {}

    /** The sites must have coordinates, and the coarse problem must be ready for rules. */
    CountBranching(
            Objective objective,
            CoarseProblem coarse,
            List<Region> regions,
            int p,
            double precision,
            SiteCharges base,
            SolveContext<?> context) {
        this.objective = objective;
        this.coarse = coarse;
        this.regions = regions;
        this.p = p;
        this.precision = precision;
        this.base = base;
        this.context = context;
        space = objective.space();
        sign = objective.maximizes() ? -1 : 1;
    }

    /** Splits the branch with the worst bound, again and again, starting from the cells' multipliers. */
    void run(double[] multipliers, Incumbent<?> incumbent, BooleanSupplier done) {
        PriorityQueue<Branch> open = new PriorityQueue<>(Comparator.comparingDouble(branch -> sign * branch.bound()));
        open.add(solve(
                List.of(),
                new Branch(List.of(), multipliers, base.multipliers(), -sign * Double.MAX_VALUE, Optional.empty())));
        double gap = incumbent.gap();
        for (int splits = 0, paid = 0;
                splits < Math.min(MOST_SPLITS, 2 * paid + (context.gap().isPresent() ? 4 : 1) * PATIENCE)
                        && !done.getAsBoolean()
                        && open.element().split().isPresent();
                splits++) {
            Branch worst = open.remove();
            Split split = worst.split().orElseThrow();
            int[] sites = IntStream.range(split.region().from(), split.region().to())
                    .filter(space.places().sites()::get)
                    .toArray();
            for (int side : new int[] {1, -1}) {
                Inequality row = Inequality.of(
                        "a branch", sites, Column.filled(sites.length, side).toArray(), side * split.count());
                open.add(solve(
                        Stream.concat(worst.rows().stream(), Stream.of(row)).toList(), worst));
            }
            incumbent.proveForAll(open.element().bound());
            if (incumbent.gap() < STANDING * gap) {
                gap = incumbent.gap();
                paid = splits;
            }
        }
    }

    private Branch solve(List<Inequality> rows, Branch parent) {
        SiteCharges charges = base.within(rows);
        coarse.keep(charges.rules());
        SmoothedDual dual = new SmoothedDual(
                coarse, !objective.curve().isStep(), p, parent.forWeight(), parent.forRules(), context);
        double bound = parent.bound();
        boolean overlooked = true;
        for (int round = 0; round < MOST_ROUNDS && overlooked; round++) {
            dual.anneal(round == 0 ? 3 * precision : 0, 0.5 * precision);
            charges.update(dual.forRules());
            double level = dual.mostWorth() * coarse.unit();
            SitePricing pricing = SitePricing.of(
                    regions,
                    charges.takenOff(objective.regionBounds(coarse, dual.forWeight(), precision / 2)),
                    p,
                    new SitePricing.Care(level, precision / 2 * coarse.unit(), 0, 2000, dual.fullSites()),
                    SitePricing.Manner.THOROUGH,
                    context);
            bound = sign
                    * Math.max(
                            sign * bound,
                            sign
                                    * objective.bound(
                                            coarse.cells(), dual.forWeight(), pricing.worth(), charges.allowance()));
            overlooked = coarse.add(pricing.leaders().stream().limit(p)) > 0
                    && (pricing.worth() / p - level) / coarse.unit() - dual.surplus() / p > OVERLOOKED * precision;
        }
        List<Opened> plan = Arrays.stream(coarse.realSites())
                .filter(site -> dual.open(site) > LEAST_OPEN)
                .mapToObj(site -> new Opened(
                        coarse.site(site).place(),
                        space.location(coarse.site(site)).coordinates(),
                        dual.open(site)))
                .toList();
        return new Branch(
                rows,
                dual.forWeight(),
                dual.forRules(),
                bound,
                splits(space.root(), plan).max(Comparator.comparingDouble(Split::promise)));
    }

    /** A split promises more the further the count is from whole, and the further the missing part of a facility would have to move. */
    private static Stream<Split> splits(Cluster region, List<Opened> plan) {
        Map<Boolean, List<Opened>> inside = plan.stream()
                .collect(
                        Collectors.partitioningBy(site -> site.place() >= region.from() && site.place() < region.to()));
        List<Opened> own = inside.getOrDefault(true, List.of());
        double count = own.stream().mapToDouble(Opened::share).sum();
        if (count < 2 * NEARLY_WHOLE) {
            return Stream.empty();
        }
        double fraction = count % 1;
        OptionalDouble apart = Math.min(fraction, 1 - fraction) < NEARLY_WHOLE
                ? OptionalDouble.empty()
                : own.stream()
                        .flatMapToDouble(one -> inside.getOrDefault(false, List.of()).stream()
                                .mapToDouble(other -> distance(one.at(), other.at())))
                        .min();
        // Sites at one spot count as one in a pricing, so no region may part them.
        return Stream.concat(
                apart.stream().mapToObj(distance -> new Split(region, count, fraction * (1 - fraction) * distance)),
                Arrays.stream(region.halves())
                        .filter(half -> region.radius() > 0 && own.size() > 1)
                        .flatMap(half -> splits(half, plan)));
    }

    private static double distance(double[] one, double[] other) {
        double square = 0;
        for (int axis = 0; axis < one.length; axis++) {
            square += (one[axis] - other[axis]) * (one[axis] - other[axis]);
        }
        return Math.sqrt(square);
    }
}
