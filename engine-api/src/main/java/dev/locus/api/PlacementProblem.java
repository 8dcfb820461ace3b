package dev.locus.api;

import dev.locus.api.cost.TripCost;
import dev.locus.api.internal.Lazy;
import dev.locus.api.rule.Closures;
import dev.locus.api.rule.Row;
import dev.locus.api.rule.SiteRule;
import dev.locus.api.spi.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem that asks for new facilities, among candidate sites and beside existing facilities. */
public abstract class PlacementProblem implements SpatialProblem<Placement> {
    /** A distance within this of a radius, relatively, is within the radius: 0.1 + 0.2 is within 0.3. */
    private static final double RADIUS_TOLERANCE = 1e-9;

    final Conditions conditions;

    /** The same way, added up from its other end, may come out longer by this much, relatively. */
    private static final double SUMMATION_TOLERANCE = 2e-10;

    /** Where a second facility at one place would count, a place with an existing one is no candidate. */
    private final BitSet candidates;

    private final boolean distinct;

    /** The answer that was checked last is usually described next, and its summary then needs no second walk. */
    private volatile @Nullable Assignment lastWalked;

    private final Lazy<List<Row>> rows = new Lazy<>(this::listRows);

    PlacementProblem(Conditions conditions) {
        this(conditions, false);
    }

    PlacementProblem(Conditions conditions, boolean countsFacilities) {
        this.conditions = conditions;
        distinct = countsFacilities || conditions.constraints().stream().anyMatch(Constraint::countsFacilities);
        candidates = distinct ? (BitSet) conditions.sites().clone() : conditions.sites();
        if (distinct) {
            candidates.andNot(conditions.existing());
        }
        if (conditions.anywhere()
                && (distinct || conditions.constraints().stream().anyMatch(Constraint::needsSites))) {
            throw new IllegalArgumentException(
                    "this problem speaks of sites, so facilities cannot be anywhere; give `sites` nodes or a list of sites");
        }
        if (conditions.demand() == Demand.EDGES && !conditions.constraints().isEmpty()) {
            throw new IllegalArgumentException("demand along edges cannot have "
                    + conditions.constraints().get(0).feature() + "; use nodes");
        }
    }

    /** The same question under other conditions. */
    abstract PlacementProblem under(Conditions other);

    /** Returns the same problem with other candidate sites. */
    public PlacementProblem withSites(Sites sites) {
        return under(conditions.withSites(sites));
    }

    /** Returns the same problem with these facilities already there. */
    public PlacementProblem withExisting(Sites existing) {
        return under(conditions.withExisting(existing));
    }

    /** Returns the same problem with a constraint, in place of any of its type. Give the sites first. */
    public PlacementProblem with(Constraint constraint) {
        if (!constraint.kinds().contains(kind())) {
            throw new IllegalArgumentException("a " + kind() + " problem cannot have " + constraint.feature());
        }
        PlacementProblem problem = under(conditions.with(constraint));
        problem.conditions.constraints().forEach(each -> each.requireFit(problem));
        return problem;
    }

    /** Returns the same problem with one more rule on its sites. Give the sites first. A place with an existing facility is then no candidate. */
    public final PlacementProblem withRule(SiteRule rule) {
        return with(new Ruled(rule));
    }

    /** Returns the same median or center with a cost for its trips, which applies to the result of any earlier one or of a free radius. */
    public final PlacementProblem withTripCost(TripCost cost) {
        return with(new Costed(cost));
    }

    /** Returns the same problem without its {@link SiteRule}s. */
    public final PlacementProblem withoutRules() {
        return without(Ruled.class);
    }

    /** Returns the same problem with a cost for building at each site of the space. A cover then makes their sum least, rather than the count. */
    public final PlacementProblem withSiteCosts(Column bySite) {
        return with(new SiteCosts(bySite));
    }

    /** Returns what building at each site costs, if that is known. */
    public final Optional<Column> siteCosts() {
        return find(SiteCosts.class).map(SiteCosts::bySite);
    }

