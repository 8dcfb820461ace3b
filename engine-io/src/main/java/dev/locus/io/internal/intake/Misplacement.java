package dev.locus.io.internal.intake;

import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.Places;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Notices a list of places that all lie far from all demand, and looks for the cause. */
final class Misplacement {
    /** Places are far if they are this many times the demand's extent away from it, and at least {@link #NEAR_KILOMETRES}. */
    private static final double FAR = 3;

    private static final double NEAR_KILOMETRES = 100;

    private final List<Column> demand;
    private final Optional<CoordinateSystem> system;
    private final boolean degrees;
    private final double extent;

    /** Takes the demand's coordinates, and their system if it is known. */
    Misplacement(List<Column> demand, Optional<CoordinateSystem> system) {
        this.demand = demand;
        this.system = system;
        degrees = system.filter(CoordinateSystem::isGeographic).isPresent();
        extent = Math.hypot(
                demand.get(0).max() - demand.get(0).min(),
                demand.get(1).max() - demand.get(1).min());
    }

    /** Returns the warning, if there is cause for one, given the places as their file has them and in the demand's system. */
    Optional<String> of(Places given, Places moved) {
        double nearest = IntStream.range(0, moved.ids().size())
                .mapToDouble(row -> outside(moved.place(row)))
                .min()
                .orElse(0);
        OptionalDouble kilometres = degrees
                ? OptionalDouble.of(111.2)
                : system.flatMap(CoordinateSystem::unit)
                        .map(unit -> unit.convert(1, Unit.KILOMETRE))
                        .orElse(OptionalDouble.empty());
        double near = kilometres.isPresent()
                ? NEAR_KILOMETRES / kilometres.getAsDouble()
                : extent > 0 ? 10 * extent : Double.POSITIVE_INFINITY;
        if (nearest <= Math.max(extent / 10, kilometres.isPresent() ? near / 10 : near / 3)) {
            return Optional.empty();
        }
        Optional<String> cause = cause(given, nearest);
        if (cause.isEmpty() && nearest <= Math.max(FAR * extent, near)) {
            return Optional.empty();
        }
        return Optional.of(given.file() + ": all its places lie far from all demand"
                + (kilometres.isPresent() && !degrees
                        ? ", the nearest " + Numbers.rounded(nearest * kilometres.getAsDouble(), 2)
                                + " km outside its area"
                        : ", such as " + Location.at(given.place(0)))
                + "; " + cause.orElse("is it the right file, and the right coordinate system?"));
    }

    private Optional<String> cause(Places given, double nearest) {
        Optional<CoordinateSystem> own = given.frame().known().or(() -> system);
        if (fits(given, true, own, nearest)) {
            return Optional.of(
                    given.frame().degrees() ? "latitude and longitude look swapped" : "x and y look swapped");
        }
        boolean labelledAsLengths = !given.frame().degrees() && !degrees && given.couldBeDegrees();
        return labelledAsLengths
                        && (system.isEmpty()
                                ? demand.get(0).min() > 360 || demand.get(1).min() > 360
                                : fits(given, false, Optional.of(CoordinateSystem.WGS84), nearest))
                ? Optional.of(
                        "its coordinates look like degrees, but are taken as lengths; give that file's `crs`, as in `crs` sites=EPSG:4326")
                : Optional.empty();
    }

    /** Whether most places would be by the demand, and much nearer than they are, if they were read in another way. */
    private boolean fits(Places given, boolean swapped, Optional<CoordinateSystem> own, double nearest) {
        Consumer<double[]> transform = own.flatMap(from -> system.map(from::to)).orElse(unchanged -> {});
        int count = Math.min(200, given.ids().size());
        return 2
                        * IntStream.range(0, count)
                                .mapToObj(given::place)
                                .map(place -> swapped ? new double[] {place[1], place[0]} : place)
                                .filter(place -> {
                                    transform.accept(place);
                                    return outside(place) < nearest / 10;
                                })
                                .count()
                > count;
    }

    /** How far a place is outside the box around the demand. Longitudes may be a turn apart. */
    private double outside(double[] place) {
        double across = degrees
                ? Math.min(gap(0, place[0]), Math.min(gap(0, place[0] - 360), gap(0, place[0] + 360)))
                : gap(0, place[0]);
        return Math.hypot(across, gap(1, place[1]));
    }

    private double gap(int axis, double coordinate) {
        return Math.max(
                0,
                Math.max(
                        demand.get(axis).min() - coordinate,
                        coordinate - demand.get(axis).max()));
    }
}
