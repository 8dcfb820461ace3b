package dev.locus.io.internal.terrain;

import dev.locus.api.Location;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.api.terrain.FrictionSurface;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.Grid;
import dev.locus.io.internal.read.Raster;
import dev.locus.io.internal.read.SpeedTable;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Notes;
import dev.locus.io.spi.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A raster on its way to a friction surface. It works in the raster's own array, whose values become minutes per metre. */
public final class Frictions {
    /** Minutes per metre x km/h. */
    private static final double PACE = 0.06;

    /** The middle speed of a real landscape lies between these, in km/h. */
    private static final double SLOWEST_USUAL = 0.5;

    private static final double FASTEST_USUAL = 150;

    private static final double MOST_DISTORTION = 0.02;
    private static final int MOST_NAMED = 10;

    private final Raster raster;
    private final Grid grid;
    private final double[] friction;
    private final BitSet walked = new BitSet();
    private final Notes notes;
    private final Set<String> classes = new HashSet<>();
    private float[] elevation = {};

    private Frictions(Raster raster, Notes notes) {
        this.raster = raster;
        this.notes = notes;
        grid = raster.grid();
        friction = raster.values();
    }

    /** Takes a raster of minutes per metre or, if its option is {@code speed}, of km/h. */
    public static Frictions of(Raster raster, String option, Notes notes) {
        Frictions made = new Frictions(raster, notes);
        boolean speeds = option.equals("speed");
        for (int cell = 0; cell < made.friction.length; cell++) {
            double value = made.friction[cell];
            if (value < 0 || (value == 0 && !speeds)) {
                throw Faults.in(
                        raster.file(),
                        "the cell in " + made.grid.name(cell) + " is " + Numbers.rounded(value, 7)
                                + (speeds
                                        ? "; a speed must be 0 or more"
                                        : ", which implies "
                                                + (value == 0
                                                        ? "an infinite speed"
                                                        : "a speed of " + Numbers.rounded(PACE / value, 3) + " km/h")
                                                + "; friction must be above 0, in minutes per metre")
                                + ". If it means no data, give `nodata` " + option + "=" + Numbers.rounded(value, 7));
            }
            made.friction[cell] =
                    Double.isNaN(value) ? Double.POSITIVE_INFINITY : speeds ? PACE / (value + 0.0) : value;
            made.walked.set(cell, made.friction[cell] >= PACE / SpeedTable.FASTEST_WALK);
        }
        made.warnOfStrangeSpeeds(
                raster.file(),
                speeds
                        ? "`speed` takes km/h, and `friction` minutes per metre"
                        : "`friction` takes minutes per metre, such as 0.012 for 5 km/h, and `speed` takes km/h");
        return made;
    }

    /** Takes a raster of classes. */
    public static Frictions ofClasses(Raster raster, SpeedTable table, Notes notes) {
        Frictions made = new Frictions(raster, notes);
        Map<Double, Integer> lacking = new TreeMap<>();
        double code = Double.NaN;
        Double speed = null;
        boolean onFoot = false;
        for (int cell = 0; cell < made.friction.length; cell++) {
            double value = made.friction[cell];
            if (value != code && !Double.isNaN(value)) {
                code = value;
                String key = SpeedTable.key(code);
                speed = table.speeds().get(key);
                onFoot = table.walked().contains(key);
                if (speed != null) {
                    made.classes.add(key);
                }
            }
            if (speed == null && !Double.isNaN(value) && (lacking.size() <= MOST_NAMED || lacking.containsKey(code))) {
                lacking.merge(code, 1, Integer::sum);
            }
            made.friction[cell] =
                    speed == null || Double.isNaN(value) ? Double.POSITIVE_INFINITY : PACE / (speed + 0.0);
            made.walked.set(cell, onFoot);
        }
        if (!lacking.isEmpty()) {
            throw Faults.in(
                    table.file(),
                    "there is no speed for the class" + (lacking.size() > 1 ? "es " : " ")
                            + lacking.entrySet().stream()
                                    .limit(MOST_NAMED)
                                    .map(own -> SpeedTable.key(own.getKey()) + " (" + own.getValue()
                                            + (own.getValue() == 1 ? " cell)" : " cells)"))
                                    .collect(Collectors.joining(", "))
                            + (lacking.size() > MOST_NAMED ? " and more" : "") + " of " + raster.file()
                            + "; add a row for each, with a speed of 0 where nobody can pass");
        }
        made.warnOfStrangeSpeeds(table.file(), "`speeds` takes km/h");
        return made;
    }