    /** Returns the same problem in which no new facility is nearer than a distance to another that is open. Exactly that distance is allowed. */
    public final PlacementProblem withSpacing(double distance) {
        return with(new Spacing(distance));
    }

    /** Returns the least distance that the spacing allows, which is 1e-9 less than was given, if there is one. */
    public final OptionalDouble spacing() {
        return find(Spacing.class).stream().mapToDouble(Spacing::least).findAny();
    }

    /** Returns the same median, center, maximal cover or competition, in which existing facilities close or move. */
    public final PlacementProblem withClosures(Closures closures) {
        return with(new Closing(closures));
    }

    /** Returns which existing facilities close, if any do. */
    public final Optional<Closures> closures() {
        return find(Closing.class).map(Closing::closures);
    }

    /** Returns the same center, cover or competition for a share of the weight. The center is then the least unweighted cost within which that share is served. */
    public final PlacementProblem withShare(double share) {
        return with(new Share(share));
    }

    /** Returns the share of the weight that must be served or won, if one was given. */
    public final OptionalDouble share() {
        return find(Share.class).stream().mapToDouble(Share::share).findAny();
    }

    /** Returns the same problem with another limit on the new facilities. It must be one that has a limit. */
    public PlacementProblem withP(int p) {
        throw new IllegalArgumentException("a " + kind() + " problem has no number of facilities to set");
    }

    /** Returns the objective of the existing facilities alone and all open, whatever the rules on sites say, if they make a valid solution. */
    @Override
    public final OptionalDouble baseline() {
        return conditions.existing().isEmpty() || facilityLimit().isEmpty()
                ? OptionalDouble.empty()
                : under(conditions.without(Ruled.class).without(Closing.class))
                        .evaluate(Placement.of(List.of()))
                        .objective();
    }

    /** Returns the rows of all its rules. */
    public final List<Row> rows() {
        return rows.get();
    }

    private List<Row> listRows() {
        List<Row> all = conditions.constraints().stream()
                .flatMap(constraint ->
                        constraint instanceof Ruled ruled ? ruled.rule().rows(this).stream() : Stream.empty())
                .toList();
        int sites = space().siteIds().size();
        for (Row row : all) {
            if (Arrays.stream(row.sites()).anyMatch(site -> site < 0 || site >= sites)) {
                throw new IllegalArgumentException(
                        row.name() + " names a site that is not there; sites are numbered from 0 to " + (sites - 1));
            }
        }
        return all;
    }

    /** Returns what a trip counts for, with the cutoff, the free radius and all trip costs applied in the order given. A limit and a rate are not part of it. */
    public final TripCost tripCost() {
        Constraint[] steps = conditions.constraints().toArray(Constraint[]::new);
        return distance -> {
            double cost = distance;
            for (Constraint step : steps) {
                cost = step.bend(cost);
            }
            return cost;
        };
    }

    /** Returns the same problem without the constraint of a type. */
    public PlacementProblem without(Class<? extends Constraint> type) {
        return under(conditions.without(type));
    }

    /** Returns the constraint of a type, if the problem has one. */
    public final <C extends Constraint> Optional<C> find(Class<C> type) {
        return Constraint.among(conditions.constraints(), type);
    }

    @Override
    public final Set<Feature> features() {
        Set<Feature> features = new LinkedHashSet<>(space().features());
        features.addAll(ownFeatures());
        for (Constraint constraint : conditions.constraints()) {
            features.add(constraint.feature());
        }
        if (find(Capacities.class).filter(Capacities::hasLeastLoads).isPresent()) {
            features.add(Feature.LEAST_LOADS);
        }
        if (facilityLimit().orElse(1) == 0 && closures().isEmpty()) {
            features.add(Feature.NO_NEW_FACILITY);
        }
        return features;
    }

    /** What a solver must know of this kind of problem, so that one which was written for all earlier kinds declines it. */
    Set<Feature> ownFeatures() {
        return Set.of();
    }

    /** Whether each demand goes to several facilities by its own choice. */
    boolean dividesDemand() {
        return false;
    }

