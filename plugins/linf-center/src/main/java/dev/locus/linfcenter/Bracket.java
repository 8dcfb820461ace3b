package dev.locus.linfcenter;

import dev.locus.support.Selection;
import java.util.List;
import java.util.function.DoublePredicate;

/** Radii between which a wanted radius lies. Lines that are dominated between them can be dropped for good. */
record Bracket(double low, double high) {

    static Bracket from(double low) {
        return new Bracket(low, Double.POSITIVE_INFINITY);
    }

    double clamp(double radius) {
        return Math.max(low, Math.min(high, radius));
    }

    /**
     * Megiddo's step: tests the median of the radii at which paired lines cross, which settles half of the pairs, and drops
     * a line of each of those. So a quarter of the lines go. Returns the narrower bracket.
     */
    Bracket prune(List<Envelope> envelopes, DoublePredicate suffices) {
        double[] crossings =
                new double[envelopes.stream().mapToInt(Envelope::size).sum() / 2];
        int count = 0;
        for (Envelope envelope : envelopes) {
            count = envelope.addCrossings(this, crossings, count);
        }
        Bracket narrower = this;
        if (count > 0) {
            double median = Selection.select(crossings, count, count / 2);
            narrower = suffices.test(median) ? new Bracket(low, median) : new Bracket(median, high);
        }
        for (Envelope envelope : envelopes) {
            envelope.dropDominated(narrower);
        }
        return narrower;
    }
}
