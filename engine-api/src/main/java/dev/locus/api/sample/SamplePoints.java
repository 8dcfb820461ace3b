package dev.locus.api.sample;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/** Seeded points with whole coordinates, handed out one by one, so that any number takes no memory. */
public final class SamplePoints {
    /** The layouts, as the testkit's {@code PointLayout} describes them. */
    public static final List<String> LAYOUTS = List.of("scattered", "towns", "grid", "strip");

    private static final double EXTENT = 1e7;
    private static final int TOWN_COUNT = 40;
    private static final int STRIP_WIDTH = 8;

    /** What a {@link SplittableRandom} adds to its state for each draw. */
    private static final long STEP = 0x9e3779b97f4a7c15L;

    private SamplePoints() {}

    /** Takes one point. The array is used again for the next. */
    public interface Visitor {
        /** Takes its number from 0, its coordinates and its weight. */
        void visit(int point, double[] place, double weight);
    }

    /** Draws points in a layout. */
    public static void draw(
            String layout,
            int points,
            int dimension,
            ToDoubleFunction<SplittableRandom> weights,
            long seed,
            Visitor visitor) {
        // The weights are drawn after all coordinates, so one generator is first run past those.
        SplittableRandom later = new SplittableRandom(seed);
        places(layout, points, dimension, later, axis -> later, (point, place, weight) -> {});
        SplittableRandom[] byAxis = new SplittableRandom[dimension];
        Arrays.setAll(byAxis, axis -> new SplittableRandom(seed + STEP * points * axis));
        places(
                layout,
                points,
                dimension,
                byAxis[0],
                axis -> byAxis[axis],
                (point, place, none) -> visitor.visit(point, place, weights.applyAsDouble(later)));
    }

    private static void places(
            String layout,
            int points,
            int dimension,
            SplittableRandom random,
            IntFunction<SplittableRandom> ofAxis,
            Visitor visitor) {
        double[] place = new double[dimension];
        IntConsumer next = switch (layout) {
            case "scattered" ->
                point -> Arrays.setAll(
                        place, axis -> Math.floor(ofAxis.apply(axis).nextDouble(EXTENT)));
            case "towns" -> towns(place, random);
            case "grid" -> mesh(place, (int) Math.ceil(Math.pow(points, 1.0 / dimension) - 1e-9));
            case "strip" -> mesh(place, STRIP_WIDTH);
            default ->
                throw new IllegalArgumentException(
                        "the layout is " + layout + "; it must be one of " + String.join(", ", LAYOUTS));
        };
        for (int point = 0; point < points; point++) {
            next.accept(point);
            visitor.visit(point, place, 0);
        }
    }

    private static IntConsumer towns(double[] place, SplittableRandom random) {
        double[] centres =
                random.doubles((long) TOWN_COUNT * place.length, 0, EXTENT).toArray();
        double[] radii = random.doubles(TOWN_COUNT, EXTENT / 500, EXTENT / 16).toArray();
        return point -> {
            int town = random.nextInt(TOWN_COUNT);
            Arrays.setAll(
                    place,
                    axis -> Math.rint(centres[town * place.length + axis] + radii[town] * random.nextGaussian()));
        };
    }

    private static IntConsumer mesh(double[] place, int side) {
        return point -> {
            int rest = point;
            for (int axis = 0; axis < place.length - 1; axis++) {
                place[axis] = rest % side;
                rest /= side;
            }
            place[place.length - 1] = rest;
        };
    }
}
