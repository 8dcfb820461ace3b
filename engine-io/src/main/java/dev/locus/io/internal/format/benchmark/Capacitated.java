package dev.locus.io.internal.format.benchmark;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Capacities;
import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.OpeningCosts;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Reads OR-Library's capacitated instances: warehouses as {@code cap}, and Osman and Christofides' medians as {@code pmedcap}. */
public final class Capacitated {

    private Capacitated() {}

    /** The counts of sites and customers, then two numbers for each site, then a customer's demand alone on its line. */
    public static boolean beginsAsCap(String text) {
        List<String[]> rows = rows(text, 2000);
        double sites = rows.isEmpty() || rows.get(0).length != 2 ? 0 : NumberSpelling.plain(rows.get(0)[0]);
        return sites >= 1
                && sites + 1 < rows.size()
                && rows.get((int) sites + 1).length == 1
                && rows.subList(0, (int) sites + 1).stream()
                        .allMatch(row -> row.length == 2 && !Double.isNaN(NumberSpelling.plain(row[1])));
    }

    /** The instance's number and optimum, then its size, p and capacity, then rows of four numbers from customer 1. */
    public static boolean beginsAsPmedcap(String text) {
        List<String[]> rows = rows(text, 3);
        return rows.size() == 3
                && IntStream.range(0, 3)
                        .allMatch(k -> rows.get(k).length == k + 2
                                && Arrays.stream(rows.get(k))
                                        .noneMatch(word -> Double.isNaN(NumberSpelling.plain(word))))
                && rows.get(2)[0].equals("1");
    }

    private static List<String[]> rows(String text, int most) {
        return text.lines()
                .filter(line -> !line.isBlank())
                .limit(most)
                .takeWhile(line -> line.indexOf(',') < 0)
                .map(line -> line.strip().split("\\s+", -1))
                .toList();
    }

    /** A cost is that of serving all of a customer's demand, so every customer weighs 1. */
    public static Loaded readCap(Source source) throws IOException {
        Cursor in = new Cursor(source);
        int sites = in.count("the number of sites", in.word(), 1);
        int customers = in.count("the number of customers", in.word(), 1);
        DoubleArrayList numbers = amounts(in, 2L * sites + (sites + 1L) * customers);
        double[][] costs = new double[sites][customers];
        IntStream.range(0, sites)
                .forEach(site -> Arrays.setAll(
                        costs[site], customer -> numbers.get(2 * sites + customer * (sites + 1) + 1 + site)));
        Loaded loaded = new Loaded(
                CostTable.wrapBySite(
                        Ids.numbered(1, customers), Ids.numbered(1, sites), costs, Column.filled(customers, 1)),
                Format.CAP);
        loaded.constraints = List.of(
                Capacities.of(every(numbers, 0, 2, sites).toArray())
                        .withLoads(every(numbers, 2 * sites, sites + 1, customers)),
                OpeningCosts.of(every(numbers, 1, 2, sites)));
        return loaded;
    }

    /** Distances are rounded down, and the objective is unweighted. */
    public static Loaded readPmedcap(Source source) throws IOException {
        Cursor in = new Cursor(source);
        in.number("the instance's number");
        in.number("the optimum");
        int size = in.count("the number of customers", in.word(), 1);
        int p = in.count("p", in.word(), 1);
        DoubleArrayList numbers = amounts(in, 1 + 4L * size);
        Loaded loaded = new Loaded(
                PointSet.of(
                                Metric.L2,
                                List.of(every(numbers, 2, 4, size), every(numbers, 3, 4, size)),
                                Column.filled(size, 1))
                        .withRounding(Rounding.FLOOR),
                Format.PMEDCAP);
        loaded.p = OptionalInt.of(p);
        loaded.constraints = List.of(
                Capacities.of(Column.filled(size, numbers.get(0)).toArray()).withLoads(every(numbers, 4, 4, size)));
        return loaded;
    }

    private static DoubleArrayList amounts(Cursor in, long expected) throws IOException {
        DoubleArrayList numbers = new DoubleArrayList();
        for (String word = in.word(); !word.isEmpty(); word = in.word()) {
            numbers.add(in.number("a capacity, cost or demand", word));
            if (numbers.get(numbers.size() - 1) < 0) {
                throw in.fault("a number is " + word + "; it must be 0 or more");
            }
        }
        if (numbers.size() != expected) {
            throw in.fault("there are " + numbers.size() + " numbers after the counts, which call for " + expected
                    + "; is the file one whole instance?");
        }
        return numbers;
    }

    private static Column every(DoubleArrayList numbers, int first, int step, int count) {
        return Column.wrap(IntStream.range(0, count)
                .mapToDouble(k -> numbers.get(first + k * step))
                .toArray());
    }
}