    private void warnOfStrangeSpeeds(String file, String advice) {
        Speeds speeds = Speeds.of(friction.length, cell -> friction[cell]);
        if (speeds.closed() < friction.length
                && (speeds.median() < SLOWEST_USUAL
                        || speeds.median() > FASTEST_USUAL
                        || speeds.fastest() > SpeedTable.FASTEST)) {
            notes.warn(file + ": its values imply speeds from " + Numbers.rounded(speeds.slowest(), 3) + " to "
                    + Numbers.rounded(speeds.fastest(), 3) + " km/h, with a median of "
                    + Numbers.rounded(speeds.median(), 3) + " km/h, so they look like another unit; " + advice);
        }
    }

    /** The speeds of the open cells in km/h, and the number of closed ones. The median is that of an even sample. */
    public record Speeds(double slowest, double median, double fastest, int closed) {
        private static final int SAMPLE = 100_000;

        public static Speeds of(int cells, IntToDoubleFunction friction) {
            Supplier<DoubleStream> open =
                    () -> IntStream.range(0, cells).mapToDouble(friction).filter(Double::isFinite);
            DoubleSummaryStatistics all = open.get().summaryStatistics();
            long step = 1 + all.getCount() / SAMPLE;
            long[] seen = {0};
            double[] sample =
                    open.get().filter(any -> seen[0]++ % step == 0).sorted().toArray();
            return new Speeds(
                    PACE / all.getMax(),
                    sample.length == 0 ? 0 : PACE / sample[sample.length / 2],
                    PACE / all.getMin(),
                    cells - (int) all.getCount());
        }
    }

    /** Returns whether some cell of a land cover has a class. */
    public boolean hasClass(String key) {
        return classes.contains(key);
    }

    public Grid grid() {
        return grid;
    }

    /** Closes the cells that a shape's lines touch or its polygons cover, and returns whether it lies on the raster. */
    public boolean close(Shape barrier) {
        boolean[] touched = {false};
        Grid.Span close = (first, end) -> {
            Arrays.fill(friction, first, end, Double.POSITIVE_INFINITY);
            touched[0] |= first < end;
        };
        for (double[] line : barrier.lines()) {
            for (int k = 0; k + 3 < line.length; k += 2) {
                grid.alongLine(Arrays.copyOfRange(line, k, k + 4), cell -> close.take(cell, cell + 1));
            }
        }
        grid.inside(barrier.polygons().stream().flatMap(List::stream).toList(), close);
        return touched[0];
    }

    /** Burns in a straight piece of road where it is faster than the cell, and returns whether it lies on the raster. */
    public boolean burn(double[] ends, double minutesPerKilometre) {
        boolean[] touched = {false};
        double own = minutesPerKilometre / 1000;
        grid.alongLine(ends, cell -> {
            touched[0] = true;
            if (own > 0 && own < friction[cell]) {
                friction[cell] = own;
                walked.set(cell, own >= PACE / SpeedTable.FASTEST_WALK);
            }
        });
        return touched[0];
    }

