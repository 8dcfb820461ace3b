package dev.locus.testkit;

import dev.locus.api.BackupProblem;
import dev.locus.api.Capacities;
import dev.locus.api.CenterProblem;
import dev.locus.api.Column;
import dev.locus.api.CompetitionProblem;
import dev.locus.api.Constraint;
import dev.locus.api.CoverProblem;
import dev.locus.api.Demand;
import dev.locus.api.DispersionProblem;
import dev.locus.api.DistanceLimit;
import dev.locus.api.Feature;
import dev.locus.api.FreeRadius;
import dev.locus.api.MaxCoverProblem;
import dev.locus.api.MedianProblem;
import dev.locus.api.MultipleCover;
import dev.locus.api.Network;
import dev.locus.api.OpeningCosts;
import dev.locus.api.PartitionProblem;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Terrain;
import dev.locus.api.Travel;
import dev.locus.api.cost.Decay;
import dev.locus.api.cost.TripCost;
import dev.locus.api.rule.Closures;
import dev.locus.api.rule.Row;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Gives small problems the features that a solver claims. */
public final class Features {
    private Features() {}

    /** Returns the problem with some of these features, each in half of the cases in which it fits. */
    public static <P> P added(P problem, Set<Feature> features, SplittableRandom random) {
        if (features.isEmpty()
                || !(problem instanceof PlacementProblem plain)
                || plain.demand() == Demand.EDGES
                || plain instanceof PartitionProblem) {
            return problem;
        }
        Predicate<Feature> wanted = feature -> features.contains(feature) && random.nextBoolean();
        PlacementProblem drawn = wanted.test(Feature.DIRECTED_EDGES) && !plain.allowsAnywhere()
                ? on(directed(plain.space(), features.contains(Feature.DEPARTURES), random), plain)
                : plain;
        Space space = drawn.space();
        int sites = space.siteIds().size();
        double[] distances = new double[space.size()];
        space.distancesFrom(random.nextInt(sites), distances);
        double distance = Arrays.stream(distances)
                .filter(Double::isFinite)
                .skip(random.nextInt(space.size()))
                .findFirst()
                .orElse(1);
        Capacities capacities = Capacities.of(random.ints(sites, 0, 14)
                        .mapToDouble(
                                size -> size == 13 ? Double.POSITIVE_INFINITY : size * Math.max(1, space.size() / 12))
                        .toArray())
                .withLoads(Values.whole(0, 4).column(space.size(), random));
        double typical = Math.max(1, distance * space.weights().max());
        for (Constraint constraint : List.of(
                random.nextBoolean() ? capacities.split() : capacities,
                OpeningCosts.of(Column.wrap(random.ints(sites, 0, 4)
                        .mapToDouble(steps -> steps * typical)
                        .toArray())),
                DistanceLimit.of(distance),
                FreeRadius.of(Math.floor(8 * distance / random.nextInt(1, 4)) / 8),
                MultipleCover.of(random.nextInt(2, 4)))) {
            // A solver that knows no decay is not expected to know a limit in a maximal cover either.
            boolean known = !(constraint instanceof DistanceLimit && drawn instanceof MaxCoverProblem)
                    || (features.contains(Feature.DECAY) && random.nextBoolean());
            drawn = ifItFits(drawn, wanted.test(constraint.feature()) && known, own -> own.with(constraint));
        }
        if (drawn instanceof MaxCoverProblem cover) {
            drawn = ifItFits(drawn, wanted.test(Feature.DECAY), own -> cover.withDecay(decay(distance, random)));
            drawn = ifItFits(
                    drawn,
                    wanted.test(Feature.BUSY),
                    own -> ((MaxCoverProblem) own)
                            .withBusy(List.of(0.0, 0.1, 0.5, 0.9).get(random.nextInt(4))));
            drawn = ifItFits(
                    drawn,
                    wanted.test(Feature.BACKUP) && random.nextBoolean(),
                    own -> ((MaxCoverProblem) own).withBackup());
        }
        Column amounts = (random.nextBoolean() ? Values.whole(0, 5) : Values.fractional(5)).column(sites, random);
        drawn = ifItFits(
                drawn,
                wanted.test(Feature.LEAST_LOADS),
                own -> own.find(Capacities.class)
                        .map(given ->
                                own.with(given.withLeastLoads(Values.whole(0, 5).column(sites, random))))
                        .orElse(own));
        drawn = ifItFits(drawn, wanted.test(Feature.SITE_COSTS), own -> own.withSiteCosts(amounts));
        drawn = ifItFits(drawn, wanted.test(Feature.SPACING) && random.nextBoolean(), own -> own.withSpacing(distance));
        drawn = ifItFits(
                drawn,
                wanted.test(Feature.SHARE) && random.nextBoolean(),
                own -> own.withShare(List.of(0.3, 0.5, 0.83, 1.0).get(random.nextInt(4))));
        drawn = ifItFits(
                drawn,
                wanted.test(Feature.RATE),
                own -> own instanceof MedianProblem median ? median.withRate(random.nextBoolean() ? 3 : 0.3) : own);
        drawn = ifItFits(
                drawn,
                wanted.test(Feature.CLOSURES) && drawn.existing().length > 0,
                own -> own.withClosures((random.nextBoolean()
                                ? Closures.closing(random.nextInt(3))
                                : Closures.moving(random.nextInt(3)))
                        .keeping(random.nextInt(sites))));
        for (int rule = 0; rule < 2 && !drawn.allowsAnywhere() && wanted.test(Feature.SITE_RULES); rule++) {
            Row row = row(sites, random);
            drawn = drawn.withRule(any -> List.of(row));
        }
        if ((drawn instanceof MedianProblem || drawn instanceof CenterProblem)
                && wanted.test(Feature.TRIP_COST)
                && random.nextBoolean()) {
            drawn = drawn instanceof MedianProblem median
                            && median.find(FreeRadius.class).isEmpty()
                            && random.nextInt(3) == 0
                    ? ifItFits(median, true, any -> median.withCutoff(distance))
                    : drawn.withTripCost(tripCost(distance, random));
        }
        if (wanted.test(Feature.NO_NEW_FACILITY) && drawn.existing().length > 0) {
            drawn = ifItFits(drawn, true, own -> own.withP(0));
        }
        @SuppressWarnings("unchecked") // Every step keeps the problem's class.
        P same = (P) drawn;
        return same;
    }

