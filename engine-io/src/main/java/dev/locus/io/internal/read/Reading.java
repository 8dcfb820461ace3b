package dev.locus.io.internal.read;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Rounding;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.IdTable;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.BadRows;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.NoData;
import dev.locus.io.internal.text.Notes;
import dev.locus.io.internal.text.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The user's options for reading one file, and the steps that several formats take in the same way.
 *
 * @param settings what single formats ask for, such as {@code tree} or {@code layer}
 */
public record Reading(
        Columns columns, Table.Options tables, Distances distances, Wanted wanted, FileSettings settings) {
    /**
     * How distances are measured.
     *
     * @param torus the size on each axis; empty if distances do not wrap
     * @param travelled whether they run along streets or over a terrain, so that the places' own metric does not count
     * @param overTerrain whether they run over a terrain
     */
    public record Distances(
            Optional<Metric> metric,
            Optional<Rounding> rounding,
            List<Double> torus,

            boolean zeroNegativeLengths,
            boolean directed,
            boolean travelled,
            boolean overTerrain) {}

    /**
     * The further columns that options name.
     *
     * @param ownData whether all other columns, and the polygons, are kept to be written out again
     */
    public record Wanted(
            Set<String> ofSites,
            Set<String> ofDemand,
            Optional<String> group,
            Optional<String> siteGroup,
            Optional<String> zone,
            boolean ownData) {
        /** The columns that are read as text. */
        public List<String> texts() {
            return Stream.of(group, siteGroup, zone)
                    .flatMap(Optional::stream)
                    .distinct()
                    .toList();
        }

        public Set<String> numbers() {
            return Stream.concat(ofSites.stream(), ofDemand.stream()).collect(Collectors.toCollection(TreeSet::new));
        }
    }

    /** Returns the coordinate system that the user gave for the file, if any. */
    public Optional<String> system() {
        return settings.get("crs");
    }

    /** Returns the user's value for "none" in the file. */
    public NoData noData() {
        return settings.get("nodata").map(NoData::of).orElse(NoData.NONE);
    }

    /** Returns the same options with other column choices. */
    public Reading withColumns(Columns others) {
        return new Reading(others, tables, distances, wanted, settings);
    }

    /** Returns the same options, under which any bad row is an error. */
    public Reading refusingBadRows() {
        return new Reading(
                columns,
                new Table.Options(
                        tables.decimalMark(), tables.threads(), BadRows.Policy.REFUSE, tables.noData(), notes()),
                distances,
                wanted,
                settings);
    }

    public Optional<Metric> metric() {
        return distances.metric();
    }

    /** Returns which tree of a file to read, counted from 1. */
    public OptionalInt tree() {
        return settings.get("tree").stream().mapToInt(Integer::parseInt).findFirst();
    }

    public Notes notes() {
        return tables.notes();
    }

    /** Returns costs by site that are all out of reach, or refuses a table that would not fit. */
    public static double[][] unreachable(String file, int sites, int demands) {
        Limits.requireMemory(file, "a table of " + demands + " by " + sites + " costs", 8.0 * sites * demands);
        double[][] costs = new double[sites][demands];
        Arrays.stream(costs).forEach(site -> Arrays.fill(site, Double.POSITIVE_INFINITY));
        return costs;
    }

    public void warnOfUnusedNumbers(String file, List<String> names) {
        List<String> idle = names.stream()
                .filter(name -> Stream.concat(wanted.numbers().stream(), wanted.texts().stream())
                        .noneMatch(name::equalsIgnoreCase))
                .toList();
        if (!idle.isEmpty()) {
            warn(file + ": no column is the weight, so the numbers in " + String.join(", ", idle)
                    + " are not used; to weigh by one, give `columns` weight=" + idle.get(0));
        }
    }

    /** Warns of two ids that may be meant as one. */
    public void warnOfLookAlikes(String file, IdTable table, Ids ids) {
        table.lookAlikes(id -> ids.indexOf(id) >= 0)
                .ifPresent(pair -> warn(file + ": " + Faults.show(pair.get(0)) + " and " + Faults.show(pair.get(1))
                        + " are different ids; if they are one place, spell them alike"));
    }

    /** Records a warning. */
    public void warn(String warning) {
        notes().warn(warning);
    }

    public Table open(Source source, Set<Role> roles, int leastWidth, Predicate<String> isKnownId) {
        return Table.open(
                source,
                roles,
                leastWidth,
                isKnownId,
                columns,
                new Table.Options(tables.decimalMark(), tables.threads(), tables.policy(), noData(), notes()));
    }

    /** Applies the rule on negative lengths, and reports loops, which a network ignores. */
    public Network network(
            Ids ids, int[] from, int[] to, double[] lengths, Column weights, IntFunction<String> placeOfEdge) {
        int loops = 0;
        int firstLoop = 0;
        for (int e = 0; e < from.length; e++) {
            if (lengths[e] < 0) {
                if (!distances.zeroNegativeLengths()) {
                    throw Faults.in(
                            placeOfEdge.apply(e),
                            "length is " + Numbers.text(lengths[e])
                                    + "; lengths must be 0 or more, or give `negative lengths` zero");
                }
                lengths[e] = 0;
            }
            if (from[e] == to[e] && loops++ == 0) {
                firstLoop = e;
            }
        }
        notes().drop("loops", loops);
        if (loops > 0) {
            warn(placeOfEdge.apply(firstLoop) + ": the edge from " + ids.get(from[firstLoop]) + " to itself is dropped"
                    + (loops > 1 ? ", as are " + (loops - 1) + " more loops" : ""));
        }
        return Network.wrap(ids, from, to, Column.wrap(lengths), weights);
    }

    public double[] unitLengths(String file, int edges, String advice) {
        warn(file + ": there are no lengths, so each edge counts 1" + advice);
        double[] lengths = new double[edges];
        Arrays.fill(lengths, 1);
        return lengths;
    }
}
