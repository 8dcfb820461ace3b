package dev.locus.io.internal.format;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.api.internal.Numbers;
import dev.locus.io.Format;
import dev.locus.io.internal.text.Faults;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;

/**
 * Coordinates from a file, before they have a metric.
 *
 * @param weights empty if the file has none
 * @param placeOfRow gives the file and line of a point
 */
record Places(
        String file,
        List<Column> axes,
        Ids ids,
        Optional<Column> weights,
        boolean inDegrees,
        IntFunction<String> placeOfRow) {

    Loaded toPoints(Reading reading, Format format, Optional<Metric> usual, Rounding usualRounding) {
        Column demand = weights.orElseGet(() -> Column.filled(ids.size(), 1));
        return new Loaded(
                reading.points(this, demand, usual, usualRounding),
                format,
                inDegrees,
                Optional.empty(),
                Optional.empty(),
                OptionalInt.empty());
    }

    /** Finds the row of a coordinate that the space would refuse. */
    void check(Metric metric, List<Double> torus) {
        if ((inDegrees || metric == Metric.GEO) && axes.size() == 2) {
            String advice = inDegrees ? "" : ", or are these not degrees";
            require(
                    1,
                    -90,
                    90,
                    "latitude",
                    "from -90 to 90. Are the latitude and longitude columns swapped" + advice + "?");
            require(
                    0,
                    -360,
                    360,
                    "longitude",
                    "in degrees, from -360 to 360. Projected coordinates need x, y and --metric l2");
        }
        for (int k = 0; torus.size() == axes.size() && k < axes.size(); k++) {
            require(
                    k,
                    0,
                    Math.nextDown(torus.get(k)),
                    "coordinate " + (k + 1),
                    "on the torus: 0 or more and below " + Numbers.text(torus.get(k))
                            + ". Shift it, or change --torus");
        }
    }

    private void require(int axis, double least, double most, String name, String rule) {
        Column values = axes.get(axis);
        for (int row = 0; values.min() < least || values.max() > most; row++) {
            if (values.get(row) < least || values.get(row) > most) {
                throw Faults.in(
                        placeOfRow.apply(row), name + " is " + Numbers.text(values.get(row)) + "; it must be " + rule);
            }
        }
    }
}