    private static PlacementProblem ifItFits(
            PlacementProblem problem, boolean wanted, UnaryOperator<PlacementProblem> change) {
        try {
            return wanted ? change.apply(problem) : problem;
        } catch (IllegalArgumentException unfit) {
            // It means nothing for this kind of problem, or for these sites.
            return problem;
        }
    }

    /** A count or a sum with amounts of either sign, on about half of the sites, with one limit or two. */
    private static Row row(int sites, SplittableRandom random) {
        int[] some =
                IntStream.range(0, sites).filter(site -> random.nextInt(3) > 0).toArray();
        Values amounts = List.of(
                        Values.unit(), Values.unit(), Values.whole(0, 3), Values.whole(-1, 2), Values.fractional(2))
                .get(random.nextInt(5));
        Row row = Row.summing("a sum", some, site -> amounts.next(random));
        int limit = random.nextInt(3);
        return switch (random.nextInt(4)) {
            case 0 -> row.atLeast(limit);
            case 1 -> row.atLeast(limit).atMost(limit + random.nextInt(2));
            default -> row.atMost(limit + 0.5 * random.nextInt(3));
        };
    }

    /** A convex or a concave cost, one with steps, one that stops rising, or one that forbids long trips. */
    private static TripCost tripCost(double usual, SplittableRandom random) {
        List<TripCost> costs = List.of(
                length -> length * length,
                Math::sqrt,
                length -> length <= 0.7 * usual ? 1 : length <= 1.3 * usual ? 2 : 5,
                length -> Math.min(length, usual),
                length -> length <= 1.3 * usual ? 2 * length : Double.POSITIVE_INFINITY);
        return costs.get(random.nextInt(costs.size()));
    }

