package dev.locus.io.internal.figure;

import dev.locus.api.Assignment;
import dev.locus.api.BackupProblem;
import dev.locus.api.CoverProblem;
import dev.locus.api.Feature;
import dev.locus.api.Placement;
import dev.locus.api.PlacementProblem;
import dev.locus.api.Problem;
import dev.locus.api.Result;
import dev.locus.api.Space;
import dev.locus.api.Terrain;
import dev.locus.api.Worth;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.zone.Zones;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The figures of one plan. Each is worked out when it is first asked for, and then kept. */
public final class Figures {
    /** On more nodes or cells than this, each facility's loss takes about as long as the solve, so it is worked out only if details are asked for. */
    private static final int MOST_NODES_FOR_LOSSES = 2_000_000;

    private final Space space;
    private final Assignment plan;
    private final Optional<Assembled> files;
    private final Presentation presentation;
    private final Journeys journeys;
    private final Memo<Optional<Journeys>> before;
    private final Memo<Access> whole;
    private final Memo<Optional<Access>> today;
    private final Memo<WorstTenth> worstTenth;
    private final Memo<List<Zone>> zones;
    private final Memo<int[]> zoneOfFacilities;
    private final Memo<List<Worth>> worths;
    private final Memo<List<Access>> catchments;

    /**
     * The tenth of the weight with the longest trips.
     *
     * @param from the shortest of those trips
     */
    public record WorstTenth(double from, double meanDistance) {}

    /**
     * One zone under the plan, and today.
     *
     * @param number its place among the study's zones
     * @param facilities the number of new facilities in it
     * @param existing the number of existing ones that stay
     */
    public record Zone(int number, String name, Access access, Optional<Access> today, int facilities, int existing) {}

    /** The zones that are served best and worst: by the share that is served if that is not everyone, and otherwise by the mean distance. */
    public record Spread(boolean byShare, Zone best, Zone worst) {}

    public Figures(
            Problem<?> problem,
            Result<?> result,
            Space space,
            Assignment plan,
            Optional<Assembled> files,
            Presentation presentation) {
        this.space = space;
        this.plan = plan;
        this.files = files;
        this.presentation = presentation;
        journeys = new Journeys(space, plan, problem.features().contains(Feature.RIVALS), Double.POSITIVE_INFINITY);
        before = new Memo<>(() -> problem instanceof PlacementProblem placing ? today(placing) : Optional.empty());
        whole = new Memo<>(() -> journeys.whole(presentation.within()));
        today = new Memo<>(() -> before.get().map(trips -> trips.whole(presentation.within())));
        worstTenth = new Memo<>(journeys::worstTenth);
        zoneOfFacilities = new Memo<>(this::locateFacilities);
        zones = new Memo<>(
                () -> files.flatMap(Assembled::zones).map(this::byZone).orElse(List.of()));
        catchments = new Memo<>(journeys::byFacility);
        worths = new Memo<>(() -> problem instanceof PlacementProblem placing
                        && (presentation.detailed()
                                || (space instanceof Terrain terrain
                                                ? terrain.surface().cells()
                                                : space.size())
                                        <= MOST_NODES_FOR_LOSSES)
                        && result.objective().isPresent()
                        && result.solution().orElseThrow() instanceof Placement placement
                ? placing.worths(placement, result.objective().getAsDouble(), presentation.detailed())
                : List.of());
    }

    /** Today has all existing facilities open and no new one. Under capacities it would take a solve of its own. */
    private Optional<Journeys> today(PlacementProblem problem) {
        boolean counts = problem.facilityLimit().isEmpty() && problem.features().contains(Feature.MULTIPLE_COVER);
        if (problem.existing().length == 0
                || (plan.newFacilities() == 0 && plan.closed().isEmpty())
                || problem.features().contains(Feature.CAPACITIES)
                || counts) {
            return Optional.empty();
        }
        double reach = problem instanceof CoverProblem cover
                ? cover.reach()
                : problem instanceof BackupProblem backup ? backup.reach() : Double.POSITIVE_INFINITY;
        return Optional.of(new Journeys(
                space,
                problem.assign(Placement.of(List.of())),
                problem.features().contains(Feature.RIVALS),
                reach));
    }

    public Access whole() {
        return whole.get();
    }

