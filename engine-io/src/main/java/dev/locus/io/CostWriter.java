package dev.locus.io;

import dev.locus.api.MedianProblem;
import dev.locus.api.Ruler;
import dev.locus.api.Space;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Parallel;
import dev.locus.io.internal.write.CsvOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the cost of each demand from each site as a long table, a few sites at a time. */
public final class CostWriter {
    private static final int SITES_AT_ONCE = 32;

    private CostWriter() {}

    /**
     * Writes {@code demand,site,cost,weight} for the instance's sites and existing facilities, with {@code unit} if that is known, and returns
     * the number of rows. Pairs that are out of reach, or further than a limit, are left out; a demand or a site that has no other row
     * gets one without a cost, so that the table stands for the whole study. Ids that repeat are told apart by a number in brackets.
     */
    public static long write(Instance instance, double limit, int threads, Writer out) throws IOException {
        Space space = instance.space();
        MedianProblem listed = MedianProblem.of(space, 1)
                .withSites(instance.sites().orElse(instance.nodes()))
                .withExisting(instance.existing());
        int[] sites = IntStream.concat(Arrays.stream(listed.sites()), Arrays.stream(listed.existing()))
                .sorted()
                .distinct()
                .toArray();
        int[] demands = IntStream.range(0, space.size())
                .filter(node -> space.weights().get(node) > 0)
                .toArray();
        List<String> names = distinct(Arrays.stream(demands).mapToObj(space.ids()::get));
        List<String> siteNames = distinct(Arrays.stream(sites).mapToObj(space.siteIds()::get));
        String unit = instance.unit().map(known -> "," + known).orElse("");
        List<String> ends = Arrays.stream(demands)
                .mapToObj(node -> "," + Numbers.text(space.weights().get(node)) + unit + "\n")
                .toList();
        boolean[] reached = new boolean[demands.length];
        Ruler ruler = space.rulerTo(demands, sites.length);
        long[] rows = new long[SITES_AT_ONCE];
        out.write("demand,site,cost,weight" + (unit.isEmpty() ? "" : ",unit") + "\n");
        for (int first = 0; first < sites.length; first += SITES_AT_ONCE) {
            int offset = first;
            String[] blocks = new String[Math.min(SITES_AT_ONCE, sites.length - first)];
            Parallel.run(blocks.length, threads, k -> {
                double[] costs = ruler.from(sites[offset + k]);
                String site = "," + siteNames.get(offset + k) + ",";
                StringBuilder text = new StringBuilder();
                for (int row = 0; row < costs.length; row++) {
                    if (costs[row] <= limit * (1 + 1e-9) && costs[row] < Double.POSITIVE_INFINITY) {
                        text.append(names.get(row))
                                .append(site)
                                .append(Numbers.text(costs[row]))
                                .append(ends.get(row));
                        rows[k]++;
                        reached[row] = true;
                    }
                }
                if (text.isEmpty() && demands.length > 0) {
                    text.append(names.get(0)).append(site).append(ends.get(0));
                    rows[k]++;
                }
                blocks[k] = text.toString();
            });
            for (String block : blocks) {
                out.write(block);
            }
        }
        for (int row = 0; row < demands.length; row++) {
            if (!reached[row]) {
                out.write(names.get(row) + "," + siteNames.get(0) + "," + ends.get(row));
                rows[0]++;
            }
        }
        out.flush();
        return Arrays.stream(rows).sum();
    }

    private static List<String> distinct(Stream<String> ids) {
        Map<String, Integer> seen = new HashMap<>();
        List<String> cells = new ArrayList<>();
        ids.forEachOrdered(id -> {
            int times = seen.merge(id, 1, Integer::sum);
            cells.add(CsvOutput.cell(times == 1 ? id : id + " (" + times + ")"));
        });
        return cells;
    }
}
