package dev.locus.api;

import dev.locus.api.cost.Decay;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Place the fewest facilities that bring all demand within a plain distance. */
public final class CoverProblem extends PlacementProblem {
    private static final Option<Distance> RADIUS = Option.distance(
            "radius",
            "R",
            "The plain distance that counts as served, such as 10 or 500m. It is required, unless there is a decay.");
    private static final Option<Boolean> BACKUP = Option.flag(
            "backup", "Among the smallest covers, or with -p the best, take the one with most demand covered twice.");

    /** The command {@code cover}, which also poses {@link MaxCoverProblem} and {@link BackupProblem}. */
    public static final ProblemKind KIND = new StandardKind(
            "cover",
            "Fewest facilities within a radius of all demand; with -p, the most demand within it.",
            "towns.csv --radius 50km --existing depots.txt",
            true,
            StandardKind.withRulesAndCapacities(
                    RADIUS,
                    StandardKind.P,
                    RuleOptions.SHARE,
                    StandardKind.DEMAND,
                    Decayed.OPTION,
                    Standby.OPTION,
                    MultipleCover.OPTION,
                    BACKUP,
                    DistanceLimit.OPTION,
                    FreeRadius.OPTION),
            CoverProblem::pose);

    private final double radius;

    private CoverProblem(Conditions conditions, double radius) {
        super(conditions);
        this.radius = requireRadius(radius);
    }

    /** Returns the problem with facilities at nodes. */
    public static CoverProblem of(Space space, double radius) {
        return new CoverProblem(Conditions.of(space, Sites.nodes()), radius);
    }

    /** Returns the same problem with other candidate sites. */
    @Override
    public CoverProblem withSites(Sites sites) {
        return new CoverProblem(conditions.withSites(sites), radius);
    }

    /** Returns the same problem with these facilities already there. */
    @Override
    public CoverProblem withExisting(Sites existing) {
        return new CoverProblem(conditions.withExisting(existing), radius);
    }

    /** Returns the same problem with other demand. Edges need a network whose nodes all weigh 1. */
    public CoverProblem withDemand(Demand demand) {
        return new CoverProblem(conditions.withDemand(demand), radius);
    }

    /** Returns the same problem with a constraint, in place of any of its type. Give the sites first. */
    @Override
    public CoverProblem with(Constraint constraint) {
        return (CoverProblem) super.with(constraint);
    }

    @Override
    CoverProblem under(Conditions other) {
        return new CoverProblem(other, radius);
    }

    @Override
    boolean hasRadius() {
        return true;
    }

    /** Returns the radius as given. */
    public double radius() {
        return radius;
    }

    /** Returns the largest distance that counts as within the radius: 1e-9 more, so that 0.1 + 0.2 is within 0.3. */
    public double reach() {
        return reachOf(radius);
    }

    @Override
    public OptionalInt facilityLimit() {
        return OptionalInt.empty();
    }

    @Override
    public String kind() {
        return "cover";
    }

    @Override
    Evaluation measure(Placement placement, double rounding) {
        return find(Share.class)
                .map(share -> tooLittle(share, placement, rounding))
                .orElseGet(() -> missesSome(placement, rounding))
                .map(Evaluation::violated)
                .orElseGet(() -> Evaluation.of(costOrCount(placement)));
    }

    private Optional<String> missesSome(Placement placement, double rounding) {
        return beyond(worst(placement, false), reach(), rounding)
                .or(() -> find(MultipleCover.class).flatMap(cover -> {
                    int[] counts = MultipleCover.counts(this, placement, reach());
                    return IntStream.range(0, counts.length)
                            .filter(node -> counts[node] < cover.times()
                                    && space().weights().get(node) > 0)
                            .mapToObj(node -> space().ids().get(node) + " is covered " + counts[node] + " times")
                            .findFirst();
                }));
    }

    private Optional<String> tooLittle(Share share, Placement placement, double rounding) {
        double missed = covered(placement, reach() * (1 + 2e-10) + rounding)
                .trips()
                .filter(trip -> trip.facility() < 0)
                .mapToDouble(trip -> trip.share() * space().weights().get(trip.node()))
                .sum();
        return Optional.of(
                        "it leaves " + Numbers.share(missed, space().weights().sum()) + " of the demand uncovered")
                .filter(fault -> !share.spares(missed, space()));
    }

