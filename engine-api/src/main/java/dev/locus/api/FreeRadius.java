package dev.locus.api;

import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Option;
import java.util.Optional;
import java.util.Set;

/** In a median or a center, a trip of length d counts as max(d - R, 0). */
public final class FreeRadius extends Constraint {
    static final Option<Distance> OPTION =
            Option.distance("free-radius", "R", "A trip counts only for what it has beyond this.");

    private final double radius;

    private FreeRadius(double radius) {
        this.radius = PlacementProblem.requireRadius(radius);
    }

    /** Returns the constraint. */
    public static FreeRadius of(double radius) {
        return new FreeRadius(radius);
    }

    /** Returns the radius. */
    public double radius() {
        return radius;
    }

    @Override
    public Feature feature() {
        return Feature.FREE_RADIUS;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median", "center");
    }

    @Override
    boolean bendsDistance() {
        return true;
    }

    @Override
    double bend(double distance) {
        return Math.max(0, distance - radius);
    }

    static Optional<FreeRadius> posed(Study study, Arguments arguments) {
        return arguments.find(OPTION).map(given -> of(given.in(study)));
    }
}
