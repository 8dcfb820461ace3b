package dev.locus.io.internal.intake;

import dev.locus.io.InputException;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.street.Mode;
import dev.locus.io.internal.street.Streets;
import dev.locus.io.internal.street.Tags;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import dev.locus.io.spi.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The streets along which distances run: those that a format makes of an extract, or the lines of a layer. */
final class RoadIntake extends Intake {
    private final Mode mode;
    private final boolean timed;

    /** The values of {@code oneway} that are not understood, each with the number of its ways. */
    private final Map<String, Integer> strangeOneways = new TreeMap<>();

    private final Streets streets = new Streets();
    private final Map<List<Double>, Long> vertices = new HashMap<>();

    RoadIntake(Source source, Reading reading) {
        super(source, reading);
        mode = Mode.valueOf(setting("mode").orElse("drive").toUpperCase(Locale.ROOT));
        timed = setting("cost").equals(Optional.of("time"));
    }

    Streets streets() {
        if (streets.isEmpty()) {
            throw fault("it has no street that is open to " + setting("mode").orElse("drive")
                    + "; is it the right file, and the right `mode`?");
        }
        if (!strangeOneways.isEmpty()) {
            warn(strangeOneways.values().stream().mapToInt(count -> count).sum()
                    + " streets have a value of oneway that is not understood, such as "
                    + Faults.show(strangeOneways.keySet().iterator().next())
                    + ", and are open both ways; write yes, no or -1");
        }
        return streets;
    }

    @Override
    public void street(long[] nodes, double[] coordinates, double forward, double backward) {
        streets.add(nodes, coordinates, forward, backward);
    }

    @Override
    public Optional<Way> way(Map<String, String> tags) {
        return way(new Tags(tags));
    }

    private Optional<Way> way(Tags tags) {
        return mode.speeds(tags).map(speeds -> {
            mode.strangeOneway(tags).ifPresent(value -> strangeOneways.merge(value, 1, Integer::sum));
            return (nodes, coordinates, whole) -> {
                int first = streets.segments();
                streets.add(nodes, coordinates, pace(speeds.forward()), pace(speeds.backward()));
                if (speeds.ferry()) {
                    streets.markFerry(first, timed && whole ? speeds.minutes() : OptionalDouble.empty());
                }
            };
        });
    }

    /** The cost of a kilometre at a speed. */
    private double pace(double speed) {
        return speed == 0 ? Double.POSITIVE_INFINITY : timed ? 60 / speed : 1;
    }

    /** Lines meet where they share a vertex. */
    @Override
    public void feature(Shape shape, Map<String, String> attributes, long number) {
        way(Tags.ofLine(attributes))
                .ifPresent(way -> shape.lines()
                        .forEach(line -> way.add(
                                IntStream.range(0, line.length / 2)
                                        .mapToLong(k -> vertices.computeIfAbsent(
                                                List.of(line[2 * k] + 0.0, line[2 * k + 1] + 0.0),
                                                added -> vertices.size() + 1L))
                                        .toArray(),
                                line,
                                shape.lines().size() == 1)));
    }

    @Override
    InputException unfit() {
        return fault("it holds no streets; `roads` takes an OpenStreetMap extract or a layer of lines");
    }
}
