package dev.locus.search.model;

import java.util.stream.IntStream;

/** The share f(u) of a demand's weight that counts when the open facilities have a pull u on it together. It is concave, and f(0) = 0. */
public interface Saturation {
    double of(double pull);

    /** Returns the t > 0 at which (f(base + t) - intercept) / t is largest: where the line from that intercept touches f. */
    double touch(double base, double intercept);

    /** Returns that line's slope. */
    default double slope(double base, double intercept, double touch) {
        return Math.max(0, of(base + touch) - intercept) / touch;
    }

    /** Returns f(k) = 1 - q^k for up to a number of facilities, each of which is away with the chance q. */
    static Saturation busy(double chance, int most) {
        return new Counted(IntStream.rangeClosed(0, Math.min(most, (int) Math.min(1e7, 2 - 40 / Math.log(chance))))
                .mapToDouble(count -> 1 - Math.pow(chance, count))
                .toArray());
    }

    /** Returns the function to which a second facility adds a little, and a third nothing. */
    static Saturation backup(double second) {
        return new Counted(new double[] {0, 1 - second, 1});
    }

    /** Huff's model, with pulls in units of the rivals': f(u) = u / (u + 1). */
    enum Huff implements Saturation {
        SHARE;

        @Override
        public double of(double pull) {
            return pull / (1 + pull);
        }

        /** Beyond the base, f is the same curve once more: f(base + t) - f(base) = f(t / (1 + base)) / (1 + base). */
        @Override
        public double touch(double base, double intercept) {
            double root = Math.sqrt(Math.max(1e-200, (intercept - of(base)) * (1 + base)));
            return root >= 1 ? 1e60 : (1 + base) * root / (1 - root);
        }

        /** The derivative, which keeps its digits however short the line is. */
        @Override
        public double slope(double base, double intercept, double touch) {
            return 1 / ((1 + base + touch) * (1 + base + touch));
        }
    }

    /** The values for whole counts, joined by straight lines, and level after the last. */
    record Counted(double[] values) implements Saturation {
        @Override
        public double of(double pull) {
            int whole = (int) pull;
            return whole >= values.length - 1
                    ? values[values.length - 1]
                    : values[whole] + (pull - whole) * (values[whole + 1] - values[whole]);
        }

        @Override
        public double touch(double base, double intercept) {
            int count = 1;
            while (base + count < values.length - 1
                    && (of(base + count + 1) - intercept) * count > (of(base + count) - intercept) * (count + 1)) {
                count++;
            }
            return count;
        }
    }
}
