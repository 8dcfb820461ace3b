package dev.locus.mesh2median;

import dev.locus.api.Location;
import dev.locus.api.MedianProblem;
import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import java.util.List;

/** The best pair offered so far. Where rounding could decide between pairs, it measures them from the definition. */
final class BestPair {
    private final MedianProblem problem;
    private final Axis x;
    private final Axis y;
    private final double unit;
    private final Precision precision;
    private double cost = Double.POSITIVE_INFINITY;
    private Placement placement = Placement.of(List.of());

    /** Offered costs are in the unit of the axes, which is {@code unit} of the problem's. */
    BestPair(MedianProblem problem, Axis x, Axis y, double unit, Precision precision) {
        this.problem = problem;
        this.x = x;
        this.y = y;
        this.unit = unit;
        this.precision = precision;
    }

    void offer(double offered, int x1, int y1, int x2, int y2) {
        if (offered < cost + precision.error()) {
            Location first = Location.at(x.coordinate(x1), y.coordinate(y1));
            Location second = Location.at(x.coordinate(x2), y.coordinate(y2));
            Placement pair = Placement.of(first.equals(second) ? List.of(first) : List.of(first, second));
            double measured = precision.suffices(offered) ? offered : Manhattan.cost(problem, pair) / unit;
            if (measured < cost) {
                cost = measured;
                placement = pair;
            }
        }
    }

    Answer<Placement> soFar() {
        return placement.facilities().isEmpty()
                ? Answer.unknown()
                : Answer.feasible(placement, cost * unit).withBound(0);
    }

    Answer<Placement> optimum() {
        return Answer.optimal(placement, Manhattan.cost(problem, placement));
    }
}
