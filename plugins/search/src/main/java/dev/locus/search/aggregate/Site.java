package dev.locus.search.aggregate;

import java.util.Arrays;
import java.util.List;

/** Where a facility stands: at a place or, if that is -1, at free coordinates. */
public record Site(int place, List<Double> coordinates) {
    /** Stands for a facility that is not opened. */
    public static final Site NONE = new Site(-1, List.of());

    public static Site at(int place) {
        return new Site(place, List.of());
    }

    public static Site free(double[] coordinates) {
        return new Site(-1, Arrays.stream(coordinates).boxed().toList());
    }

    public double[] freeCoordinates() {
        return coordinates.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
