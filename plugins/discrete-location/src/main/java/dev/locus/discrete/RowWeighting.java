package dev.locus.discrete;

import com.carrotsearch.hppc.IntArrayList;
import dev.locus.api.spi.SolveContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Local search for a cover of a given size: swap a column out and one in, and make each row that stays uncovered count for
 * more, until it is covered (after Gao, Yao, Weise and Li's row weighting).
 */
final class RowWeighting {
    private final int[][] rowsOf;
    private final int[][] columnsOf;
    private final int[] covers;
    private final long[] weight;
    /** The weight that flipping a column would gain; negative for one that is chosen. */
    private final long[] score;

    private final long[] flippedAt;
    private final IntArrayList chosen = new IntArrayList();
    private final BitSet isChosen = new BitSet();
    private final IntArrayList uncovered = new IntArrayList();
    private final int[] placeInUncovered;
    private final SplittableRandom random = new SplittableRandom(1);
    private long clock = 1;
    private long work;

    /** Every row must have a column. */
    RowWeighting(Coverage coverage) {
        rowsOf =
                coverage.columns().stream().map(rows -> rows.stream().toArray()).toArray(int[][]::new);
        columnsOf = coverage.rows().stream()
                .map(columns -> columns.stream().toArray())
                .toArray(int[][]::new);
        covers = new int[columnsOf.length];
        weight = new long[columnsOf.length];
        Arrays.fill(weight, 1);
        score = Arrays.stream(rowsOf).mapToLong(rows -> rows.length).toArray();
        flippedAt = new long[rowsOf.length];
        placeInUncovered = IntStream.range(0, columnsOf.length).toArray();
        uncovered.add(placeInUncovered);
    }

    /** The columns that are chosen now, which may leave rows uncovered. */
    int[] chosen() {
        return chosen.toArray();
    }

    /** Goes on from the current choice, and returns whether it found a cover of at most this size within so many swaps. */
    boolean find(int size, int swaps, SolveContext<?> context) {
        while (chosen.size() > size) {
            flip(cheapestChosen(-1), false);
        }
        while (chosen.size() < size && !uncovered.isEmpty()) {
            flip(bestFor(uncovered.get(random.nextInt(uncovered.size())), -1), true);
        }
        long budget = work + 20_000L * swaps;
        for (int swap = 0, added = -1; swap < swaps && work < budget && size > 0 && !uncovered.isEmpty(); swap++) {
            context.checkpoint();
            int removed = cheapestChosen(added);
            flip(removed, false);
            added = bestFor(uncovered.get(random.nextInt(uncovered.size())), removed);
            flip(added, true);
            for (int k = 0; k < uncovered.size(); k++) {
                weight[uncovered.get(k)]++;
                addToScores(uncovered.get(k), 1);
            }
        }
        return uncovered.isEmpty();
    }

    private int cheapestChosen(int spared) {
        return best(chosen.buffer, chosen.size(), spared);
    }

    private int bestFor(int row, int barred) {
        return best(columnsOf[row], columnsOf[row].length, barred);
    }

    /** The highest score, and of those the longest unflipped; the barred column only if there is no other. */
    private int best(int[] columns, int count, int barred) {
        int best = barred;
        for (int k = 0; k < count; k++) {
            int column = columns[k];
            if (column != barred
                    && (best == barred
                            || score[column] > score[best]
                            || (score[column] == score[best] && flippedAt[column] < flippedAt[best]))) {
                best = column;
            }
        }
        return best;
    }

    private void flip(int column, boolean in) {
        long before = score[column];
        if (!in) {
            chosen.removeFirst(column);
        }
        for (int row : rowsOf[column]) {
            int others = in ? covers[row]++ : --covers[row];
            if (others == 0) {
                addToScores(row, in ? -weight[row] : weight[row]);
                setUncovered(row, !in);
            } else if (others == 1) {
                score[onlyOther(row, column)] += in ? weight[row] : -weight[row];
            }
        }
        if (in) {
            chosen.add(column);
        }
        score[column] = -before;
        flippedAt[column] = clock++;
        isChosen.set(column, in);
    }

    private int onlyOther(int row, int column) {
        int k = 0;
        while (columnsOf[row][k] == column || !isChosen.get(columnsOf[row][k])) {
            k++;
        }
        work += k;
        return columnsOf[row][k];
    }

    private void addToScores(int row, long amount) {
        work += columnsOf[row].length;
        for (int column : columnsOf[row]) {
            score[column] += amount;
        }
    }

    private void setUncovered(int row, boolean open) {
        if (open) {
            placeInUncovered[row] = uncovered.size();
            uncovered.add(row);
        } else {
            int last = uncovered.removeLast();
            if (last != row) {
                uncovered.set(placeInUncovered[row], last);
                placeInUncovered[last] = placeInUncovered[row];
            }
        }
    }
}
