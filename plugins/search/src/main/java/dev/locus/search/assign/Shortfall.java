package dev.locus.search.assign;

import dev.locus.api.Capacities;
import dev.locus.api.Column;
import dev.locus.api.Placement;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Numbers;
import dev.locus.search.model.Model;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The reasons, seen at a glance, for which capacities cannot suffice. */
public final class Shortfall {
    private Shortfall() {}

    /** Returns the answer for a problem that must serve all demand, if it has too little capacity in all or for one load. */
    public static Optional<Answer<Placement>> of(Model model) {
        Capacities capacities = model.capacities().orElseThrow();
        Space space = model.space();
        Column loads = capacities.loads(space);
        int[] demand = model.servesAll() ? model.demand() : new int[0];
        double[] ascending = Arrays.stream(model.sites())
                .mapToDouble(capacities::capacity)
                .sorted()
                .toArray();
        int count = Math.min(ascending.length, model.most());
        double[] usable = DoubleStream.concat(
                        Arrays.stream(ascending, ascending.length - count, ascending.length),
                        Arrays.stream(model.existing()).mapToDouble(capacities::capacity))
                .toArray();
        double largest = Arrays.stream(usable).max().orElse(0);
        double total = Arrays.stream(demand).mapToDouble(loads::get).sum();
        double room = Arrays.stream(usable).sum();
        return Arrays.stream(demand)
                .filter(node -> !capacities.isSplit() && loads.get(node) > largest * (1 + 1e-9))
                .mapToObj(node -> "the load of " + space.ids().get(node) + " is " + figure(loads.get(node))
                        + ", but no site holds more than " + figure(largest)
                        + "; raise a capacity, or let demand be split")
                .findFirst()
                .or(() -> Optional.of(room)
                        .filter(most -> total > most * (1 + 1e-9))
                        .map(most -> "demand " + figure(total) + ", but " + usable.length
                                + (usable.length == 1 ? " site holds" : " sites hold") + " at most " + figure(most)))
                .map(Answer::infeasible);
    }

    private static String figure(double amount) {
        return amount == Math.rint(amount) ? String.format(Locale.ROOT, "%,.0f", amount) : Numbers.rounded(amount, 9);
    }
}