    /** Returns the same with the existing facilities alone, if the plan differs from that. */
    public Optional<Access> today() {
        return today.get();
    }

    /** Returns whether a node is served today, if there is a {@link #today()}. */
    public Optional<IntPredicate> servedToday() {
        return before.get().map(trips -> trips::serves);
    }

    public WorstTenth worstTenth() {
        return worstTenth.get();
    }

    /** Returns the share of all weight within each of a hundred equal steps up to a distance: under the plan, and then today if there is one. */
    public List<List<Double>> curves(double longest) {
        return Stream.concat(Stream.of(journeys), before.get().stream())
                .map(trips -> trips.curve(longest))
                .toList();
    }

    /** Returns each open facility's worth; none for a problem without an objective. */
    public List<Worth> worths() {
        return worths.get();
    }

    /** Returns the trips of those whom each open facility serves. */
    public List<Access> catchments() {
        return catchments.get();
    }

    /** Returns the zones that have demand or a facility; none unless the study has zones. */
    public List<Zone> zones() {
        return zones.get();
    }

    /** Returns the zone of an open facility, or after those of a closed one; nothing if it has none. */
    public String zoneOf(int facility) {
        return files.flatMap(Assembled::zones)
                .map(all -> all.nameOf(zoneOfFacilities.get()[facility]))
                .orElse("");
    }

    public Optional<Spread> spread() {
        boolean byShare = whole().unserved() > 0;
        List<Zone> bestFirst = zones().stream()
                .filter(zone -> zone.access().weight() > 0 && !zone.name().equals(Zones.NONE))
                .sorted(Comparator.comparingDouble(
                        zone -> byShare ? -zone.access().share() : zone.access().meanDistance()))
                .toList();
        return bestFirst.size() < 2
                ? Optional.empty()
                : Optional.of(new Spread(byShare, bestFirst.get(0), bestFirst.get(bestFirst.size() - 1)));
    }

    private int zoneOfNode(int node) {
        Assembled read = files.orElseThrow();
        return read.zones().orElseThrow().ofNode().applyAsInt(read.origin().applyAsInt(node));
    }

    /** A facility whose file names no zone for it is in that of the nearest demand that it serves. */
    private int[] locateFacilities() {
        Assembled read = files.orElseThrow();
        Zones all = read.zones().orElseThrow();
        int[] zone = Stream.concat(plan.facilities().stream(), plan.closed().stream())
                .mapToInt(at -> all.ofPlace()
                        .applyAsInt(
                                at,
                                at.site().isPresent()
                                        ? read.origin().applyAsInt(at.site().getAsInt())
                                        : -1))
                .toArray();
        double[] least = Arrays.stream(zone)
                .mapToDouble(known -> known < 0 ? Double.POSITIVE_INFINITY : -1)
                .toArray();
        if (Arrays.stream(zone).anyMatch(known -> known < 0)) {
            plan.trips()
                    .filter(trip -> trip.facility() >= 0 && trip.distance() < least[trip.facility()])
                    .forEach(trip -> {
                        least[trip.facility()] = trip.distance();
                        zone[trip.facility()] = zoneOfNode(trip.node());
                    });
        }
        return Arrays.stream(zone)
                .map(known -> known < 0 ? all.names().size() - 1 : known)
                .toArray();
    }

    private List<Zone> byZone(Zones all) {
        int count = all.names().size();
        List<Access> now = journeys.byZone(count, this::zoneOfNode, presentation.within());
        Optional<List<Access>> earlier =
                before.get().map(trips -> trips.byZone(count, this::zoneOfNode, presentation.within()));
        int[][] facilities = new int[count][2];
        IntStream.range(0, plan.facilities().size())
                .forEach(f -> facilities[zoneOfFacilities.get()[f]][f < plan.newFacilities() ? 0 : 1]++);
        return IntStream.range(0, count)
                .filter(zone -> now.get(zone).weight() > 0 || facilities[zone][0] + facilities[zone][1] > 0)
                .mapToObj(zone -> new Zone(
                        zone,
                        all.names().get(zone),
                        now.get(zone),
                        earlier.map(each -> each.get(zone)),
                        facilities[zone][0],
                        facilities[zone][1]))
                .toList();
    }
}
