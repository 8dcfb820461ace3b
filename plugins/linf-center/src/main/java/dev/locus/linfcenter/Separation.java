package dev.locus.linfcenter;

import dev.locus.api.spi.SolveContext;
import dev.locus.support.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The least radius at which every point is reached by the facility of one direction or by that of another, in linear time.
 *
 * <p>With opposite directions this is the 2-center on a line (section 3); with directions on two axes it is the search for
 * one half of the separating path in the plane (section 4, lemma 6). Either way the points part at some value of first
 * coordinate minus second. Each round halves the undecided points by comparing two 1-radii, and prunes the decided ones.
 */
final class Separation {
    private static final int SAMPLE_ONE_IN = 31;

    private final Direction[] directions;
    private final Envelope[] rear = new Envelope[2];
    private final Envelope[] far = new Envelope[2];
    private final SolveContext<?> context;
    private int[] undecided;
    private Bracket bracket;

    private Separation(Direction first, Direction second, int[] points, double atLeast, SolveContext<?> context) {
        this.directions = new Direction[] {first, second};
        this.context = context;
        undecided = points;
        bracket = Bracket.from(atLeast);
        Arrays.setAll(rear, side -> directions[side].rear(points, atLeast));
        Arrays.setAll(far, side -> new Envelope(0));
    }

    /**
     * Returns the radius, or {@code atLeast} if that is more. The paper starts from nothing; here the radius of a sample, which
     * is no larger, comes first, because few points are undecided at that.
     */
    static double radius(Direction first, Direction second, int[] points, double atLeast, SolveContext<?> context) {
        int[] sample = new int[points.length / SAMPLE_ONE_IN];
        Arrays.setAll(sample, k -> points[k * SAMPLE_ONE_IN]);
        double low = sample.length < 2 ? atLeast : radius(first, second, sample, atLeast, context);
        return new Separation(first, second, points, low, context).search();
    }

    private double search() {
        while (bracket.low() < bracket.high()) {
            // Lemma 3: a point that is served at the lower end stays served, and needs no side.
            undecided = unreached(bracket.low()).toArray();
            int middle = halve();
            double first = radiusWith(0, 0, middle);
            double second = radiusWith(1, middle, undecided.length);
            if (undecided.length == 0) {
                return Math.max(first, second);
            }
            // Any other split gives one side all that it has now and more.
            bracket = new Bracket(Math.min(first, second), Math.max(first, second));
            if (first < second) {
                decide(0, 0, middle);
            } else {
                decide(1, undecided.length == 1 ? 0 : middle, undecided.length);
            }
            bracket = bracket.prune(List.of(rear[0], rear[1], far[0], far[1]), this::suffices);
        }
        return bracket.low();
    }

    /** Moves the half with the lower keys to the front, and returns its size. */
    private int halve() {
        double[] keys = Arrays.stream(undecided)
                .mapToDouble(point -> directions[0].at(point) - directions[1].at(point))
                .toArray();
        int middle = (keys.length + 1) / 2;
        if (keys.length > 1) {
            double median = Selection.select(keys.clone(), keys.length, middle - 1);
            int[] points = undecided;
            undecided = IntStream.of(-1, 0, 1)
                    .flatMap(order -> IntStream.range(0, keys.length)
                            .filter(i -> (keys[i] < median ? -1 : keys[i] > median ? 1 : 0) == order))
                    .map(i -> points[i])
                    .toArray();
        }
        return middle;
    }

    private double radiusWith(int side, int from, int to) {
        Envelope trial = far[side].copy(to - from);
        directions[side].addFar(trial, undecided, from, to);
        return directions[side].leastRadius(rear[side].copy(0), trial, bracket, context);
    }

    /** Gives a side a range at one end of the undecided points. */
    private void decide(int side, int from, int to) {
        far[side] = far[side].copy(to - from);
        directions[side].addFar(far[side], undecided, from, to);
        undecided = from == 0 ? Arrays.copyOfRange(undecided, to, undecided.length) : Arrays.copyOf(undecided, from);
    }

    private boolean suffices(double radius) {
        return rear[0].reaches(far[0], radius)
                && rear[1].reaches(far[1], radius)
                && unreached(radius).findAny().isEmpty();
    }

    private IntStream unreached(double radius) {
        int first = rear[0].lowest(radius);
        int second = rear[1].lowest(radius);
        return Arrays.stream(undecided).filter(point -> {
            double inverseWeight = 1 / directions[0].demands().weight(point);
            return !rear[0].reaches(first, directions[0].at(point), inverseWeight, radius)
                    && !rear[1].reaches(second, directions[1].at(point), inverseWeight, radius);
        });
    }
}