    /** The objective of a problem that asks for the cheapest facilities, or without site costs for the fewest. */
    final double costOrCount(Placement placement) {
        return find(SiteCosts.class).map(costs -> costs.of(placement)).orElse((double)
                placement.facilities().size());
    }

    final boolean countsFacilities() {
        return distinct;
    }

    /** Whether an allocation may leave demand without a facility. */
    final boolean mayLeaveOut() {
        return maximizes()
                || share().isPresent()
                || (Double.isFinite(tripCost().of(Double.POSITIVE_INFINITY))
                        && find(DistanceLimit.class).isEmpty());
    }

    /** Whether it asks who is within a radius. */
    boolean hasRadius() {
        return false;
    }

    @Override
    public final Space space() {
        return conditions.space();
    }

    /** Returns the most new facilities that a solution may have, if there is a limit. */
    public abstract OptionalInt facilityLimit();

    /** Returns whether facilities may stand between the sites too: inside edges, or at any coordinates. */
    public final boolean allowsAnywhere() {
        return conditions.anywhere();
    }

    /** Returns whether a new facility may stand at a site. */
    public final boolean isSite(int site) {
        return candidates.get(site);
    }

    /** Returns the number of sites at which a new facility may stand. */
    public final int siteCount() {
        return candidates.cardinality();
    }

    /** Returns those sites, ascending. */
    public final int[] sites() {
        return candidates.stream().toArray();
    }

    /** Returns the sites of the facilities that are already there, ascending. They serve demand and cost nothing. */
    public final int[] existing() {
        return conditions.existing().isEmpty()
                ? new int[0]
                : conditions.existing().stream().toArray();
    }

    /** Returns what needs service. */
    public final Demand demand() {
        return conditions.demand();
    }

    /**
     * Returns which facility serves which demand: as allocated under capacities, or else the nearest, except that a maximal cover leaves demand beyond its radius
     * unserved, and a partition picks the facility whose radius leaves more room.
     *
     * @throws IllegalArgumentException if a facility is not in this problem's space
     */
    public final Assignment assign(Placement placement) {
        for (Location facility : placement.facilities()) {
            space().objectionTo(facility).ifPresent(objection -> {
                throw new IllegalArgumentException(objection);
            });
        }
        return serve(placement);
    }

    Assignment serve(Placement placement) {
        Assignment last = lastWalked;
        lastWalked = null;
        return last != null && last.isOf(placement)
                ? last
                : new Assignment(this, placement, visitor -> visitTrips(placement, visitor));
    }

    /** Returns the assignment in which the trips beyond a distance, or of the demand that a test picks, are not served. */
    final Assignment servedWithin(Placement placement, double reach, IntPredicate lacking) {
        return new Assignment(
                this,
                placement,
                visitor -> visitTrips(placement, block -> {
                    for (int i = 0; i < block.count(); i++) {
                        if (block.distance()[i] > reach || lacking.test(block.node(i))) {
                            block.facility()[i] = -1;
                        }
                    }
                    visitor.visit(block);
                }));
    }

    /** Returns the same for a cover, in which a demand may need several facilities within the reach. */
    final Assignment covered(Placement placement, double reach) {
        int times = find(MultipleCover.class).map(MultipleCover::times).orElse(1);
        int[] counts = times > 1 ? MultipleCover.counts(this, placement, reach) : new int[0];
        return servedWithin(placement, reach, node -> times > 1 && counts[node] < times);
    }

    /** Shows the visitor every trip, with its plain distance. */
    final void visitTrips(Placement placement, Nearest.Visitor visitor) {
        allocationOf(placement)
                .ifPresentOrElse(
                        allocation -> {
                            visitor.visit(allocation.trips(space(), withExisting(placement)));
                            visitor.visit(allocation.rest(space()));
                        },
                        () -> space().visitNearest(withExisting(placement), visitor));
    }

    final Optional<Allocation> allocationOf(Placement placement) {
        return find(Capacities.class).flatMap(capacities -> placement.allocation());
    }

