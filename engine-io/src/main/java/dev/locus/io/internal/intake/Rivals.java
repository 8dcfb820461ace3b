package dev.locus.io.internal.intake;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * The stores of rivals.
 *
 * @param sites the site of each store
 * @param values the columns that were asked for, each with a value for every store
 */
public record Rivals(int[] sites, Map<String, double[]> values) {
    /** Returns them with their sites numbered otherwise. */
    Rivals renumbered(IntUnaryOperator number) {
        return new Rivals(Arrays.stream(sites).map(number).toArray(), values);
    }
}
