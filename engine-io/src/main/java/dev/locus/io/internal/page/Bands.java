package dev.locus.io.internal.page;

import dev.locus.api.CoverProblem;
import dev.locus.api.MaxCoverProblem;
import dev.locus.io.internal.figure.Wording;
import dev.locus.io.internal.write.Outcome;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The bands of distance by which all maps of a page are coloured.
 *
 * @param ends where each but the last ends, in the space's unit
 */
record Bands(List<Double> ends) {
    /** The band of what cannot be reached. */
    static final int UNREACHABLE = 7;

    /** Returns bands around a cover's radius, or else in round steps to beyond where the worst-served tenth begins. */
    static Bands of(Outcome outcome) {
        double radius = outcome.problem() instanceof MaxCoverProblem most
                ? most.radius()
                : outcome.problem() instanceof CoverProblem cover ? cover.radius() : 0;
        if (radius > 0 && radius < Double.MAX_VALUE) {
            return new Bands(DoubleStream.of(0.25, 0.5, 1, 1.5, 2)
                    .mapToObj(share -> share * radius)
                    .toList());
        }
        double scale = outcome.wording().scale();
        double far = outcome.figures()
                .map(figures -> DoubleStream.of(
                                figures.worstTenth().from(), figures.whole().worstOfReachable())
                        .filter(distance -> distance > 0 && Double.isFinite(distance))
                        .findFirst()
                        .orElse(1))
                .orElse(1.0);
        double step = round(scale * far / 3) / scale;
        return new Bands(IntStream.rangeClosed(1, 5).mapToObj(k -> k * step).toList());
    }

    /** Returns the largest of 1, 2 and 5 times a power of ten that is at most a number. */
    static double round(double number) {
        double power = Math.pow(10, Math.floor(Math.log10(number)));
        return power * (number >= 5 * power ? 5 : number >= 2 * power ? 2 : 1);
    }

    int of(double distance) {
        int band = 0;
        while (band < ends.size() && distance > ends.get(band) * (1 + 1e-9)) {
            band++;
        }
        return Double.isInfinite(distance) ? UNREACHABLE : band;
    }

    List<String> labels(Wording words) {
        return Stream.concat(
                        ends.stream().map(end -> "up to " + words.threshold(end)),
                        Stream.of("over " + words.threshold(ends.get(ends.size() - 1))))
                .toList();
    }
}
