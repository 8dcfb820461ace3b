package dev.locus.io.internal.format.table;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.spi.Numbers;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Faults;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The last step of reading any cost table. */
public final class Costs {
    /** The largest integers of 32 bits, which routers write for "no way", also after dividing them into other units. */
    private static final double[] LARGEST_INTEGERS = {4294967295.0, 2147483647.0};

    private static final double[] DIVISORS = {1, 10, 100, 1000, 60, 600, 60_000};

    private Costs() {}

    /** Returns the table of costs by site. It takes the arrays over, and reads a router's number for "no way" as out of reach. */
    public static Loaded table(String file, Ids demands, Ids sites, double[][] costs, Column weights, Reading reading) {
        double largest = largestBelow(Double.POSITIVE_INFINITY, costs);
        boolean noWay = (largest >= 3.4e38 && largest < 3.41e38)
                || largest > 1.79e308
                || Arrays.stream(LARGEST_INTEGERS)
                        .anyMatch(limit -> Arrays.stream(DIVISORS)
                                .anyMatch(divisor -> Math.abs(largest * divisor / limit - 1) < 1e-7));
        boolean nines = largest >= 999 && Numbers.text(largest).matches("9+(\\.9+)?");
        if ((noWay || nines) && largest > 5 * largestBelow(largest, costs)) {
            if (noWay) {
                Arrays.stream(costs)
                        .forEach(site -> Arrays.setAll(
                                site, demand -> site[demand] == largest ? Double.POSITIVE_INFINITY : site[demand]));
            }
            String value = largest > 1e15 ? Double.toString(largest) : Numbers.text(largest);
            reading.warn(file + ": the cost " + value
                    + (noWay
                            ? " is what routers write where there is no way, so those pairs are out of reach"
                            : " is far above all others and counts as it stands; if it means that there is no way, give `nodata` "
                                    + value));
        }
        return new Loaded(CostTable.wrapBySite(demands, sites, costs, weights), Format.MATRIX);
    }

    private static double largestBelow(double limit, double[][] costs) {
        double largest = 0;
        for (double[] site : costs) {
            for (double cost : site) {
                largest = cost > largest && cost < limit ? cost : largest;
            }
        }
        return largest;
    }

    /** Returns a table with more demands, which no site reaches. */
    static CostTable withUnreached(CostTable table, List<String> added) {
        int size = table.size() + added.size();
        double[][] costs = Reading.unreachable("the cost table", table.siteIds().size(), size);
        IntStream.range(0, costs.length).forEach(site -> table.distancesFrom(site, costs[site]));
        Ids ids = Ids.of(Stream.concat(IntStream.range(0, table.size()).mapToObj(table.ids()::get), added.stream())
                .toList());
        return CostTable.wrapBySite(
                ids,
                table.siteIds(),
                costs,
                Column.wrap(Arrays.copyOf(table.weights().toArray(), size)));
    }

    /** Warns of the demand that no site reaches. */
    public static void warnOfUnreached(String file, CostTable table, Reading reading) {
        List<String> lost = IntStream.range(0, table.size())
                .filter(demand -> table.weights().get(demand) > 0
                        && IntStream.range(0, table.siteIds().size())
                                .allMatch(site -> Double.isInfinite(table.cost(demand, site))))
                .mapToObj(demand -> Faults.show(table.ids().get(demand)))
                .toList();
        if (!lost.isEmpty()) {
            reading.warn(file + ": there is no trip for " + String.join(", ", lost.subList(0, Math.min(5, lost.size())))
                    + (lost.size() > 5 ? " and " + (lost.size() - 5) + " more" : "")
                    + ", so that demand reaches no site");
        }
    }
}
