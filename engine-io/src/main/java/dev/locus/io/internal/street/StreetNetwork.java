package dev.locus.io.internal.street;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.Space;
import dev.locus.api.Travel;
import dev.locus.api.Unit;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Faults;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A study's places on the streets. The network's first nodes are the places, and the rest are junctions. The nodes between those
 * are merged away, and live on in the lines.
 *
 * @param snapping how far each place is from its street, in kilometres
 */
public record StreetNetwork(int[] junctions, List<Line> lines, Column snapping, boolean fromOpenStreetMap) {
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
        if (frame.known().isEmpty() && loaded.system.isPresent()) {
            frame.notUnderstood()
                    .ifPresent(why -> reading.warn(file + ": " + why
                            + ", so the streets are taken to be in the demand's; `crs` roads=EPSG:N names it"));
        }
        // Of the two, one that declares no system is in the other's. GeoJSON declares degrees only by custom.
        Optional<CoordinateSystem> own = frame.declared().isEmpty()
                        && !loaded.inDegrees
                        && Arrays.stream(streets.at.toArray()).anyMatch(x -> Math.abs(x) > 360)
                ? loaded.system
                : frame.known().or(() -> loaded.system);
        loaded.system = loaded.system.or(() -> own);
        loaded.inDegrees = loaded.system.map(CoordinateSystem::isGeographic).orElse(false);
        DoubleArrayList lengths = lengths(streets, own);
        streets.timeFerries(lengths);
        own.ifPresent(system -> move(streets, system, loaded.system.orElseThrow(), file, reading));
        BitSet kept = StrongParts.largest(streets);
        if (kept.isEmpty()) {
            throw Faults.in(file, "no two of its nodes can be reached from each other; is it the right `mode`?");
        }
        reading.notes()
                .drop("street segments outside the largest connected part", streets.segments() - kept.cardinality());
        double kilometres = loaded.inDegrees
                ? KILOMETRES_PER_DEGREE
                : kilometresPerUnit(loaded.system).orElse(1e-3);
        SegmentIndex index = new SegmentIndex(
                streets,
                streets.onLand(kept),
                loaded.inDegrees
                        ? Math.cos(Math.toRadians(streets.at.get(2 * streets.from.get(kept.nextSetBit(0)) + 1)))
                        : 1);
        Snapping.requireOnTheMap(index, points.axes(), 0, ends[0], kilometres, "demand lies", file);
        Snapping.requireOnTheMap(index, points.axes(), ends[0], ends[1], kilometres, "sites lie", file);
        Snapping.requireOnTheMap(index, points.axes(), ends[1], ends[2], kilometres, "existing facilities lie", file);
        Snapping snapping = new Snapping(streets, kept, lengths, index, points.axes(), kilometres);
        snapping.warnOfFarPlaces(points.ids()::get, file, reading);
        Merging merging = new Merging(streets, kept, lengths, snapping.nodes);
        loaded.space = merging.network(points, travel);
        loaded.unit =
                Optional.of(reading.settings().get("cost").equals(Optional.of("time")) ? Unit.MINUTE : Unit.KILOMETRE);
        if (own.filter(CoordinateSystem::isGeographic).isEmpty()
                && kilometresPerUnit(own).isEmpty()) {
            reading.warn(
                    file
                            + ": no coordinate system gives the unit, so coordinates are taken as metres; `crs` names the system");
        }
        return new StreetNetwork(
                merging.junctions(),
                merging.lines(),
                Column.wrap(snapping.distances),
                file.matches("(?is).*\\.(osm|pbf)(\\.gz|\\.bz2)?"));
    }

    private static void move(
            Streets streets, CoordinateSystem from, CoordinateSystem to, String file, Reading reading) {
        double[] before = streets.at.toArray();
        double[] after = before.clone();
        from.to(to).accept(after);
        for (int k = 0; k < after.length; k += 2) {
            if (Double.isNaN(after[k]) || (to.isGeographic() && Math.abs(after[k + 1]) > 90)) {
                throw Faults.in(
                        file,
                        "a street at " + Location.at(before[k], before[k + 1]) + " in " + from.name()
                                + " has no place in " + to.name()
                                + "; is the coordinate system right? `crs` roads=EPSG:N overrides it");
            }
        }
        from.datumCaveat(to, before[0], before[1]).ifPresent(caveat -> reading.warn(file + ": " + caveat));
        System.arraycopy(after, 0, streets.at.buffer, 0, after.length);
    }

    private static Optional<Double> kilometresPerUnit(Optional<CoordinateSystem> system) {
        return system.flatMap(CoordinateSystem::unit)
                .flatMap(
                        unit -> unit.convert(1, Unit.KILOMETRE).stream().boxed().findFirst());
    }

    /** In kilometres; on the globe, unless they are on a map that keeps lengths. */
    private static DoubleArrayList lengths(Streets streets, Optional<CoordinateSystem> system) {
        double[] at = streets.at.toArray();
        double perUnit = kilometresPerUnit(system).orElse(1e-3);
        boolean onTheGlobe = system.filter(
                        known -> known.isGeographic() || known.distortion(List.of(Arrays.copyOf(at, 2))) > 0.01)
                .isPresent();
        system.filter(known -> onTheGlobe && !known.isGeographic())
                .ifPresent(known -> known.to(CoordinateSystem.WGS84).accept(at));
        DoubleArrayList lengths = new DoubleArrayList(streets.segments());
        for (int segment = 0; segment < streets.segments(); segment++) {
            int one = 2 * streets.from.get(segment);
            int other = 2 * streets.to.get(segment);
            lengths.add(
                    onTheGlobe
                            ? CoordinateSystem.kilometres(at, one, other)
                            : perUnit * Math.hypot(at[one] - at[other], at[one + 1] - at[other + 1]));
        }
        return lengths;
    }
}
