package dev.locus.io;

import dev.locus.api.MedianProblem;
import dev.locus.api.Ruler;
import dev.locus.api.Space;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Parallel;
import dev.locus.io.internal.write.CsvOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the cost of each demand from each site as a long table, a few sites at a time. */
public final class CostWriter {
    private static final int SITES_AT_ONCE = 32;

    private CostWriter() {}

    /**
     * Writes {@code demand,site,cost} for the instance's sites and existing facilities, and returns the number of rows. Pairs that are
     * out of reach, or further than a limit, are left out.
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
        List<String> names = Arrays.stream(demands)
                .mapToObj(space.ids()::get)
                .map(CsvOutput::cell)
                .toList();
        Ruler ruler = space.rulerTo(demands, sites.length);
        long[] rows = new long[SITES_AT_ONCE];
        out.write("demand,site,cost\n");
        for (int first = 0; first < sites.length; first += SITES_AT_ONCE) {
            int offset = first;
            String[] blocks = new String[Math.min(SITES_AT_ONCE, sites.length - first)];
            Parallel.run(blocks.length, threads, k -> {
                double[] costs = ruler.from(sites[offset + k]);
                String site = "," + CsvOutput.cell(space.siteIds().get(sites[offset + k])) + ",";
                StringBuilder text = new StringBuilder();
                for (int row = 0; row < costs.length; row++) {
                    if (costs[row] <= limit * (1 + 1e-9) && costs[row] < Double.POSITIVE_INFINITY) {
                        text.append(names.get(row))
                                .append(site)
                                .append(Numbers.text(costs[row]))
                                .append('\n');
                        rows[k]++;
                    }
                }
                blocks[k] = text.toString();
            });
            for (String block : blocks) {
                out.write(block);
            }
        }
        out.flush();
        return Arrays.stream(rows).sum();
    }
}
