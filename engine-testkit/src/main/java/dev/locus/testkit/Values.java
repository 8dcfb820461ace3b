package dev.locus.testkit;

import dev.locus.api.Column;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A way to draw lengths or weights. */
@FunctionalInterface
public interface Values {
    /** Returns the next value. */
    double next(SplittableRandom random);

    /** Returns 1 every time. */
    static Values unit() {
        return random -> 1;
    }

    /** Returns whole numbers from {@code least} to {@code most}. */
    static Values whole(long least, long most) {
        return random -> (double) random.nextLong(least, most + 1);
    }

    /** Returns numbers with three decimals from 0.001 to {@code most}. */
    static Values fractional(double most) {
        return random -> (double) random.nextLong(1, Math.round(most * 1000) + 1) / 1000;
    }

    /** Returns numbers from 1 up to so many orders of magnitude more, each order as likely as the next. */
    static Values spread(int orders) {
        return random -> Math.rint(StrictMath.pow(10, random.nextDouble(orders)) * 8) / 8;
    }

    /** Returns numbers from 1e-6 to 1e12, each order of magnitude as likely as the next. */
    static Values wide() {
        return random -> StrictMath.pow(10, random.nextDouble(-6, 12));
    }

    /** Returns the same values with a huge one added to a share of them, as people write for "no road". */
    default Values withHuge(double share, double huge) {
        return random -> next(random) + (random.nextDouble() < share ? huge : 0);
    }

    /** Returns the same values with a share of them replaced by zero. */
    default Values withZeros(double share) {
        return random -> random.nextDouble() < share ? 0 : next(random);
    }

    /** Returns a column of values. */
    default Column column(int size, SplittableRandom random) {
        double[] values = new double[size];
        Arrays.setAll(values, i -> next(random));
        return Column.wrap(values);
    }
}
