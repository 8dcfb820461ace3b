package dev.locus.io.internal.street;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Assignment;
import dev.locus.api.Column;
import dev.locus.api.Space;
import dev.locus.api.Travel;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Faults;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A study's places on the streets. The network's first nodes are the places, and the rest are junctions. The nodes between those
 * are merged away, and live on in the lines.
 *
 * @param snapping how far each place is from its street, in kilometres
 * @param islanders the places that reach the rest only by a straight crossing
 * @param offRoad the speed in km/h at which that way counts, if it does
 */
public record StreetNetwork(
        int[] junctions,
        List<Line> lines,
        Column snapping,
        int[] islanders,
        OptionalDouble offRoad,
        String mode,
        boolean fromOpenStreetMap) {
    /** The speed in km/h of a way off the streets, unless the user gives one. */
    private static final double WALKING = 5;

    /** It is small if it is under this many kilometres, or under this share of both its own trip and the mean trip. */
    private static final double SHORT_WAY = 0.1;

    private static final double SMALL_SHARE = 0.25;

    /** Ways that are not small get a warning if they are those of this share of the weight. */
    private static final double NOTABLE_WEIGHT = 0.01;

    private static final double KILOMETRES_PER_DEGREE = 111.195;

    /** The shape of a street from one node of the network to another, as x and y in turn. */
    public record Line(int from, int to, double[] coordinates) {}

    /**
     * Replaces a study's points by the network.
     *
     * @param ends where among the points the demand, the sites and the existing facilities end
     */
    public static StreetNetwork join(
            Streets streets, Frame frame, String file, Loaded loaded, int[] ends, Travel travel, Reading reading) {
        Space points = loaded.space;
        boolean plausibleDegrees = points.axes().stream().allMatch(axis -> Math.max(-axis.min(), axis.max()) <= 180);
        if (loaded.system.isEmpty() && frame.degrees() && !plausibleDegrees) {
            throw Faults.in(
                    file,
                    "the streets are in degrees, and "
                            + loaded.unknownSystem.orElse("the demand's coordinate system is not known")
                            + "; give the demand's `crs`");
        }
        Optional<CoordinateSystem> own = StreetFrame.systemOf(streets, frame, loaded.system);
        DoubleArrayList lengths = StreetFrame.move(streets, frame, loaded.system, file, reading);
        loaded.system = loaded.system.or(() -> own);
        loaded.inDegrees = loaded.system.map(CoordinateSystem::isGeographic).orElse(false);
        Parts parts = new Parts(streets);
        BitSet kept = parts.kept;
        if (kept.isEmpty()) {
            throw Faults.in(file, "no two of its nodes can be reached from each other; is it the right `mode`?");
        }
        double kilometres = loaded.inDegrees
                ? KILOMETRES_PER_DEGREE
                : StreetFrame.kilometresPerUnit(loaded.system).orElse(1e-3);
        double aspect = loaded.inDegrees ? Math.cos(Math.toRadians(streets.corners(kept.nextSetBit(0))[1])) : 1;
        SegmentIndex index = new SegmentIndex(streets, streets.onLand(kept), aspect);
        SegmentIndex.Foot[] feet = IntStream.range(0, points.size())
                .mapToObj(k -> index.nearest(
                        points.axes().get(0).get(k), points.axes().get(1).get(k)))
                .toArray(SegmentIndex.Foot[]::new);
        OptionalDouble offRoad = reading.settings().get("off-road").stream()
                .mapToDouble(Numbers::parse)
                .findAny();
        parts.findIslanders(feet, points.axes(), aspect, kilometres);
        reading.notes()
                .drop("street segments outside the largest connected part", streets.segments() - kept.cardinality());
        Snapping.requireOnTheMap(index, parts.islanders, points.axes(), 0, ends[0], kilometres, "demand lies", file);
        Snapping.requireOnTheMap(
                index, parts.islanders, points.axes(), ends[0], ends[1], kilometres, "sites lie", file);
        Snapping.requireOnTheMap(
                index, parts.islanders, points.axes(), ends[1], ends[2], kilometres, "existing facilities lie", file);
        Snapping snapping = new Snapping(streets, kept, lengths, feet, parts.crossings.values(), kilometres);
        if (offRoad.isEmpty()) {
            snapping.warnOfFarPlaces(points, file, reading);
        }
        double pace = streets.timed ? 60 / offRoad.orElse(WALKING) : 1;
        double crossing = snapping.addCrossings(pace, aspect, kilometres);
        int[] islanders = parts.islanders.stream().toArray();
        if (islanders.length > 0) {
            reading.warn(file + ": " + islanders.length + " of " + points.size() + " places"
                    + Snapping.weightOf(islanders, points)
                    + " are on an island or another part of the network that is not connected to the rest, and so unreachable by street: "
                    + Snapping.named(islanders, points.ids()::get)
                    + ". Rather than have them dropped, their trips to the rest count a straight crossing of up to "
                    + Numbers.rounded(crossing, 2) + " km"
                    + (streets.timed ? " at " + Numbers.text(offRoad.orElse(WALKING)) + " km/h" : "")
                    + "; if there is a ferry or a bridge, add it to the map");
        }
        int[] moved = parts.moved.stream().toArray();
        if (moved.length > 0 && offRoad.isEmpty()) {
            reading.warn(
                    file + ": " + moved.length + " of " + points.size() + " places" + Snapping.weightOf(moved, points)
                            + " are at streets that are cut off from the rest, by a gap, a barrier or a one-way street: "
                            + Snapping.named(moved, points.ids()::get)
                            + ". They move up to "
                            + Numbers.rounded(
                                    Arrays.stream(moved)
                                            .mapToDouble(place -> snapping.distances[place])
                                            .max()
                                            .orElseThrow(),
                                    2)
                            + " km to the connected streets, and that way is not counted without `off-road`");
        }
        Merging merging = new Merging(
                streets,
                kept,
                lengths,
                points,
                snapping.nodes,
                place -> offRoad.isPresent() && snapping.distances[place] > Snapping.AT_A_NODE
                        ? pace * snapping.distances[place]
                        : 0);
        ForbiddenTurns turns = new ForbiddenTurns(merging.graph, merging.number, streets.restrictions);
        loaded.space = turns.signed.isEmpty()
                ? merging.graph.network(travel)
                : TurnExpansion.of(merging.graph, turns, travel, warning -> reading.warn(file + ": " + warning));
        loaded.unit = Optional.of(streets.timed ? Unit.MINUTE : Unit.KILOMETRE);
        if (own.filter(CoordinateSystem::isGeographic).isEmpty()
                && StreetFrame.kilometresPerUnit(own).isEmpty()) {
            reading.warn(
                    file
                            + ": no coordinate system gives the unit, so coordinates are taken as metres; `crs` names the system");
        }
        return new StreetNetwork(
                IntStream.range(points.size(), points.size() + merging.graph.junctionIds.size())
                        .toArray(),
                merging.lines,
                Column.wrap(snapping.distances),
                islanders,
                offRoad,
                reading.settings().get("mode").orElse("drive").toLowerCase(Locale.ROOT),
                file.matches("(?is).*\\.(osm|pbf)(\\.gz|\\.bz2)?"));
    }

    /** Returns a warning if the ways to and from the streets are not counted, and are not small beside a plan's trips. */
    public Optional<String> uncountedWays(Assignment plan, Space space, boolean timed) {
        if (offRoad.isPresent() || 2 * snapping.max() <= SHORT_WAY) {
            return Optional.empty();
        }
        double pace = timed ? 60 / WALKING : 1;
        double[] weightAndWay = new double[2];
        plan.trips().filter(trip -> trip.facility() >= 0).forEach(trip -> {
            int site = plan.facilities().get(trip.facility()).site().orElseThrow();
            boolean there = space.axes().stream().allMatch(axis -> axis.get(site) == axis.get(trip.node()));
            double way = there ? 0 : snapping.get(trip.node()) + (site < snapping.size() ? snapping.get(site) : 0);
            if (way > SHORT_WAY && way * pace > SMALL_SHARE * Math.max(trip.distance(), plan.meanDistance())) {
                double weight = trip.share() * space.weights().get(trip.node());
                weightAndWay[0] += weight;
                weightAndWay[1] += weight * way;
            }
        });
        double weight = weightAndWay[0];
        return weight == 0 || weight < NOTABLE_WEIGHT * space.weights().sum()
                ? Optional.empty()
                : Optional.of("the way to and from the street is not counted, and for a weight of "
                        + Numbers.rounded(weight, 6) + " ("
                        + Numbers.share(weight, space.weights().sum()) + " of all) it is not small beside the trip: "
                        + Numbers.rounded(weightAndWay[1] / weight, 2)
                        + " km on average. `off-road` 4 counts it as a walk at 4 km/h");
    }
}
