package dev.locus.io.internal.intake;

import dev.locus.io.InputException;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.street.Streets;
import dev.locus.io.internal.text.Source;
import dev.locus.io.spi.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The streets along which distances run: those that a format makes of an extract, or the lines of a layer. */
final class RoadIntake extends Intake {
    /** In kilometres an hour, on lines that say nothing of speed. */
    private static final Map<String, Double> SPEEDS = Map.of("drive", 30.0, "bike", 15.0, "walk", 5.0);

    private final Streets streets = new Streets();
    private final Map<List<Double>, Long> vertices = new HashMap<>();

    RoadIntake(Source source, Reading reading) {
        super(source, reading);
    }

    Streets streets() {
        if (streets.isEmpty()) {
            throw fault("it has no street that is open to " + setting("mode").orElse("drive")
                    + "; is it the right file, and the right `mode`?");
        }
        return streets;
    }

    @Override
    public void street(long[] nodes, double[] coordinates, double forward, double backward) {
        streets.add(nodes, coordinates, forward, backward);
    }

    /** Lines meet where they share a vertex. */
    @Override
    public void feature(Shape shape, Map<String, String> attributes, long number) {
        String mode = setting("mode").orElse("drive");
        double pace = setting("cost").equals(Optional.of("time")) ? 60 / SPEEDS.getOrDefault(mode, 30.0) : 1;
        String oneway = mode.equals("walk")
                ? ""
                : attributes.entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase("oneway"))
                        .map(entry -> entry.getValue().toLowerCase(Locale.ROOT))
                        .findFirst()
                        .orElse("");
        for (double[] line : shape.lines()) {
            long[] nodes = IntStream.range(0, line.length / 2)
                    .mapToLong(k -> vertices.computeIfAbsent(
                            List.of(line[2 * k] + 0.0, line[2 * k + 1] + 0.0), added -> vertices.size() + 1L))
                    .toArray();
            street(
                    nodes,
                    line,
                    Set.of("-1", "t", "tf").contains(oneway) ? Double.POSITIVE_INFINITY : pace,
                    Set.of("yes", "true", "1", "f", "ft").contains(oneway) ? Double.POSITIVE_INFINITY : pace);
        }
    }

    @Override
    public Optional<String> setting(String name) {
        return name.equals("layer")
                ? Optional.ofNullable(reading().settings().get("roads-layer"))
                : super.setting(name);
    }

    @Override
    InputException unfit() {
        return fault("it holds no streets; `roads` takes an OpenStreetMap extract or a layer of lines");
    }
}