    /** Takes each open cell's height from a raster of any grid and system. */
    public void raise(Raster heights) {
        Consumer<double[]> move = grid.frame()
                .known()
                .flatMap(own -> heights.grid().frame().known().map(own::to))
                .orElse(unchanged -> {});
        elevation = new float[friction.length];
        int open = 0;
        int lacking = 0;
        for (int cell = 0; cell < friction.length; cell++) {
            if (friction[cell] < Double.POSITIVE_INFINITY) {
                double[] at = {grid.x(cell), grid.y(cell)};
                move.accept(at);
                elevation[cell] = (float) heights.interpolated(at[0], at[1]);
                open++;
                lacking += Float.isNaN(elevation[cell]) ? 1 : 0;
                if (elevation[cell] < -500 || elevation[cell] > 9000) {
                    throw Faults.in(
                            heights.file(),
                            "the height at " + Location.at(at) + " is " + Numbers.rounded(elevation[cell], 6)
                                    + "; heights must be in metres, from -500 to 9000. If a value means no data, give it as `nodata` elevation=VALUE");
                }
            }
        }
        if (lacking == open) {
            throw Faults.in(
                    heights.file(),
                    "it has no height anywhere on " + raster.file()
                            + "; is it of the same area, and is its coordinate system right?");
        }
        if (lacking > 0) {
            notes.warn(heights.file() + ": " + lacking + " of the " + open
                    + " open cells have no height, and count as flat");
        }
        if (!walked.intersects(openCells())) {
            notes.warn(heights.file() + ": no cell is crossed on foot, so `elevation` changes nothing");
        }
    }

    private BitSet openCells() {
        BitSet open = new BitSet(friction.length);
        IntStream.range(0, friction.length)
                .filter(cell -> friction[cell] < Double.POSITIVE_INFINITY)
                .forEach(open::set);
        return open;
    }

    /** Returns the finished surface. */
    public Landscape finish(String option) {
        if (openCells().isEmpty()) {
            throw Faults.in(raster.file(), "every cell is closed, so nobody can travel; is it the right raster?");
        }
        try {
            FrictionSurface flat = grid.frame().degrees()
                    ? FrictionSurface.onTheGlobe(grid.columns(), friction, grid.width(), grid.height(), grid.y(0))
                    : onAMap();
            return new Landscape(
                    raster.file(),
                    option,
                    grid,
                    raster.definition(),
                    elevation.length > 0 ? flat.withElevation(elevation, walked) : flat);
        } catch (IllegalArgumentException refused) {
            throw Faults.in(raster.file(), String.valueOf(refused.getMessage()));
        }
    }

    private FrictionSurface onAMap() {
        Optional<CoordinateSystem> system = grid.frame().known();
        if (system.isEmpty() && grid.width() < 1 && Math.abs(grid.left()) <= 360 && Math.abs(grid.top()) <= 90) {
            throw Faults.in(
                    raster.file(),
                    "it has no coordinate system, and its cells of " + Numbers.rounded(grid.width(), 4)
                            + " look like degrees; give `crs` EPSG:4326, or the system that it is in");
        }
        double metres = system.map(known -> known.unit()
                        .map(unit -> unit.convert(1, Unit.METRE))
                        .orElse(OptionalDouble.empty())
                        .orElseThrow(() -> Faults.in(
                                raster.file(),
                                "the unit of " + known.name()
                                        + " is neither degrees, metres nor feet; reproject the raster")))
                .orElse(1.0);
        if (system.isEmpty()) {
            notes.warn(
                    raster.file()
                            + ": no coordinate system gives the unit, so coordinates are taken as metres; `crs` names the system");
        }
        double distortion = system.map(known -> known.distortion(IntStream.of(0, grid.cells() / 2, grid.cells() - 1)
                        .mapToObj(cell -> new double[] {grid.x(cell), grid.y(cell)})
                        .toList()))
                .orElse(0.0);
        if (distortion > MOST_DISTORTION) {
            notes.warn(
                    raster.file() + ": the projection " + system.orElseThrow().name()
                            + " distorts lengths here by up to " + Numbers.rounded(100 * distortion, 2)
                            + "%, and travel times with them; reproject the raster to UTM or to degrees");
        }
        return FrictionSurface.onAMap(grid.columns(), friction, metres * grid.width(), metres * grid.height());
    }
}
