package dev.locus.search.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Clusters that do not overlap and together hold all demand, in the order of their places: a coarse problem of the map. */
public final class Cells {
    private final Cluster[] cells;

    /** Where a cell came from; {@code origin} numbers the cells before the refinement. */
    private record Entry(Cluster cluster, int origin, double urgency) {}

    private final int[] origin;

    /** Each place's remoteness less its cell's mean of that; empty if all places of a cell have the same multiplier. */
    private final double[] offsets;

    private Cells(Cluster[] cells, int[] origin) {
        this(cells, origin, new double[0]);
    }

    private Cells(Cluster[] cells, int[] origin, double[] offsets) {
        this.cells = cells;
        this.origin = origin;
        this.offsets = offsets;
    }

    /**
     * Returns the same cells, in which a place's multiplier differs from its cell's as its remoteness differs from the cell's mean. Any
     * multipliers give a bound, but one for a whole cell gives a weak bound if some of the cell has hours to walk to a road.
     */
    public Cells shapedBy(double[] remoteness, double[] weight) {
        double[] shaped = new double[remoteness.length];
        for (int cell = 0; cell < size() && shaped.length > 0; cell++) {
            double mean = mean(cell, weight, place -> remoteness[place]);
            for (int place = cells[cell].from(); place < cells[cell].to(); place++) {
                shaped[place] = remoteness[place] - mean;
            }
        }
        return new Cells(cells, origin, shaped);
    }

    /** Returns whether places have {@link #offset}s. */
    public boolean isShaped() {
        return offsets.length > 0;
    }

    /** Returns what a place's multiplier is above its cell's, for a unit of weight. */
    public double offset(int place) {
        return offsets.length == 0 ? 0 : offsets[place];
    }

    /** Returns each place's multiplier, which is never below 0, given those of the cells. */
    public double[] byPlace(double[] multipliers, int places) {
        double[] own = new double[places];
        for (int cell = 0; cell < size(); cell++) {
            for (int place = cells[cell].from(); place < cells[cell].to(); place++) {
                own[place] = Math.max(0, multipliers[cell] + offset(place));
            }
        }
        return own;
    }

    /** Returns the weighted mean of a figure over a cell's demand. */
    public double mean(int cell, double[] weight, IntToDoubleFunction ofPlace) {
        double mean = 0;
        for (int place = cells[cell].from(); place < cells[cell].to(); place++) {
            mean += weight[place] > 0 ? weight[place] / cells[cell].weight() * ofPlace.applyAsDouble(place) : 0;
        }
        return mean;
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
