package dev.locus.largemaps.parts;

import dev.locus.api.Column;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbered slots that divide all space. Slot 0 is everything, and any slot may hold a grid of further ones. */
final class Grids implements Serializable {
    private static final long serialVersionUID = 1;

    private @Nullable Grid[] inside = new Grid[1];
    private int slots = 1;

    /** Equal steps along one axis of the vectors. The first and the last go on without end. */
    private record Ruling(int axis, double low, double width, int steps) implements Serializable {
        int stepOf(double[] vector) {
            return steps == 1 ? 0 : Math.max(0, Math.min(steps - 1, (int) ((vector[axis] - low) / width * steps)));
        }
    }

    private record Grid(int firstSlot, Ruling across, Ruling along) implements Serializable {}

    int slots() {
        return slots;
    }

    /** Returns the undivided slot that holds a vector. */
    int slotOf(double[] vector) {
        int slot = 0;
        for (Grid grid = inside[0]; grid != null; grid = inside[slot]) {
            slot = grid.firstSlot + grid.across.stepOf(vector) + grid.across.steps * grid.along.stepOf(vector);
        }
        return slot;
    }

    /** Lays up to {@code count} slots, 2 or more and about square, over the two widest axes of an aggregate that has an extent. */
    void divide(DemandAggregate aggregate, int count) {
        double[] width = new double[aggregate.low().length];
        Arrays.setAll(width, k -> aggregate.high()[k] - aggregate.low()[k]);
        int[] ascending = Column.wrap(width).ascendingOrder();
        int wide = ascending[width.length - 1];
        int narrow = ascending[width.length - 2];
        int columns = (int) Math.max(2, Math.min(count, Math.rint(Math.sqrt(count * (width[wide] / width[narrow])))));
        int rows = count / columns;
        inside[aggregate.slot()] = new Grid(
                slots,
                new Ruling(wide, aggregate.low()[wide], width[wide], columns),
                new Ruling(narrow, aggregate.low()[narrow], width[narrow], rows));
        slots += columns * rows;
        if (slots > inside.length) {
            inside = Arrays.copyOf(inside, slots + slots / 2);
        }
    }
}
