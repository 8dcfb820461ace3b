package dev.locus.api;

import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * In a maximal cover, further facilities within the radius count for something too.
 *
 * @see MaxCoverProblem#withBusy
 * @see MaxCoverProblem#withBackup
 */
final class Standby extends Constraint {
    static final Option<Double> OPTION = Option.of(
            "busy",
            "Q",
            "Each facility is away with this chance, as 0.3 or 30%; find the most demand that is expected to be covered.",
            text -> {
                double chance = RuleOptions.fraction(text);
                if (!(chance >= 0 && chance < 1)) {
                    throw new IllegalArgumentException("it must be 0 or more and below 1, such as 0.3 or 30%");
                }
                return chance;
            });

    /** Second facilities only break ties. */
    static final Standby BACKUP = new Standby(OptionalDouble.empty());

    private final OptionalDouble busy;

    private Standby(OptionalDouble busy) {
        this.busy = busy;
    }

    static Standby busy(double chance) {
        if (!(chance >= 0 && chance < 1)) {
            throw new IllegalArgumentException(
                    "the chance of being busy is " + Numbers.text(chance) + "; it must be 0 or more and below 1");
        }
        return new Standby(OptionalDouble.of(chance));
    }

    OptionalDouble busy() {
        return busy;
    }

    @Override
    public Feature feature() {
        return busy.isPresent() ? Feature.BUSY : Feature.BACKUP;
    }

    @Override
    Set<String> kinds() {
        return Set.of("max-cover");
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
    void requireFit(PlacementProblem problem) {
        if (problem.find(Capacities.class).isPresent()
                || problem.find(MultipleCover.class).isPresent()) {
            throw new IllegalArgumentException(
                    "`busy` and `backup` count every facility within the radius, so they do not go with `times` or with capacities; give only one");
        }
    }
}
