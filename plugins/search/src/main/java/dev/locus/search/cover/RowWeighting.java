package dev.locus.search.cover;

import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Local search for a cover of a given size: swap a column out and one in, and make each row that stays uncovered count for
 * more, until it is covered (after Gao, Yao, Weise and Li's row weighting).
 */
public final class RowWeighting {
    /** Of more chosen columns than this, only a sample of this size is considered for leaving. */
    private static final int SAMPLE = 64;

    private final SetSystem system;
    private final int[] covers;

    /** How many columns each row needs; empty if every row needs one. */
    private final int[] needs;

    /** The XOR of a row's chosen columns, which is the column itself when there is one. */
    private final int[] coveredBy;

    private final long[] weight;
    /** The weight that flipping a column would gain; negative for one that is chosen. */
    private final long[] score;

    private final long[] flippedAt;
    private final Members chosen;
    private final Members uncovered;
    private final SplittableRandom random = new SplittableRandom(1);
    private long clock = 1;
    private long work;

    /** Starts with nothing chosen. Every row must have a column. */
    public RowWeighting(SetSystem system) {
        this(system, new int[0], new long[0]);
    }

    /** Starts from some columns, and from the {@link #weights} that an earlier search gave the first rows. */
    public RowWeighting(SetSystem system, int[] start, long[] learned) {
        this(system, new int[0], start, learned);
    }

    /** The same where each row needs a number of columns, and has that many. */
    public RowWeighting(SetSystem system, int[] needs, int[] start, long[] learned) {
        this.needs = needs;
        this.system = system;
        covers = new int[system.rows()];
        coveredBy = new int[system.rows()];
        weight = Arrays.copyOf(learned, system.rows());
        Arrays.fill(weight, learned.length, weight.length, (long)
                Arrays.stream(learned).average().orElse(1));
        score = new long[system.columns()];
        flippedAt = new long[system.columns()];
        chosen = new Members(system.columns());
        uncovered = new Members(system.rows());
        for (int row = 0; row < weight.length; row++) {
            uncovered.add(row);
            addToScores(row, weight[row]);
        }
        Arrays.stream(start).distinct().forEach(column -> flip(column, true));
    }

    /** Returns the columns that are chosen now, which may leave rows uncovered. */
    public int[] chosen() {
        return Arrays.copyOf(chosen.members, chosen.size);
    }

    /** Returns how hard each row has been to cover. */
    public long[] weights() {
        return weight.clone();
    }

    /** Returns the steps through the lists so far, of which a thread takes several hundred million a second. */
    public long work() {
        return work;
    }

    /** Goes on from the current choice, and returns whether it found a cover of at most this size within {@code budget} steps. */
    public boolean find(int size, long budget, SolveContext<?> context) {
        while (chosen.size > size) {
            flip(cheapestChosen(-1), false);
        }
        while (chosen.size < size && uncovered.size > 0) {
            context.checkpoint();
            flip(bestFor(uncovered.any(random), -1), true);
        }
        long start = work;
        for (int added = -1; work - start < budget && size > 0 && uncovered.size > 0; ) {
            context.checkpoint();
            int removed = cheapestChosen(added);
            flip(removed, false);
            if (uncovered.size > 0) {
                added = bestFor(uncovered.any(random), removed);
                flip(added, true);
            }
            // One row a step: raising all of them would cost more than the swap, and bury what was learned.
            if (uncovered.size > 0) {
                int row = uncovered.any(random);
                weight[row]++;
                addToScores(row, 1);
            }
        }
        return uncovered.size == 0;
    }

    private int cheapestChosen(int spared) {
        int best = spared;
        for (int k = 0; k < Math.min(SAMPLE, chosen.size); k++) {
            best = better(chosen.size <= SAMPLE ? chosen.members[k] : chosen.any(random), best, spared);
        }
        work += 4L * Math.min(SAMPLE, chosen.size);
        return best;
    }

    private int bestFor(int row, int barred) {
        int best = barred;
        for (int column : system.columnsOf(row)) {
            best = needs.length > 0 && chosen.has(column) ? best : better(column, best, barred);
        }
        work += system.columnsOf(row).length;
        return best;
    }

    /** The higher score, and of equals the longer unflipped; the barred column only if there is no other. */
    private int better(int column, int best, int barred) {
        boolean wins = column != barred
                && (best == barred
                        || score[column] > score[best]
                        || (score[column] == score[best] && flippedAt[column] < flippedAt[best]));
        return wins ? column : best;
    }

    private void flip(int column, boolean in) {
        if (needs.length > 0) {
            flipAmongSeveral(column, in);
            return;
        }
        long before = score[column];
        for (int row : system.rowsOf(column)) {
            int others = in ? covers[row]++ : --covers[row];
            int other = in ? coveredBy[row] : coveredBy[row] ^ column;
            coveredBy[row] ^= column;
            if (others == 0) {
                addToScores(row, in ? -weight[row] : weight[row]);
                uncovered.set(row, !in);
            } else if (others == 1) {
                score[other] += in ? weight[row] : -weight[row];
            }
        }
        work += 4L * system.rowsOf(column).length;
        chosen.set(column, in);
        score[column] = -before;
        flippedAt[column] = clock++;
    }

    /** A column that is not chosen gains a row's weight while the row lacks any, and one that is loses it while the row has none to spare. */
    private void flipAmongSeveral(int column, boolean in) {
        long before = score[column];
        for (int row : system.rowsOf(column)) {
            int lacking = needs[row] - (in ? ++covers[row] : covers[row]--);
            if (lacking == 0 || lacking == -1) {
                long change = (lacking == 0) == in ? -weight[row] : weight[row];
                for (int other : system.columnsOf(row)) {
                    score[other] += chosen.has(other) == (lacking == -1) ? change : 0;
                }
                work += system.columnsOf(row).length;
            }
            if (lacking == 0) {
                uncovered.set(row, !in);
            }
        }
        work += 4L * system.rowsOf(column).length;
        chosen.set(column, in);
        score[column] = -before;
        flippedAt[column] = clock++;
    }

    /** Raises a row's weight, while it is uncovered, in the scores. */
    private void addToScores(int row, long amount) {
        int[] columns = system.columnsOf(row);
        work += columns.length;
        for (int column : columns) {
            score[column] += needs.length > 0 && chosen.has(column) ? -amount : amount;
        }
    }

    /** A set of small numbers with constant-time changes and draws. */
    private static final class Members {
        private final int[] members;
        private final int[] place;
        private int size;

        Members(int capacity) {
            members = new int[capacity];
            place = new int[capacity];
            Arrays.fill(place, -1);
        }

        void add(int member) {
            place[member] = size;
            members[size++] = member;
        }

        void set(int member, boolean present) {
            if (present) {
                add(member);
            } else {
                int last = members[--size];
                members[place[member]] = last;
                place[last] = place[member];
                place[member] = -1;
            }
        }

        boolean has(int member) {
            return place[member] >= 0;
        }

        int any(SplittableRandom random) {
            return members[random.nextInt(size)];
        }
    }
}
