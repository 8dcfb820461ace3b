package dev.locus.search.exact;

import dev.locus.api.Column;
import dev.locus.search.cover.Bits;
import dev.locus.search.cover.Coverage;
import dev.locus.search.table.Costs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The few clients that a {@link ExactCenterSearch} covers in place of all. */
final class ActiveClients {
    private final Costs costs;
    /** The weighted costs of each client from every site, and last from the existing facilities. */
    private final List<double[]> rows = new ArrayList<>();

    private final BitSet clients = new BitSet();

    ActiveClients(Costs costs) {
        this.costs = costs;
    }

    void add(int client) {
        double[] row = Arrays.copyOf(costs.row(client), costs.sites() + 1);
        row[costs.sites()] = costs.fallback(client);
        Arrays.setAll(row, site -> costs.weight(client) * row[site]);
        rows.add(row);
        clients.set(client);
    }

    boolean contains(int client) {
        return clients.get(client);
    }

    /** The radii at which the coverage changes, from a floor up. */
    DoubleStream radiiAbove(double floor) {
        return rows.stream().flatMapToDouble(Arrays::stream).filter(cost -> cost > floor);
    }

    Coverage coverage(double radius) {
        List<BitSet> open = rows.stream()
                .filter(row -> row[costs.sites()] > radius)
                .map(row -> Bits.within(row, costs.sites(), radius))
                .toList();
        return new Coverage(
                Bits.transpose(open, costs.sites()),
                IntStream.range(0, costs.sites()).toArray(),
                Column.filled(open.size(), 1).toArray());
    }

    /** Moves each facility to the site that is best for its own watched clients, where it tends to miss fewer of the others. */
    int[] recentred(int[] cover) {
        int[] servers = IntStream.concat(Arrays.stream(cover), IntStream.of(costs.sites()))
                .toArray();
        List<List<double[]>> groups = Stream.<List<double[]>>generate(ArrayList::new)
                .limit(servers.length)
                .toList();
        rows.forEach(row ->
                groups.get(leastOf(servers.length, k -> row[servers[k]])).add(row));
        return groups.subList(0, cover.length).stream()
                .filter(group -> !group.isEmpty())
                .mapToInt(this::centerOf)
                .distinct()
                .toArray();
    }

    private int centerOf(List<double[]> group) {
        double[] worst = new double[costs.sites()];
        for (double[] row : group) {
            for (int site = 0; site < worst.length; site++) {
                worst[site] = Math.max(worst[site], row[site]);
            }
        }
        return leastOf(worst.length, site -> worst[site]);
    }

    /** The first index with the least value. */
    static int leastOf(int count, IntToDoubleFunction value) {
        int least = 0;
        for (int i = 1; i < count; i++) {
            least = value.applyAsDouble(i) < value.applyAsDouble(least) ? i : least;
        }
        return least;
    }
}
