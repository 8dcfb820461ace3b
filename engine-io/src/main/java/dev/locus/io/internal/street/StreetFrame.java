package dev.locus.io.internal.street;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Location;
import dev.locus.api.Unit;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Faults;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Measures streets in their own coordinate system, and moves them into another. */
public final class StreetFrame {
    private StreetFrame() {}

    /**
     * Moves the streets into a system, gives ferries their pace, and returns each segment's length in kilometres. Of the two systems, one that
     * is not known is taken to be the other.
     */
    public static DoubleArrayList move(
            Streets streets, Frame frame, Optional<CoordinateSystem> target, String file, Reading reading) {
        if (frame.known().isEmpty() && target.isPresent()) {
            frame.notUnderstood()
                    .ifPresent(why -> reading.warn(file + ": " + why
                            + ", so the streets are taken to be in the demand's; `crs` roads=EPSG:N names it"));
        }
        Optional<CoordinateSystem> own = systemOf(streets, frame, target);
        DoubleArrayList lengths = lengths(streets, own);
        streets.timeFerries(lengths);
        own.ifPresent(system -> move(streets, system, target.orElse(system), file, reading));
        return lengths;
    }

    /** GeoJSON declares degrees only by custom, so larger numbers in it are in the other system. */
    static Optional<CoordinateSystem> systemOf(Streets streets, Frame frame, Optional<CoordinateSystem> other) {
        return frame.declared().isEmpty()
                        && other.filter(CoordinateSystem::isGeographic).isEmpty()
                        && Arrays.stream(streets.at.buffer, 0, streets.at.size())
                                .anyMatch(x -> Math.abs(x) > 360)
                ? other
                : frame.known().or(() -> other);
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

    static Optional<Double> kilometresPerUnit(Optional<CoordinateSystem> system) {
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
