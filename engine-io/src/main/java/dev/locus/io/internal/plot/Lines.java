package dev.locus.io.internal.plot;

import dev.locus.api.Column;
import dev.locus.api.Network;
import dev.locus.io.internal.street.StreetNetwork;
import java.util.List;
import java.util.stream.IntStream;

/** The lines of a map. */
public final class Lines {
    private Lines() {}

    /** Returns the streets, or else the edges of a network with coordinates; none among points. */
    public static List<StreetNetwork.Line> of(Scene scene) {
        List<Column> axes = scene.space().axes();
        return scene.streets().isEmpty() && scene.space() instanceof Network network && axes.size() >= 2
                ? straight(network, axes.get(0), axes.get(1))
                : scene.streets();
    }

    private static List<StreetNetwork.Line> straight(Network network, Column x, Column y) {
        return IntStream.range(0, network.edgeCount())
                .mapToObj(e -> new StreetNetwork.Line(network.from(e), network.to(e), new double[] {
                    x.get(network.from(e)), y.get(network.from(e)), x.get(network.to(e)), y.get(network.to(e))
                }))
                .toList();
    }
}
