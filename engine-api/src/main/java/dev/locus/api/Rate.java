package dev.locus.api;

import dev.locus.api.spi.Numbers;
import java.util.Set;

/** What a unit of weight x trip cost is worth in the unit of a median's opening costs. It applies after all trip costs. */
final class Rate extends Constraint {
    private final double rate;

    Rate(double rate) {
        if (!(rate > 0 && Double.isFinite(rate))) {
            throw new IllegalArgumentException("the rate is " + Numbers.text(rate) + "; it must be above 0");
        }
        this.rate = rate;
    }

    double rate() {
        return rate;
    }

    @Override
    public Feature feature() {
        return Feature.RATE;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median");
    }
}
