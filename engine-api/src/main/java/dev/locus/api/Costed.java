package dev.locus.api;

import dev.locus.api.cost.TripCost;
import dev.locus.api.spi.Numbers;
import java.util.Set;

/** A {@link TripCost} as one of a problem's constraints. */
final class Costed extends Constraint {
    private final TripCost cost;

    /** Tries the cost at 0, at each power of two that distances usually have, and at infinity. */
    Costed(TripCost cost) {
        this.cost = cost;
        double before = 0;
        for (int exponent = -41; exponent <= 61; exponent++) {
            double distance = exponent < -40 ? 0 : exponent > 60 ? Double.POSITIVE_INFINITY : Math.scalb(1.0, exponent);
            if (!(cost.of(distance) >= before)) {
                throw new IllegalArgumentException(
                        "a trip of " + Numbers.text(distance) + " costs " + Numbers.text(cost.of(distance))
                                + "; a trip cost must be 0 or more, and never fall as the distance grows");
            }
            before = cost.of(distance);
        }
    }

    @Override
    public Feature feature() {
        return Feature.TRIP_COST;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median", "center");
    }

    @Override
    boolean isRepeatable() {
        return true;
    }

    @Override
    double bend(double distance) {
        return cost.of(distance);
    }
}
