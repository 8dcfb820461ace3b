package dev.locus.io.internal.intake;

import dev.locus.io.InputException;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.read.SpeedTable;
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
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The streets along which distances run: those that a format makes of an extract, or the lines of a layer. */
final class RoadIntake extends Intake {
    private final Mode mode;
    private final boolean timed;

    /** The values of {@code oneway} that are not understood, each with the number of its ways. */
    private final Map<String, Integer> strangeOneways = new TreeMap<>();

    private final Streets streets;
    private final Map<List<Double>, Long> vertices = new HashMap<>();

    private final SpeedTable table;

    /** The classes of road that the table of speeds lacks, each with the number of its ways. */
    private final Map<String, Integer> unlisted = new TreeMap<>();

    /** The classes that have their speed from the table. */
    private final Set<String> listed = new TreeSet<>();

    /** The kinds of way that are left out of a terrain only because the mode does not use them, each with the number of its ways. */
    private final Map<String, Integer> unused = new TreeMap<>();

    RoadIntake(Source source, Reading reading, SpeedTable table) {
        super(source, reading);
        this.table = table;
        mode = Mode.valueOf(setting("mode").orElse("drive").toUpperCase(Locale.ROOT));
        timed = reading.distances().overTerrain()
                || setting("cost").map("time"::equals).orElse(!table.speeds().isEmpty());
        streets = new Streets(timed);
    }

    Set<String> listedClasses() {
        return listed;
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
        if (!unlisted.isEmpty()) {
            if (listed.isEmpty() && !reading().distances().overTerrain()) {
                throw Faults.in(
                        table.file(),
                        "none of its classes is that of a road in " + name() + ", which has " + named(unlisted)
                                + "; its first column must hold values of highway, or be named after an attribute of the roads");
            }
            warn(table.file() + " has no speed for the roads of " + named(unlisted)
                    + ", so they keep the usual speeds for `mode` "
                    + mode.name().toLowerCase(Locale.ROOT));
        }
        if (!unused.isEmpty()) {
            warn("the ways of " + named(unused) + " are left out, since `mode` "
                    + mode.name().toLowerCase(Locale.ROOT)
                    + " does not use them; a row in `speeds` makes a kind count");
        }
        streets.cutAtBarriers();
        return streets;
    }

    private static String named(Map<String, Integer> classes) {
        return classes.entrySet().stream()
                        .limit(12)
                        .map(kind -> (kind.getKey().isEmpty() ? "no class" : Faults.show(kind.getKey())) + " ("
                                + kind.getValue() + ")")
                        .collect(Collectors.joining(", "))
                + (classes.size() > 12 ? " and more" : "");
    }

    @Override
    public void barrier(long node, Map<String, String> tags) {
        if (mode.isStoppedBy(new Tags(tags))) {
            streets.addBarrier(node);
        }
    }

    @Override
    public void turn(long[] nodes, Map<String, String> tags) {
        String rule = mode.turnRule(new Tags(tags));
        if (rule.startsWith("no_") || rule.startsWith("only_")) {
            streets.addRestriction(nodes, rule.startsWith("only_"));
        }
    }

    @Override
    public void street(long[] nodes, double[] coordinates, double forward, double backward) {
        streets.add(nodes, coordinates, forward, backward);
    }

    @Override
    public Optional<Way> way(Map<String, String> tags) {
        return way(new Tags(tags), tags);
    }

    private Optional<Way> way(Tags tags, Map<String, String> given) {
        String kind = table.speeds().isEmpty() ? "" : table.classOf(given);
        OptionalDouble speed = table.ofRoad(kind);
        Optional<Mode.Speeds> open = mode.speeds(tags, speed);
        if (open.isEmpty()
                && speed.isEmpty()
                && reading().distances().overTerrain()
                && mode.speeds(tags, OptionalDouble.of(1)).isPresent()) {
            unused.merge(table.classOf(given), 1, Integer::sum);
        }
        return open.map(speeds -> {
            if (speed.isPresent()) {
                listed.add(kind);
            } else if (!table.speeds().isEmpty()) {
                unlisted.merge(kind, 1, Integer::sum);
            }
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
        way(Tags.ofLine(attributes), attributes)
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
