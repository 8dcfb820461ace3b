package dev.locus.search.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Clusters that do not overlap and together hold all demand, in the order of their places: a coarse problem of the map. */
public final class Cells {
    private final Cluster[] cells;

    /** Where a cell came from; {@code origin} numbers the cells before the refinement. */
    private record Entry(Cluster cluster, int origin, double urgency) {}

    private final int[] origin;

    private Cells(Cluster[] cells, int[] origin) {
        this.cells = cells;
        this.origin = origin;
    }

    /** Returns the one cell that is the whole map. */
    public static Cells of(Cluster root) {
        return new Cells(new Cluster[] {root}, new int[1]);
    }

    /** Splits the cells that hide the most cost, weight x radius, until there are {@code count} cells or none can be split. */
    public Cells refined(int count) {
        return refined(count, (cluster, cell) -> cluster.weight() * cluster.radius());
    }

    /** How much a part of one of the present cells is in need of splitting. */
    public interface Urgency {
        double of(Cluster part, int cell);
    }

    /** Splits the most urgent cells until there are {@code count} cells or none can be split. */
    public Cells refined(int count, Urgency urgency) {
        PriorityQueue<Entry> open = new PriorityQueue<>((a, b) -> Double.compare(b.urgency(), a.urgency()));
        List<Entry> done = new ArrayList<>();
        ObjIntConsumer<Cluster> enter = (cluster, cell) -> {
            if (cluster.weight() > 0) {
                (cluster.isLeaf() ? done : open).add(new Entry(cluster, cell, urgency.of(cluster, cell)));
            }
        };
        IntStream.range(0, size()).forEach(cell -> enter.accept(cells[cell], cell));
        while (!open.isEmpty() && open.size() + done.size() < count) {
            Entry split = open.remove();
            for (Cluster half : split.cluster().halves()) {
                enter.accept(half, split.origin());
            }
        }
        done.addAll(open);
        done.sort(Comparator.comparingInt(entry -> entry.cluster().from()));
        return new Cells(
                done.stream().map(Entry::cluster).toArray(Cluster[]::new),
                done.stream().mapToInt(Entry::origin).toArray());
    }

    public int size() {
        return cells.length;
    }

    public Cluster get(int cell) {
        return cells[cell];
    }

    /** Returns the cell that this one was part of before the last refinement. */
    public int origin(int cell) {
        return origin[cell];
    }

    public Stream<Cluster> stream() {
        return Arrays.stream(cells);
    }

    /** Returns each place's cell; for one outside all cells, which has no weight, any cell. */
    public int[] ofPlaces(int places) {
        int[] cellOf = new int[places];
        for (int cell = 0; cell < size(); cell++) {
            Arrays.fill(cellOf, cells[cell].from(), cells[cell].to(), cell);
        }
        return cellOf;
    }
}
