package dev.locus.io.internal.format;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.internal.Numbers;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * The user's options for one reading, and the steps that several formats take in the same way.
 *
 * @param tree which tree of a file to read, counted from 1
 * @param torus the size on each axis; empty if distances do not wrap
 */
public record Reading(
        Columns columns,
        Table.Options tables,
        Optional<Metric> metric,
        Optional<Rounding> rounding,
        List<Double> torus,
        boolean zeroNegativeLengths,
        OptionalInt tree) {

    /** Returns the same options with other column choices. */
    public Reading withColumns(Columns others) {
        return new Reading(others, tables, metric, rounding, torus, zeroNegativeLengths, tree);
    }

    /** Records a warning. */
    public void warn(String warning) {
        tables.warnings().accept(warning);
    }

    Table open(Source source, Set<Role> roles, int leastWidth, Predicate<String> isKnownId) {
        return Table.open(source, roles, leastWidth, isKnownId, columns, tables);
    }

    /** Applies the rule on negative lengths, and reports loops, which a network ignores. */
    Network network(Ids ids, int[] from, int[] to, double[] lengths, Column weights, IntFunction<String> placeOfEdge) {
        int loops = 0;
        int firstLoop = 0;
        for (int e = 0; e < from.length; e++) {
            if (lengths[e] < 0) {
                if (!zeroNegativeLengths) {
                    throw Faults.in(
                            placeOfEdge.apply(e),
                            "length is " + Numbers.text(lengths[e])
                                    + "; lengths must be 0 or more, or give --negative-lengths zero");
                }
                lengths[e] = 0;
            }
            if (from[e] == to[e] && loops++ == 0) {
                firstLoop = e;
            }
        }
        if (loops > 0) {
            warn(placeOfEdge.apply(firstLoop) + ": the edge from " + ids.get(from[firstLoop]) + " to itself is dropped"
                    + (loops > 1 ? ", as are " + (loops - 1) + " more loops" : ""));
        }
        return Network.wrap(ids, from, to, Column.wrap(lengths), weights);
    }

    double[] unitLengths(String file, int edges, String advice) {
        warn(file + ": there are no lengths, so each edge counts 1" + advice);
        double[] lengths = new double[edges];
        Arrays.fill(lengths, 1);
        return lengths;
    }

    /** Gives coordinates their metric, which must be the user's if the format has no usual one. */
    PointSet points(Places places, Column weights, Optional<Metric> usual, Rounding usualRounding) {
        Metric chosen = metric.or(() -> places.inDegrees() ? Optional.of(Metric.GEO) : usual)
                .orElseThrow(() ->
                        Faults.in(places.file(), "plain coordinates need a metric; give --metric l1, linf, l2 or geo"));
        if (places.inDegrees() && chosen != Metric.GEO) {
            warn(places.file() + ": the coordinates are degrees, so " + chosen
                    + " distances are in degrees too and distort"
                    + " east against west; --metric geo gives kilometres");
        }
        places.check(chosen, torus);
        PointSet points = PointSet.of(chosen, places.axes(), weights)
                .withIds(places.ids())
                .withRounding(rounding.orElse(chosen == Metric.L2 ? usualRounding : Rounding.NONE));
        return torus.isEmpty()
                ? points
                : points.onTorus(torus.stream().mapToDouble(size -> size).toArray());
    }
}
