package dev.locus.api;

import dev.locus.api.internal.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** The axis-parallel lines through a point set's demand. Points of weight zero occupy no line. */
public final class Mesh {
    /** The spacing is sought among this many whole fractions of the narrowest gap between lines. */
    private static final int FINEST_DIVISION = 64;
    /** Beyond this many steps along an axis, any coordinates fit some spacing to within their rounding. */
    private static final double MOST_STEPS = 1 << 30;

    private final PointSet points;
    private final List<Column> lines = new ArrayList<>();
    private final List<Column> lineWeights = new ArrayList<>();
    private final Lazy<OptionalDouble> spacing = new Lazy<>(this::findSpacing);
    private final Lazy<Integer> distinctPoints = new Lazy<>(this::countDistinct);

    Mesh(PointSet points) {
        this.points = points;
        for (int k = 0; k < points.dimension(); k++) {
            addLines(points.axis(k), points.weights().array());
        }
    }

    private void addLines(Column axis, double[] weights) {
        int[] order = axis.ascendingOrder();
        double[] at = new double[points.weights().positives()];
        double[] weight = new double[at.length];
        int count = 0;
        for (int i : order) {
            if (weights[i] > 0) {
                if (count == 0 || axis.get(i) != at[count - 1]) {
                    at[count++] = axis.get(i) + 0.0;
                }
                weight[count - 1] += weights[i];
            }
        }
        lines.add(Column.wrap(count == at.length ? at : Arrays.copyOf(at, count)));
        lineWeights.add(Column.wrap(count == at.length ? weight : Arrays.copyOf(weight, count)));
    }

    /** Returns the coordinates of the occupied lines across an axis, ascending. */
    public Column lines(int axis) {
        return lines.get(axis);
    }

    /** Returns the demand on each of those lines. */
    public Column lineWeights(int axis) {
        return lineWeights.get(axis);
    }

    /**
     * Returns the spacing if the mesh is uniform: on every axis the lines lie at whole multiples of one step from the
     * first, to within rounding, and the largest such step is the same on all axes. Lines may be missing.
     */
    public OptionalDouble spacing() {
        return spacing.get();
    }

    /** Returns how many lines span an axis: on a uniform mesh the missing ones count too. */
    public long span(int axis) {
        Column at = lines(axis);
        return spacing().isEmpty() || at.size() == 0
                ? at.size()
                : Math.round((at.max() - at.min()) / spacing().getAsDouble()) + 1;
    }

    /** Returns the number of different places with demand. */
    public int distinctPoints() {
        return distinctPoints.get();
    }

    /** Returns the share of the mesh's vertices that have demand, counting lines as {@link #span} does. */
    public double fill() {
        double vertices = 1;
        for (int k = 0; k < lines.size(); k++) {
            vertices *= Math.max(1, (double) span(k));
        }
        return distinctPoints() / vertices;
    }

    private OptionalDouble findSpacing() {
        // The longest axis knows the spacing best, and the others must agree with it.
        List<Column> spread = lines.stream()
                .filter(at -> at.size() > 1)
                .sorted(Comparator.comparingDouble(at -> at.min() - at.max()))
                .toList();
        double common = spread.isEmpty() ? 1 : largestStep(spread.get(0));
        for (int k = 1; k < spread.size() && common > 0; k++) {
            if (!(Math.abs(largestStep(spread.get(k)) / common - 1) < 0.25 && fits(spread.get(k), common))) {
                return OptionalDouble.empty();
            }
        }
        return common > 0 ? OptionalDouble.of(common) : OptionalDouble.empty();
    }

    /** Returns the largest step of which all gaps are multiples, or 0 if there is none worth the name. */
    private static double largestStep(Column at) {
        double extent = at.max() - at.min();
        if (at.isWhole() && extent < 0x1p53) {
            long divisor = 0;
            for (int i = 1; i < at.size() && divisor != 1; i++) {
                divisor = gcd(divisor, (long) (at.get(i) - at.get(i - 1)));
            }
            return extent / (double) divisor <= MOST_STEPS ? (double) divisor : 0;
        }
        double narrowest = extent;
        for (int i = 1; i < at.size(); i++) {
            narrowest = Math.min(narrowest, at.get(i) - at.get(i - 1));
        }
        for (int division = 1; division <= FINEST_DIVISION; division++) {
            double step = refined(at, narrowest / division);
            if (step > 1000 * rounding(at) && extent / step <= MOST_STEPS && fits(at, step)) {
                return step;
            }
        }
        return 0;
    }

    /** One gap gives the step only roughly. Counting steps gap by gap gives it to the precision of the whole extent. */
    private static double refined(Column at, double rough) {
        double steps = 0;
        for (int i = 1; i < at.size(); i++) {
            double gap = (at.get(i) - at.get(i - 1)) / rough;
            if (Math.abs(gap - Math.rint(gap)) > 0.1) {
                return 0;
            }
            steps += Math.rint(gap);
        }
        return (at.max() - at.min()) / steps;
    }

    private static boolean fits(Column at, double step) {
        double tolerance = rounding(at);
        for (int i = 1; i < at.size(); i++) {
            double offset = at.get(i) - at.min();
            if (Math.abs(offset - step * Math.rint(offset / step)) > tolerance) {
                return false;
            }
        }
        return true;
    }

    private static double rounding(Column at) {
        return 8 * Math.ulp(Math.max(-at.min(), at.max()));
    }

    private static long gcd(long a, long b) {
        return b == 0 ? a : gcd(b, a % b);
    }

    /** Splits the points into classes axis by axis: within a class, each new coordinate starts a new one. */
    private int countDistinct() {
        int[] group = new int[points.size()];
        int groups = Math.min(1, points.weights().positives());
        for (int k = 0; k < points.dimension(); k++) {
            Column axis = points.axis(k);
            double[] lastSeen = new double[groups];
            int[] renamed = new int[groups];
            Arrays.fill(lastSeen, Double.NaN);
            groups = 0;
            for (int i : axis.ascendingOrder()) {
                if (points.weights().get(i) > 0) {
                    if (lastSeen[group[i]] != axis.get(i)) {
                        lastSeen[group[i]] = axis.get(i);
                        renamed[group[i]] = groups++;
                    }
                    group[i] = renamed[group[i]];
                }
            }
        }
        return groups;
    }
}