    /** Shows the visitor every trip, with what its distance counts for. */
    final void visitCosts(Placement placement, Nearest.Visitor visitor) {
        Assignment walked = new Assignment(this, placement, later -> visitTrips(placement, later));
        walked.summariseWith(block -> {
            for (Constraint constraint : conditions.constraints()) {
                for (int i = 0; i < block.count(); i++) {
                    block.distance()[i] = constraint.bend(block.distance()[i]);
                }
            }
            visitor.visit(block);
        });
        lastWalked = walked;
    }

    /** A trip less a radius is off by the rounding of the trip, however little is left of it. */
    final double slackOfATrip(double rounding) {
        return rounding
                + find(FreeRadius.class).map(free -> 1e-13 * free.radius()).orElse(0.0);
    }

    @Override
    public final Description describe(Optional<Placement> solution, DoubleFunction<String> distance) {
        Description description = Description.of(objectiveName(distance)).withFacilities(solution.map(this::assign));
        return solution.map(
                        placement -> withGain(withSiteCost(describeMore(description, placement), placement), placement))
                .orElse(description);
    }

    /** Starts the headline. */
    abstract String objectiveName(DoubleFunction<String> distance);

    Description describeMore(Description description, Placement placement) {
        return description;
    }

    /** Says how much weight the assignment leaves without a facility. */
    final Description withUnserved(Description description) {
        return description.withFigure(
                "unserved", description.assignment().orElseThrow().unserved());
    }

    private Description withSiteCost(Description description, Placement placement) {
        return find(SiteCosts.class)
                .map(costs -> costs.of(placement))
                .map(cost -> description
                        .withFigure("siteCost", cost)
                        .withLine("The new sites cost " + Numbers.readable(cost) + " in all."))
                .orElse(description);
    }

    /** Says what the plan gains over the existing facilities alone, or what closing some of them costs. */
    private Description withGain(Description description, Placement placement) {
        OptionalDouble today =
                placement.facilities().isEmpty() && closures().isEmpty() ? OptionalDouble.empty() : baseline();
        OptionalDouble now = today.isEmpty() ? today : evaluate(placement).objective();
        if (now.isEmpty()) {
            return description;
        }
        double gain = (maximizes() ? 1 : -1) * (now.getAsDouble() - today.getAsDouble());
        boolean closes = placement.closed().length > 0;
        String change = closes && placement.facilities().isEmpty()
                ? "closing costs "
                : gain < 0 ? "the plan loses " : closes ? "the plan gains " : "the new ones gain ";
        return description
                .withFigure("objectiveToday", today.getAsDouble())
                .withLine("With the existing facilities alone it is " + Numbers.readable(today.getAsDouble()) + "; "
                        + change + Numbers.readable(Math.abs(gain))
                        + (today.getAsDouble() > 0
                                ? " (" + Numbers.share(Math.abs(gain), today.getAsDouble()) + ")."
                                : "."));
    }

    @Override
    public final Evaluation evaluate(Placement placement) {
        int count = placement.facilities().size();
        long allowed = (long) facilityLimit().orElse(count)
                + (closures().filter(Closures::isMoving).isPresent() ? placement.closed().length : 0);
        if (count > allowed) {
            return Evaluation.violated(count + " facilities are more than the " + allowed + " allowed");
        }
        if (placement.closed().length > 0 && closures().isEmpty()) {
            return Evaluation.violated("it closes facilities, and none may close");
        }
        double rounding = 0;
        for (Location facility : placement.facilities()) {
            Optional<String> objection = space().objectionTo(facility);
            if (objection.isPresent()) {
                return Evaluation.violated(objection.get());
            }
            if (!allowsAnywhere()
                    && (facility.site().isEmpty() || !isSite(facility.site().getAsInt()))) {
                return Evaluation.violated(facility + " is not a candidate site");
            }
            rounding = Math.max(rounding, space().roundingAt(facility));
        }
        double blur = rounding;
        if (distinct && Set.copyOf(placement.facilities()).size() < count) {
            return Evaluation.violated("two facilities are at one site");
        }
        return judge(placement, blur, constraint -> true);
    }