    /** One of the five laws, for trips of about a length. Some end, and under some a long trip's pull underflows. */
    static Decay decay(double usual, SplittableRandom random) {
        double scale = (usual > 0 ? usual : 1) * List.of(0.37, 1.1, 2.3).get(random.nextInt(3));
        List<Decay> laws = List.of(
                Decay.linear(scale),
                Decay.half(scale),
                Decay.gauss(scale),
                Decay.power(2, scale),
                Decay.steps(new double[] {0.7 * scale, 1.9 * scale}, new double[] {2, 0.5}));
        return laws.get(random.nextInt(laws.size()));
    }

    /** Gives a network directions and perhaps departures, or a terrain slopes. Any other space stays as it is. */
    private static Space directed(Space space, boolean mayDepart, SplittableRandom random) {
        if (!(space instanceof Network || space instanceof Terrain)) {
            return space;
        }
        Travel travel = random.nextBoolean() ? Travel.TO_FACILITY : Travel.FROM_FACILITY;
        if (space instanceof Terrain terrain) {
            float[] heights = new float[terrain.surface().cells()];
            BitSet walked = new BitSet();
            for (int cell = 0; cell < heights.length; cell++) {
                heights[cell] = random.nextInt(3) / 4f;
                walked.set(cell, random.nextInt(4) > 0);
            }
            return Terrain.wrap(
                            terrain.surface().withElevation(heights, walked),
                            space.ids(),
                            IntStream.range(0, space.size()).map(terrain::cell).toArray(),
                            space.weights())
                    .withTravel(travel);
        }
        Network network = (Network) space;
        if (!mayDepart || network.edgeCount() == 0 || network.from(0) == network.to(0) || random.nextBoolean()) {
            return network.directed(travel);
        }
        // The second end of the first edge departs from its first end.
        double[] lengths = network.lengths().toArray();
        lengths[0] = 0;
        int[] departures = IntStream.range(0, space.size()).toArray();
        departures[network.to(0)] = network.from(0);
        return Network.wrap(
                        space.ids(),
                        IntStream.range(0, lengths.length).map(network::from).toArray(),
                        IntStream.range(0, lengths.length).map(network::to).toArray(),
                        Column.wrap(lengths),
                        space.weights())
                .directed(travel)
                .withDepartures(departures);
    }

    @SuppressWarnings("ReferenceEquality") // A space that stayed as it is needs no new problem.
    private static PlacementProblem on(Space space, PlacementProblem problem) {
        if (space == problem.space()) {
            return problem;
        }
        PlacementProblem moved = problem instanceof MedianProblem median
                ? MedianProblem.of(space, median.p())
                : problem instanceof CenterProblem center
                        ? CenterProblem.of(space, center.p())
                        : problem instanceof CoverProblem cover
                                ? CoverProblem.of(space, cover.radius())
                                : problem instanceof MaxCoverProblem cover
                                        ? MaxCoverProblem.of(space, cover.p(), cover.radius())
                                        : problem instanceof CompetitionProblem market
                                                ? CompetitionProblem.of(
                                                                space,
                                                                market.facilityLimit()
                                                                        .orElseThrow(),
                                                                market.decay())
                                                        .withAttraction(market.attraction())
                                                        .withRivals(market.rivals(), market.rivalAttractions())
                                                : problem instanceof BackupProblem backup
                                                        ? BackupProblem.of(space, backup.radius())
                                                        : DispersionProblem.of(
                                                                space, ((DispersionProblem) problem).p());
        return problem.siteCount() == 0
                ? problem
                : moved.withSites(Sites.of(problem.sites())).withExisting(Sites.of(problem.existing()));
    }
}
