package dev.locus.search.model;

import dev.locus.api.BackupProblem;
import dev.locus.api.Capacities;
import dev.locus.api.Column;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.DistanceLimit;
import dev.locus.api.Evaluation;
import dev.locus.api.Feature;
import dev.locus.api.FreeRadius;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.MultipleCover;
import dev.locus.api.Network;
import dev.locus.api.OpeningCosts;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Space;
import dev.locus.api.Status;
import dev.locus.api.cost.TripCost;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.rule.Inequality;
import dev.locus.search.rule.Rules;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem along the axes that the searches know: its distances, its trip cost, its aim and its rules. This is the only class that
 * asks what kind a problem is.
 * @param sites where the search may open a facility, ascending. Existing facilities that may close are among them
 * @param existing the facilities that are open in every plan
 * @param most how many of the sites may open
 * @param openingCosts what each site of the space adds to the objective, if any does
 * @param curve what a trip costs; in a cover, its plain length
 * @param reach in a cover, the longest trip that counts as covered
 * @param rules on the sites as the space numbers them
 */
public record Model(
        PlacementProblem problem,
        Aim aim,
        int[] sites,
        int[] existing,
        int most,
        Optional<Column> openingCosts,
        CostCurve curve,
        double reach,
        Rules rules) {
    /** What the objective is. */
    public enum Aim {
        /** The least sum of weight x trip cost, and of opening costs. */
        TOTAL_COST,
        /** The least maximum of weight x trip cost. */
        WORST_COST,
        /** The least opening costs that cover or win enough of the demand. Each site costs 1 unless it has a cost of its own. */
        CHEAPEST_COVER,
        /** The most weight that is covered or won. */
        MOST_WEIGHT,
        /** The most weight that is covered twice, among the smallest covers. */
        BACKUP
    }

    /** The features that do not make a proof much harder. */
    public static final Set<Feature> PLAIN_FEATURES = Set.of(
            Feature.DIRECTED_EDGES,
            Feature.DEPARTURES,
            Feature.DISTANCE_LIMIT,
            Feature.FREE_RADIUS,
            Feature.TRIP_COST,
            Feature.RATE,
            Feature.DECAY,
            Feature.OPENING_COSTS);

    /** Returns the features that every search honours, and some more. */
    public static Set<Feature> featuresAnd(Feature... more) {
        return Stream.concat(
                        Stream.of(
                                Feature.DIRECTED_EDGES,
                                Feature.DEPARTURES,
                                Feature.DISTANCE_LIMIT,
                                Feature.FREE_RADIUS,
                                Feature.TRIP_COST,
                                Feature.RATE,
                                Feature.SITE_RULES,
                                Feature.SITE_COSTS,
                                Feature.SPACING,
                                Feature.CLOSURES,
                                Feature.DECAY,
                                Feature.SHARE),
                        Arrays.stream(more))
                .collect(Collectors.toUnmodifiableSet());
    }

    public static Aim aimOf(PlacementProblem problem) {
        return switch (problem.kind()) {
            case "center" -> Aim.WORST_COST;
            case "cover" -> Aim.CHEAPEST_COVER;
            case "max-cover" -> Aim.MOST_WEIGHT;
            case "backup" -> Aim.BACKUP;
            case "compete" -> problem.maximizes() ? Aim.MOST_WEIGHT : Aim.CHEAPEST_COVER;
            default -> Aim.TOTAL_COST;
        };
    }

    public static Model of(PlacementProblem problem) {
        Aim aim = aimOf(problem);
        OpenSites open = OpenSites.of(problem);
        double radius = problem instanceof CoverProblem cover
                ? cover.reach()
                : problem instanceof MaxCoverProblem cover
                        ? cover.reach()
                        : problem instanceof BackupProblem backup ? backup.reach() : CostCurve.ANY_TRIP;
        Optional<Column> costs = aim == Aim.CHEAPEST_COVER
                ? problem.siteCosts()
                        .or(() -> Optional.of(
                                Column.filled(problem.space().siteIds().size(), 1)))
                : problem.find(OpeningCosts.class)
                        .map(OpeningCosts::bySite)
                        .map(all -> OpenSites.freeAt(all, open.closable()));
        return new Model(
                problem,
                aim,
                open.sites(),
                open.staying(),
                open.most(),
                costs,
                curveOf(problem, aim == Aim.MOST_WEIGHT ? CostCurve.ANY_TRIP : radius),
                radius,
                open.rules());
    }

    private static CostCurve curveOf(PlacementProblem problem, double radius) {
        double limit =
                problem.find(DistanceLimit.class).map(DistanceLimit::reach).orElse(Double.POSITIVE_INFINITY);
        double rate = problem instanceof MedianProblem median ? median.rate() : 1;
        TripCost law = problem.tripCost();
        return problem.features().contains(Feature.TRIP_COST)
                ? CostCurve.rising(distance -> rate * law.of(distance), limit)
                : CostCurve.byLength(
                        problem.find(FreeRadius.class).map(FreeRadius::radius).orElse(0.0),
                        rate,
                        Math.min(limit, radius));
    }

    /** Whether a site has a facility already. */
    public boolean isBuilt(int site) {
        return !problem.isSite(site) && problem.existing().length > 0;
    }

    public Space space() {
        return problem.space();
    }

    /** Returns the nodes of positive weight. */
    public int[] demand() {
        return IntStream.range(0, space().size())
                .filter(node -> space().weights().get(node) > 0)
                .toArray();
    }

    /** Returns how many facilities a demand needs within the reach. */
    public int times() {
        return problem.find(MultipleCover.class).map(MultipleCover::times).orElse(1);
    }

    /** Returns what a unit of weight adds to a maximal cover at a distance from its facility. */
    public double gain(double distance) {
        return problem instanceof MaxCoverProblem cover ? cover.gain(distance) : 1;
    }

    /** Whether it is a maximal cover in which trips are more than just within the reach or beyond it. */
    public boolean isGraded() {
        return aim == Aim.MOST_WEIGHT && (curve.hasLimit() || problem.features().contains(Feature.DECAY));
    }

    /** Whether a demand adds up the pulls of all facilities. */
    public boolean isPooled() {
        return problem.features().contains(Feature.RIVALS) || problem.features().contains(Feature.BUSY);
    }

    /** Returns how it does. The first call may measure from every rival. */
    public Pooling pooling() {
        return problem instanceof CompetitionProblem market
                ? Pooling.ofRivals(market)
                : Pooling.ofCounts(
                        space(),
                        reach,
                        Saturation.busy(((MaxCoverProblem) problem).busy().orElseThrow(), most + existing.length));
    }

    /** Returns the same model under further rows. */
    public Model and(List<Inequality> rows) {
        return new Model(problem, aim, sites, existing, most, openingCosts, curve, reach, rules.and(rows));
    }

    public Optional<Capacities> capacities() {
        return problem.find(Capacities.class);
    }

    public double openingCost(int site) {
        return openingCosts.isPresent() ? openingCosts.get().get(site) : 0;
    }

    /** Whether trips count only for being allowed, as in the covers. */
    public boolean isCover() {
        return aim != Aim.TOTAL_COST && aim != Aim.WORST_COST;
    }

    /** Returns the same model, in which the existing facilities are sites that must open and cost nothing. */
    public Model withExistingAsSites() {
        if (existing.length == 0) {
            return this;
        }
        return new Model(
                problem,
                aim,
                IntStream.concat(Arrays.stream(sites), Arrays.stream(existing))
                        .sorted()
                        .toArray(),
                new int[0],
                most + existing.length,
                openingCosts.map(costs -> OpenSites.freeAt(costs, existing)),
                curve,
                reach,
                rules.and(List.of(Inequality.of(
                        "the existing facilities",
                        existing,
                        Column.filled(existing.length, -1).toArray(),
                        -existing.length))));
    }

    /** Returns the same model of the problem without its capacities. */
    public Model uncapacitated() {
        Model free = of(problem.without(Capacities.class));
        return new Model(free.problem, aim, sites, existing, most, openingCosts, curve, reach, rules);
    }

    /** Returns the same model, in which the opening costs add up to no more than a budget. */
    public Model within(double budget) {
        Rules all = rules.and(List.of(Inequality.of(
                "the cost of the sites",
                sites,
                Arrays.stream(sites).mapToDouble(this::openingCost).toArray(),
                budget)));
        // Equal costs only limit the count, which every search handles better than a row.
        boolean equal = openingCosts.map(costs -> costs.min() == costs.max()).orElse(true);
        return new Model(
                problem,
                aim,
                sites,
                existing,
                Math.min(most, all.mostOf(sites)),
                Optional.empty(),
                curve,
                reach,
                equal ? rules : all);
    }

    /** Whether every demand must have a facility. */
    public boolean servesAll() {
        return aim == Aim.MOST_WEIGHT ? curve.hasLimit() : share() == 1 && curve.longest() < Double.POSITIVE_INFINITY;
    }

    /** Returns the share of the weight that must be served. */
    public double share() {
        return problem.share().orElse(1);
    }

    /** Returns the weight that may go unserved. It lies in the middle of the problem's tolerance, so that a share which is just met counts. */
    public double spareWeight() {
        return share() == 1 ? 0 : space().weights().sum() * (1 - share() * (1 - 5e-10));
    }

    /** Whether a center or a cover needs more than a plain set cover. */
    public boolean hasSideConditions() {
        return !rules.isEmpty()
                || problem.share().isPresent()
                || (aim == Aim.CHEAPEST_COVER
                        && openingCosts
                                .filter(costs -> costs.min() != 1 || costs.max() != 1)
                                .isPresent());
    }

    /** Returns a solution that costs no search and may be valid: an earlier solver's, or else the problem's guess. */
    public Optional<Placement> first(SolveContext<Placement> context) {
        return context.start()
                .filter(known ->
                        known.facilities().stream().allMatch(at -> at.edge().isEmpty()))
                .or(problem::guess);
    }

    /** Whether the objective of every plan is sure to be a whole number. */
    public boolean hasWholeObjective() {
        boolean distances = space() instanceof Network network
                ? network.lengths().isWhole()
                : space() instanceof PointSet points && points.rounding() != Rounding.NONE;
        return openingCosts.map(Column::isWhole).orElse(true)
                && (aim == Aim.CHEAPEST_COVER || space().weights().isWhole())
                && (isCover()
                        ? !isPooled() && !isGraded()
                        : (distances
                                && curve.shape() == CostCurve.Shape.LENGTH
                                && curve.corner() % 1 == 0
                                && curve.rate() % 1 == 0));
    }

    /** Returns the answer if the rules contradict each other at a glance. */
    public Optional<Answer<Placement>> plainlyInfeasible() {
        return OpenSites.contradiction(problem, rules).map(Answer::infeasible);
    }

    /** Whether no site may open, or none need. */
    public boolean isSettledWithoutSites() {
        return most == 0 || (space().weights().positives() == 0 && rules.isEmpty());
    }

    /** Returns the answer for a model in which no site may open. */
    public Answer<Placement> withNoneOpen() {
        if (plainlyInfeasible().isPresent()) {
            return noPlan();
        }
        Placement none = placement(new int[0]);
        Evaluation today = problem.evaluate(none);
        return today.violation()
                .map(why -> rules.isEmpty() || problem.features().contains(Feature.NO_NEW_FACILITY)
                        ? Answer.<Placement>infeasible("with the existing facilities alone, " + why)
                        : noPlan())
                .orElseGet(() -> Answer.optimal(none, today.objective().orElseThrow()));
    }

    /** Returns an incumbent that reports to a solve, for plans that are judged by the problem itself. */
    public Incumbent<Placement> incumbent(boolean whole, SolveContext<Placement> context) {
        return Incumbent.reporting(
                problem.maximizes()
                        ? Incumbent.Scale.ofWeight(gain(0) * space().weights().sum(), whole)
                        : Incumbent.Scale.ofCosts(whole),
                Function.identity(),
                context);
    }

    /** Offers a solution if the problem finds it valid. */
    public void offer(Placement placement, Incumbent<Placement> incumbent) {
        problem.evaluate(placement).objective().ifPresent(objective -> incumbent.offer(placement, objective));
    }

    /** Returns all that an incumbent knows when its search has ended. */
    public Answer<Placement> conclude(Incumbent<Placement> incumbent) {
        return incumbent.plan().isPresent()
                ? incumbent.answer(Function.identity())
                : incumbent.isProven()
                        ? noPlan()
                        : Answer.<Placement>unknown(
                                        "the search found no plan that keeps all conditions, though there may be one; raise `p`, or loosen a limit")
                                .withBound(incumbent.bound());
    }

    /**
     * Solves a maximal cover by a search that counts no demand which would add more than a given weight. Rules may keep a heavy demand from being covered, and it then
     * swamps the digits of all others. No plan covers demand that weighs more than a bound, so the search is repeated without that.
     */
    public Answer<Placement> withoutHopelessWeights(DoubleFunction<Answer<Placement>> search) {
        double heaviest = Double.POSITIVE_INFINITY;
        while (true) {
            Answer<Placement> answer = search.apply(heaviest);
            double bound = answer.bound().orElse(0);
            double before = heaviest;
            boolean swamped = (isGraded() || isPooled())
                    ? bound < 1e-3 * before
                    : Arrays.stream(demand())
                            .mapToDouble(space().weights()::get)
                            .anyMatch(weight -> weight > bound && weight <= before);
            if (answer.status() != Status.FEASIBLE || !swamped) {
                return answer;
            }
            heaviest = bound;
        }
    }

    /** Returns the solution that opens some of the sites. */
    public Placement placement(int[] open) {
        if (problem.closures().isEmpty() && existing.length == problem.existing().length) {
            return Placement.atSites(space(), open);
        }
        int[] ascending = Arrays.stream(open).sorted().toArray();
        return Placement.atSites(
                        space(), Arrays.stream(open).filter(problem::isSite).toArray())
                .withClosed(Arrays.stream(problem.existing())
                        .filter(site ->
                                Arrays.binarySearch(existing, site) < 0 && Arrays.binarySearch(ascending, site) < 0)
                        .toArray());
    }

    /** Returns those of the model's sites that a solution opens. It may be a solution to another problem. */
    public int[] sitesOf(Placement placement) {
        int[] closed = placement.closed();
        return IntStream.concat(
                        Arrays.stream(placement.sites()),
                        Arrays.stream(problem.existing()).filter(site -> Arrays.binarySearch(closed, site) < 0))
                .filter(site -> Arrays.binarySearch(sites, site) >= 0)
                .distinct()
                .toArray();
    }

    /** Returns the answer for a model whose search has proven that it has no plan. */
    public Answer<Placement> noPlan() {
        return plainlyInfeasible()
                .orElseGet(() -> Answer.infeasible(
                        rules.isEmpty()
                                ? "no plan serves as much of the demand as it must; raise `p`, or loosen a limit"
                                : "no plan serves the demand as it must and keeps " + rules.names()
                                        + "; loosen one of them"));
    }
}
