package dev.locus.api;

import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A condition or a cost that a {@link PlacementProblem} may have. Each is a {@link Feature}, so no solver can overlook it. */
public abstract class Constraint {
    Constraint() {}

    /** Returns what a solver must support. */
    public abstract Feature feature();

    /** The kinds of problem that it means something for. */
    abstract Set<String> kinds();

    /** Whether several of its class can stand together. Otherwise a new one replaces the old. */
    boolean isRepeatable() {
        return false;
    }

    /** Whether it speaks of sites, so that facilities cannot be anywhere. */
    boolean needsSites() {
        return false;
    }

    /** Whether two facilities at one place would do more than one, which must then be forbidden. */
    boolean countsFacilities() {
        return false;
    }

    /** Whether it changes what a trip counts for, which a radius can do instead. */
    boolean bendsDistance() {
        return false;
    }

    /** Refuses a problem that it does not fit. */
    void requireFit(PlacementProblem problem) {}

    /** What a trip counts for. */
    double bend(double distance) {
        return distance;
    }

    /** What a solution costs beside its trips. */
    double surcharge(Placement placement) {
        return 0;
    }

    /** How a solution breaks it, if it does. */
    Optional<String> violation(PlacementProblem problem, Placement placement, double rounding) {
        return Optional.empty();
    }

    static double[] requireAmounts(String what, double[] values) {
        for (int k = 0; k < values.length; k++) {
            if (!(values[k] >= 0)) {
                throw new IllegalArgumentException(
                        what + " " + k + " is " + Numbers.text(values[k]) + "; it must be 0 or more");
            }
        }
        return values.clone();
    }

    static void requireLength(String what, double[] values, int size) {
        if (values.length != size) {
            throw new IllegalArgumentException("expected " + size + " " + what + "; found " + values.length);
        }
    }

    /** Replaces each NaN. */
    static double[] orElse(double[] values, double fallback) {
        return Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? fallback : value)
                .toArray();
    }

    static <C extends Constraint> Optional<C> among(List<Constraint> all, Class<C> type) {
        return all.stream().filter(type::isInstance).map(type::cast).findFirst();
    }
}
