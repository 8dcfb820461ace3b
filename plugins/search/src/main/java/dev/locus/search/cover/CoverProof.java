package dev.locus.search.cover;

import dev.locus.api.Column;
import dev.locus.api.spi.SolveContext;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Decides whether a given number of columns can cover every row, by branch and bound on {@link CoverDual}.
 *
 * <p>On a map many columns are nearly the same, so forbidding one changes nothing. The search branches on two rows instead (after
 * Ryan and Foster): either some chosen column covers both, or none does.
 */
public final class CoverProof {
    private static final int ROOT_ROUNDS = 14;
    private static final int NODE_ROUNDS = 4;
    /** The number of rows, those with the largest multipliers, among which a pair to branch on is sought. */
    private static final int BRANCHING_ROWS = 24;

    private final int size;
    private final Deque<Node> pending = new ArrayDeque<>();
    private Optional<int[]> cover = Optional.empty();
    private long work;

    /** What is left of the system on one branch; {@code original} numbers its columns as they were given. */
    private record Node(SetSystem system, int[] original, CoverDual multipliers) {
        /** Returns the node with only some columns, or nothing if they are no cover. */
        Optional<Node> only(IntPredicate kept, SetSystem from, SolveContext<?> context) {
            int[] allowed = IntStream.range(0, original.length).filter(kept).toArray();
            SetSystem smaller = from.only(allowed);
            if (!smaller.isCoverable()) {
                return Optional.empty();
            }
            Core core = Core.of(smaller, context);
            int[] columns = Core.pick(allowed, core.columns());
            double[] multiplier = multipliers.multipliers();
            return Optional.of(new Node(
                    core.system(),
                    Core.pick(original, columns),
                    new CoverDual(
                            core.system(),
                            Arrays.stream(columns)
                                    .mapToDouble(multipliers::share)
                                    .toArray(),
                            Arrays.stream(core.rows())
                                    .mapToDouble(row -> multiplier[row])
                                    .toArray())));
        }
    }

    /** Sets the search up, from the system's own multipliers, which it goes on raising. Every row must have a column. */
    public CoverProof(SetSystem system, CoverDual multipliers, int size) {
        this.size = size;
        pending.push(new Node(system, IntStream.range(0, system.columns()).toArray(), multipliers));
    }

    /** Returns the cover, once one has been found. */
    public Optional<int[]> cover() {
        return cover;
    }

    /** Returns the steps through the lists so far. */
    public long work() {
        return work;
    }

    /** Goes on for about {@code budget} steps, and returns whether the question is settled: then there is a {@link #cover} or none exists. */
    public boolean search(long budget, SolveContext<?> context) {
        for (long start = work; !pending.isEmpty() && cover.isEmpty() && work - start < budget; ) {
            Node node = pending.pop();
            tighten(node, work == 0 ? ROOT_ROUNDS : NODE_ROUNDS, context).ifPresent(tight -> branch(tight, context));
        }
        return pending.isEmpty() || cover.isPresent();
    }

    /** Raises the bound and drops the columns that it rules out. Returns nothing if no cover is left. */
    private Optional<Node> tighten(Node given, int rounds, SolveContext<?> context) {
        Optional<Node> left = Optional.of(given);
        for (int round = 0; round < rounds && left.isPresent(); round++) {
            Node node = left.get();
            CoverDual multipliers = node.multipliers();
            long before = multipliers.work();
            multipliers.round(context);
            boolean hopeless = multipliers.ceiling() <= size;
            work += multipliers.work() - before + 20 * node.system().entries();
            if (multipliers.bound() > size) {
                return Optional.empty();
            }
            IntPredicate possible = column -> multipliers.boundWith(column) <= size;
            if (IntStream.range(0, node.original().length).filter(possible).count() < 0.9 * node.original().length) {
                left = node.only(possible, node.system(), context);
            }
            if (hopeless && round > 0) {
                break;
            }
        }
        return left;
    }

    private void branch(Node node, SolveContext<?> context) {
        SetSystem system = node.system();
        RowWeighting rounding = new RowWeighting(
                system,
                IntStream.range(0, system.columns())
                        .filter(column -> node.multipliers().share(column) > 0.5)
                        .toArray(),
                new long[0]);
        boolean found = rounding.find(size, 10 * system.entries(), context);
        work += rounding.work();
        if (found) {
            cover = Optional.of(Arrays.stream(rounding.chosen())
                    .map(column -> node.original()[column])
                    .toArray());
            return;
        }
        // If every row has one column, the greedy choice above was the only one.
        split(node).ifPresent(split -> {
            node.only(column -> Arrays.binarySearch(split.columns(), column) < 0, system, context)
                    .ifPresent(pending::push);
            int[][] columnsOf = IntStream.range(0, system.rows())
                    .mapToObj(row -> row == split.row() ? split.columns() : system.columnsOf(row))
                    .toArray(int[][]::new);
            node.only(column -> true, SetSystem.ofRows(columnsOf, system.columns()), context)
                    .ifPresent(pending::push);
        });
    }

    /** Some but not all of a row's columns. Either one of them is chosen, or none. */
    private record Split(int row, int[] columns) {}

    /** Picks two expensive rows that the linear programme covers together about half the time. */
    private static Optional<Split> split(Node node) {
        SetSystem system = node.system();
        double[] multiplier = node.multipliers().multipliers();
        int[] rows = Arrays.stream(Column.wrap(
                                Arrays.stream(multiplier).map(value -> -value).toArray())
                        .ascendingOrder())
                .filter(row -> system.columnsOf(row).length > 1)
                .limit(BRANCHING_ROWS)
                .toArray();
        Optional<Split> best = Arrays.stream(rows)
                .mapToObj(row -> new Split(row, Arrays.copyOf(system.columnsOf(row), 1)))
                .findFirst();
        double bestScore = -1;
        for (int row : rows) {
            double[] together = new double[system.rows()];
            int[] shared = new int[system.rows()];
            for (int column : system.columnsOf(row)) {
                for (int other : system.rowsOf(column)) {
                    together[other] += node.multipliers().share(column);
                    shared[other]++;
                }
            }
            for (int other = 0; other < shared.length; other++) {
                double score = Math.min(together[other], 1 - together[other])
                        * (1e-9 + multiplier[row])
                        * (1e-9 + multiplier[other]);
                if (shared[other] > 0 && shared[other] < system.columnsOf(row).length && score > bestScore) {
                    int[] others = system.columnsOf(other);
                    bestScore = score;
                    best = Optional.of(new Split(
                            row,
                            Arrays.stream(system.columnsOf(row))
                                    .filter(column -> Arrays.binarySearch(others, column) >= 0)
                                    .toArray()));
                }
            }
        }
        return best;
    }
}
