package dev.locus.discrete.internal.capacity;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.discrete.internal.mip.Mip;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the bounds have left of a problem with whole clients, as a MIP with a variable for each pair. */
record DepotMip(Depots depots, Branch branch) {
    static boolean fits(Depots depots, boolean wholeCosts) {
        return wholeCosts
                && !depots.split()
                && Arrays.stream(depots.load()).sum() < 1 << 24
                && Stream.concat(Arrays.stream(depots.cost()), Stream.of(depots.opening(), depots.load()))
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .allMatch(Mip::isSmallAndWhole);
    }

    /** Looks among the plans that cost no more than a figure, and offers the best. */
    Mip.Outcome solve(double most, Consumer<Plan> offer, SolveContext<?> context) {
        Mip mip = new Mip(depots.opening());
        mip.require(IntStream.range(0, depots.candidates()).toArray(), 0, depots.p());
        branch.open().stream().forEach(site -> mip.require(new int[] {site}, 1, 1));
        List<IntArrayList> choices =
                Stream.generate(IntArrayList::new).limit(depots.clients()).toList();
        IntArrayList siteOf =
                IntArrayList.from(IntStream.range(0, depots.sites()).toArray());
        DoubleArrayList costs = DoubleArrayList.from(depots.opening());
        for (int site = 0; site < depots.sites(); site++) {
            IntArrayList packed = IntArrayList.from(site);
            DoubleArrayList loads = DoubleArrayList.from(-Math.floor(
                    Math.min(depots.room(site), Arrays.stream(depots.load()).sum())));
            for (int client : branch.allowed()[site]) {
                int pair = mip.add(new Mip.Variable(0, 1, true, depots.cost()[site][client]));
                mip.require(new int[] {pair, site}, new double[] {1, -1}, Double.NEGATIVE_INFINITY, 0);
                choices.get(client).add(pair);
                siteOf.add(site);
                costs.add(depots.cost()[site][client]);
                packed.add(pair);
                loads.add(depots.load()[client]);
            }
            mip.require(packed.toArray(), loads.toArray(), Double.NEGATIVE_INFINITY, 0);
        }
        choices.forEach(pairs -> mip.require(pairs.toArray(), 1, 1));
        if (Mip.isSmallAndWhole(most)) {
            mip.require(IntStream.range(0, costs.size()).toArray(), costs.toArray(), Double.NEGATIVE_INFINITY, most);
        }
        Mip.Outcome outcome = mip.minimise(new int[0], context);
        if (outcome.values().length > 0) {
            Plan.whole(
                            depots,
                            choices.stream()
                                    .mapToInt(pairs -> siteOf.get(Arrays.stream(pairs.toArray())
                                            .filter(pair -> outcome.values()[pair] > 0.5)
                                            .findFirst()
                                            .orElseThrow()))
                                    .toArray())
                    .ifPresent(offer);
        }
        return outcome;
    }
}