    /** Evaluates facilities that stand in allowed places, under the rules and some of the constraints. */
    final Evaluation judge(Placement placement, double blur, Predicate<Constraint> counts) {
        // The rows come first, since they measure no distance.
        int[] opened = placement.sites();
        return rows().stream()
                .flatMap(row -> row.violation(opened).stream())
                .findFirst()
                .or(() -> conditions.constraints().stream()
                        .filter(counts)
                        .flatMap(constraint -> constraint.violation(this, placement, blur).stream())
                        .findFirst())
                .map(Evaluation::violated)
                .orElseGet(() -> measure(placement, blur));
    }

    /**
     * Returns what each open facility of a valid plan is worth, in the order of {@link Assignment#facilities()}.
     *
     * @param objective the plan's
     * @param substitutes whether to look for each new facility's best substitute too, which may take some seconds
     */
    public final List<Worth> worths(Placement plan, double objective, boolean substitutes) {
        return Appraisal.of(this, plan, objective, substitutes);
    }

    @Override
    public final Optional<Placement> guess() {
        return Optional.of(Placement.atSites(space(), Guess.sites(this)));
    }

    /** Evaluates facilities that stand in allowed places, each up to {@code rounding} from where it was meant to be. */
    abstract Evaluation measure(Placement placement, double rounding);

    final List<Location> withExisting(Placement placement) {
        List<Location> all = new ArrayList<>(placement.facilities());
        for (int site : existing()) {
            if (!placement.closes(site)) {
                all.add(space().site(site));
            }
        }
        return all;
    }

    /** Returns the largest plain distance from any demand to its facility, or the largest weight x what a trip counts for. */
    final double worst(Placement placement, boolean weighted) {
        List<Location> facilities = withExisting(placement);
        if (demand() == Demand.EDGES) {
            return EdgeDemand.worstDistance((Network) space(), facilities);
        }
        double[] worst = {0};
        Nearest.Visitor visitor = block -> worst[0] = worstOf(block, weighted, worst[0]);
        if (weighted) {
            visitCosts(placement, visitor);
        } else {
            visitTrips(placement, visitor);
        }
        return worst[0];
    }

    private double worstOf(Nearest block, boolean weighted, double soFar) {
        double worst = soFar;
        double[] distance = block.distance();
        // Any part of a split demand is as badly off as the whole would be.
        boolean parts = find(Capacities.class).isPresent();
        for (int i = 0; i < block.count(); i++) {
            double weight = parts ? space().weights().get(block.node(i)) : block.weight(i);
            double cost = weighted ? weight * distance[i] : distance[i];
            if (cost > worst && weight > 0) {
                worst = cost;
            }
        }
        return worst;
    }

    static Evaluation unlessUnreached(double objective, double slack) {
        return Double.isFinite(objective)
                ? Evaluation.of(objective, slack)
                : Evaluation.violated("some demand has no facility in reach");
    }

    static Optional<String> beyond(double worst, double reach, double rounding) {
        return worst <= reach * (1 + SUMMATION_TOLERANCE) + rounding
                ? Optional.empty()
                : Optional.of("some demand is " + Numbers.text(worst) + " from its facility");
    }

    /** A count of 0 asks how well the existing facilities do. */
    final int requireCount(int p) {
        if (p < 0 || (p == 0 && conditions.existing().isEmpty())) {
            throw new IllegalArgumentException(
                    "`p` is " + p + "; it must be 1 or more, or 0 with `existing` facilities to judge");
        }
        return p;
    }

    static int requireFacilities(int p) {
        if (p < 1) {
            throw new IllegalArgumentException("p is " + p + "; it must be 1 or more");
        }
        return p;
    }

    /** It stays well below infinity, which is the distance of what cannot be reached. */
    static double reachOf(double radius) {
        return Math.min(radius * (1 + RADIUS_TOLERANCE), Double.MAX_VALUE / 4);
    }

    static double requireRadius(double radius) {
        Space.requireAmount("radius", radius);
        return radius + 0.0;
    }
}