    @Override
    Assignment serve(Placement placement) {
        return share().isPresent() ? covered(placement, reach()) : super.serve(placement);
    }

    @Override
    Description describeMore(Description description, Placement placement) {
        return share().isPresent() ? withUnserved(description) : description;
    }

    @Override
    String objectiveName(DoubleFunction<String> distance) {
        return (siteCosts().isPresent() ? "Cost of the sites" : "New facilities") + " to bring "
                + (share().isPresent() ? Numbers.rounded(100 * share().getAsDouble(), 9) + "% of the" : "all")
                + " demand within " + distance.apply(radius)
                + find(MultipleCover.class).map(cover -> " of " + cover.times()).orElse("");
    }

    private static PlacementProblem pose(Study study, Arguments arguments) {
        double free = FreeRadius.posed(study, arguments).map(FreeRadius::radius).orElse(0.0);
        Optional<Decay> decay =
                Decayed.posed(study, arguments).map(law -> distance -> law.at(Math.max(0, distance - free)));
        if (arguments.find(RADIUS).isEmpty() && decay.isEmpty()) {
            throw new IllegalArgumentException("`radius` is missing. " + RADIUS.help());
        }
        double given = arguments
                .find(RADIUS)
                .map(distance -> distance.in(study) + free)
                .orElse(Double.MAX_VALUE);
        Optional<Integer> p = RuleOptions.count(study, arguments);
        Optional<DistanceLimit> limit =
                DistanceLimit.posed(study, arguments).filter(own -> p.isPresent() || own.limit() < given);
        // Where one facility covers each demand, a shorter limit is simply a shorter radius.
        boolean several =
                arguments.isOn(BACKUP) || MultipleCover.posed(arguments).isPresent();
        double radius = several ? given : limit.map(DistanceLimit::limit).orElse(given);
        if (p.isEmpty() && (decay.isPresent() || arguments.find(Standby.OPTION).isPresent())) {
            throw new IllegalArgumentException(
                    "`decay` and `busy` ask for the most that some facilities serve; give `p` or `budget` too"
                            + (arguments.find(RuleOptions.SHARE).isPresent() ? ", in place of `share`" : ""));
        }
        if (arguments.find(RuleOptions.SHARE).isPresent()
                && (p.isPresent()
                        || arguments.isOn(BACKUP)
                        || arguments.find(DistanceLimit.OPTION).isPresent())) {
            throw new IllegalArgumentException(
                    "`share` asks for the fewest facilities that serve a part of the demand, so it does not go with `p`, `budget`, `close`, `move`, `backup` or `max-distance`; give only one");
        }
        boolean edges = StandardKind.demand(arguments) == Demand.EDGES;
        if ((p.isPresent() || arguments.isOn(BACKUP)) && edges) {
            throw new IllegalArgumentException(
                    "`demand` edges has no weight for `p` or `backup` to maximise; leave one of them out");
        }
        if (p.isPresent()) {
            MaxCoverProblem most = mostWeight(MaxCoverProblem.of(study.space(), 1, given), decay, study, arguments)
                    .withP(p.get());
            return limit.map(most::with).orElse(most);
        }
        PlacementProblem cover = arguments.isOn(BACKUP)
                ? StandardKind.complete(BackupProblem.of(study.space(), radius), study, arguments)
                : ((CoverProblem) StandardKind.complete(
                                of(StandardKind.space(study, arguments), radius), study, arguments))
                        .withDemand(StandardKind.demand(arguments));
        return several && limit.isPresent() ? cover.with(limit.get()) : cover;
    }

    private static MaxCoverProblem mostWeight(
            MaxCoverProblem plain, Optional<Decay> decay, Study study, Arguments arguments) {
        Optional<Double> busy = arguments.find(Standby.OPTION);
        if (busy.isPresent() && arguments.isOn(BACKUP)) {
            throw new IllegalArgumentException(
                    "`busy` already values a second facility, so it does not go with `backup`; give only one");
        }
        MaxCoverProblem counted = arguments.isOn(BACKUP)
                ? plain.withBackup()
                : busy.map(plain::withBusy).orElse(plain);
        return (MaxCoverProblem)
                StandardKind.complete(decay.map(counted::withDecay).orElse(counted), study, arguments);
    }

    @Override
    public OptionalDouble together(double one, double other) {
        return OptionalDouble.of(one + other);
    }
}
