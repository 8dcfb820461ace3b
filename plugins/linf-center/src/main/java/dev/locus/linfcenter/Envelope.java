package dev.locus.linfcenter;

/**
 * The least of some rising lines {@code start + r / weight}, one per point. With coordinates as starts it is the paper's
 * c_s(r), the farthest that a facility can be from the low end; with their negatives it is -c_l(r).
 */
final class Envelope {
    private final double[] start;
    private final double[] slope;
    private final int[] point;
    private int size;

    Envelope(int capacity) {
        start = new double[capacity];
        slope = new double[capacity];
        point = new int[capacity];
    }

    int size() {
        return size;
    }

    int point(int line) {
        return point[line];
    }

    void add(double start, double slope, int point) {
        this.start[size] = start;
        this.slope[size] = slope;
        this.point[size++] = point;
    }

    /** Returns a copy with room for more lines. */
    Envelope copy(int more) {
        Envelope copy = new Envelope(size + more);
        System.arraycopy(start, 0, copy.start, 0, size);
        System.arraycopy(slope, 0, copy.slope, 0, size);
        System.arraycopy(point, 0, copy.point, 0, size);
        copy.size = size;
        return copy;
    }

    /** The line that is least at a radius, compared by differences so that far starts lose nothing. */
    int lowest(double radius) {
        int lowest = 0;
        for (int i = 1; i < size; i++) {
            if (start[i] - start[lowest] < radius * (slope[lowest] - slope[i])) {
                lowest = i;
            }
        }
        return lowest;
    }

    /** Whether the facility that a line pins down serves a point at a coordinate, measured as the starts are. */
    boolean reaches(int line, double at, double inverseWeight, double radius) {
        return at - start[line] <= radius * (slope[line] + inverseWeight);
    }

    /** Whether this envelope's facility serves all points of another, whose starts are their negated coordinates. */
    boolean reaches(Envelope far, double radius) {
        int farthest = far.lowest(radius);
        return far.size == 0 || reaches(lowest(radius), -far.start[farthest], far.slope[farthest], radius);
    }

    private double crossing(int first) {
        return (start[first + 1] - start[first]) / (slope[first] - slope[first + 1]);
    }

    /** Pairs the lines off, and appends the crossings that lie strictly inside a bracket. Returns the new count. */
    int addCrossings(Bracket bracket, double[] crossings, int count) {
        int added = count;
        for (int i = 0; i + 1 < size; i += 2) {
            double crossing = crossing(i);
            if (crossing > bracket.low() && crossing < bracket.high()) {
                crossings[added++] = crossing;
            }
        }
        return added;
    }

    /** Of each pair that does not cross inside the bracket, keeps only the line that is the lower there. */
    void dropDominated(Bracket bracket) {
        int kept = 0;
        for (int i = 0; i + 1 < size; i += 2) {
            double crossing = crossing(i);
            if (crossing > bracket.low() && crossing < bracket.high()) {
                move(i, kept++);
                move(i + 1, kept++);
            } else if (slope[i] == slope[i + 1]) {
                move(start[i] <= start[i + 1] ? i : i + 1, kept++);
            } else {
                // Past their crossing the flatter line is the lower.
                move((crossing <= bracket.low()) == (slope[i] < slope[i + 1]) ? i : i + 1, kept++);
            }
        }
        if (size % 2 == 1) {
            move(size - 1, kept++);
        }
        size = kept;
    }

    private void move(int from, int to) {
        start[to] = start[from];
        slope[to] = slope[from];
        point[to] = point[from];
    }
}
