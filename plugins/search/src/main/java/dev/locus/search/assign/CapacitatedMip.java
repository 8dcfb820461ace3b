package dev.locus.search.assign;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import dev.locus.search.mip.Effort;
import dev.locus.search.mip.Mip;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the bounds have left of a problem with whole clients, as a MIP with a variable for each pair. */
record CapacitatedMip(CapacitatedTable table, Branch branch) {
    static boolean fits(CapacitatedTable table) {
        return table.rules().isEmpty()
                && !table.hasLeastLoads()
                && table.isWhole()
                && !table.split()
                && Arrays.stream(table.load()).sum() < 1 << 24
                && Stream.concat(Arrays.stream(table.cost()), Stream.of(table.opening(), table.load()))
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .allMatch(Mip::isSmallAndWhole);
    }

    /** Looks among the plans that cost no more than a figure, and offers the best. */
    Mip.Outcome solve(double most, Consumer<CapacitatedPlan> offer, Effort effort, SolveContext<?> context) {
        Mip mip = new Mip(table.opening());
        mip.require(IntStream.range(0, table.candidates()).toArray(), 0, table.p());
        Arrays.stream(branch.fixings().openSites()).forEach(site -> mip.require(new int[] {site}, 1, 1));
        List<IntArrayList> choices =
                Stream.generate(IntArrayList::new).limit(table.clients()).toList();
        IntArrayList siteOf =
                IntArrayList.from(IntStream.range(0, table.sites()).toArray());
        DoubleArrayList costs = DoubleArrayList.from(table.opening());
        for (int site = 0; site < table.sites(); site++) {
            IntArrayList packed = IntArrayList.from(site);
            DoubleArrayList loads = DoubleArrayList.from(-Math.floor(
                    Math.min(table.room(site), Arrays.stream(table.load()).sum())));
            for (int client : branch.allowed()[site]) {
                int pair = mip.add(new Mip.Variable(0, 1, true, table.cost()[site][client]));
                mip.require(new int[] {pair, site}, new double[] {1, -1}, Double.NEGATIVE_INFINITY, 0);
                choices.get(client).add(pair);
                siteOf.add(site);
                costs.add(table.cost()[site][client]);
                packed.add(pair);
                loads.add(table.load()[client]);
            }
            mip.require(packed.toArray(), loads.toArray(), Double.NEGATIVE_INFINITY, 0);
        }
        choices.forEach(pairs -> mip.require(pairs.toArray(), 1, 1));
        if (Mip.isSmallAndWhole(most)) {
            mip.require(IntStream.range(0, costs.size()).toArray(), costs.toArray(), Double.NEGATIVE_INFINITY, most);
        }
        Mip.Outcome outcome = mip.minimise(new int[0], effort, context);
        if (outcome.values().length > 0) {
            CapacitatedPlan.whole(
                            table,
                            outcome.chosen(table.sites()).orElseThrow(),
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
