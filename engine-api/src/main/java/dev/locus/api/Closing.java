package dev.locus.api;

import static java.util.Objects.requireNonNull;

import dev.locus.api.rule.Closures;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** {@link Closures} as one of a problem's constraints. */
final class Closing extends Constraint {
    private final Closures closures;

    Closing(Closures closures) {
        this.closures = requireNonNull(closures);
    }

    Closures closures() {
        return closures;
    }

    @Override
    public Feature feature() {
        return Feature.CLOSURES;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median", "center", "max-cover", "compete");
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    boolean countsFacilities() {
        return true;
    }

    @Override
    Optional<String> violation(PlacementProblem problem, Placement placement, double rounding) {
        int[] closed = placement.closed();
        if (Arrays.stream(closed)
                .anyMatch(site -> site < 0 || !problem.conditions.existing().get(site) || closures.keeps(site))) {
            return Optional.of("it closes a facility that is not there, or must be kept");
        }
        return Optional.of("it closes " + closed.length + " facilities, and "
                        + (closures.isMoving() ? "at most " : "exactly ") + closures.count() + " must close")
                .filter(fault ->
                        closures.isMoving() ? closed.length > closures.count() : closed.length != closures.count());
    }
}
