package dev.locus.io.internal.plot;

import dev.locus.api.Column;
import dev.locus.api.Location;
import dev.locus.api.Network;
import dev.locus.io.internal.street.StreetNetwork;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A scene in a plane, upwards being larger: on its own map, or else laid out.
 *
 * @param schematic whether the places are made up
 * @param marks where each mark is
 */
public record Sketch(double[] x, double[] y, List<StreetNetwork.Line> lines, List<double[]> marks, boolean schematic) {
    public static Sketch of(Scene scene) {
        List<Column> axes = scene.space().axes();
        if (!axes.isEmpty()) {
            return placed(
                    scene,
                    axes.get(0).toArray(),
                    axes.size() > 1
                            ? axes.get(1).toArray()
                            : new double[scene.space().size()],
                    Lines.of(scene),
                    false);
        }
        return scene.space() instanceof Network network ? laidOut(scene, network) : byCost(scene);
    }

    private static Sketch laidOut(Scene scene, Network network) {
        Skeleton tree = scene.isPhylogeny() ? Skeleton.of(network, 0) : Skeleton.centred(network);
        double[][] at = scene.isPhylogeny() ? Layouts.phylogram(tree) : Layouts.unrooted(network, tree);
        double[] x = at[0];
        double stretch = scene.isPhylogeny()
                ? Math.max(1e-300, Arrays.stream(x).max().orElse(0)) / Math.max(1, tree.leaves()[0])
                : 1;
        double[] y = Arrays.stream(at[1]).map(row -> row * stretch).toArray();
        return placed(
                scene,
                x,
                y,
                IntStream.range(0, network.edgeCount())
                        .mapToObj(e -> {
                            int lower =
                                    tree.parent()[network.from(e)] == network.to(e) ? network.from(e) : network.to(e);
                            int upper = network.from(e) + network.to(e) - lower;
                            return new StreetNetwork.Line(
                                    lower,
                                    upper,
                                    scene.isPhylogeny()
                                            ? new double[] {x[lower], y[lower], x[upper], y[lower], x[upper], y[upper]}
                                            : new double[] {x[lower], y[lower], x[upper], y[upper]});
                        })
                        .toList(),
                true);
    }

    /** A cost table has no geometry, so each facility stands apart with its demand around it, as far off as it costs. */
    private static Sketch byCost(Scene scene) {
        int columns = (int) Math.ceil(Math.sqrt(scene.marks().size() + 1.0));
        double pitch = 2.3 * (scene.worstDistance() > 0 ? scene.worstDistance() : 1);
        IntFunction<double[]> hub = f -> new double[] {pitch * (f % columns), -pitch * Math.floorDiv(f, columns)};
        double[] x = new double[scene.space().size()];
        double[] y = new double[x.length];
        SplittableRandom random = new SplittableRandom(1);
        for (int node = 0; node < scene.facility().length; node++) {
            int facility = scene.facility()[node];
            double[] centre = hub.apply(facility < 0 ? scene.marks().size() : facility);
            double cost = facility < 0 ? random.nextDouble(0.3 * pitch) : scene.distance()[node];
            double angle = random.nextDouble(2 * Math.PI);
            x[node] = centre[0] + cost * Math.cos(angle);
            y[node] = centre[1] + cost * Math.sin(angle);
        }
        return new Sketch(
                x,
                y,
                List.of(),
                IntStream.range(0, scene.marks().size()).mapToObj(hub).toList(),
                true);
    }

    private static Sketch placed(
            Scene scene, double[] x, double[] y, List<StreetNetwork.Line> lines, boolean schematic) {
        return new Sketch(
                x,
                y,
                lines,
                scene.marks().stream()
                        .map(Scene.Mark::at)
                        .map(at -> schematic || at.edge().isPresent()
                                ? along(at, x, y, scene.isPhylogeny())
                                : Arrays.copyOf(at.coordinates(), 2))
                        .toList(),
                schematic);
    }

    private static double[] along(Location at, double[] x, double[] y, boolean phylogeny) {
        int from = at.edge().map(Location.OnEdge::from).orElse(at).site().orElseThrow();
        int to = at.edge().map(Location.OnEdge::to).orElse(at).site().orElseThrow();
        double length = Math.hypot(x[to] - x[from], phylogeny ? 0 : y[to] - y[from]);
        double share =
                length > 0 ? Math.min(1, at.edge().map(Location.OnEdge::offset).orElse(0.0) / length) : 0;
        return new double[] {
            x[from] + share * (x[to] - x[from]),
            phylogeny ? y[x[to] > x[from] ? to : from] : y[from] + share * (y[to] - y[from])
        };
    }

    /** Returns where a place of the scene's space is that is none of its marks. In a cost table it is nowhere. */
    public double[] placeOf(Location at, Scene scene) {
        return !schematic
                ? Arrays.copyOf(at.coordinates(), 2)
                : scene.space() instanceof Network
                        ? along(at, x, y, scene.isPhylogeny())
                        : new double[] {Double.NaN, Double.NaN};
    }
}
