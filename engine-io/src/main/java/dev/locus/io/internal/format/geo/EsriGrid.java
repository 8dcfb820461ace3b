package dev.locus.io.internal.format.geo;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.io.Format;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NoData;
import dev.locus.io.internal.text.Source;
import dev.locus.io.spi.Content;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads an ESRI ASCII grid, rows from the top. As demand it is one point for each cell's centre, weighted by its value. */
public final class EsriGrid {
    private static final List<String> KEYS = List.of(
            "ncols",
            "nrows",
            "xllcorner",
            "yllcorner",
            "xllcenter",
            "yllcenter",
            "cellsize",
            "dx",
            "dy",
            "nodata_value");
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)[-+]?([qs]?nan[qs]?(\\(\\w*\\))?|inf(inity)?|1\\.#(INF|IND|[QS]NAN)\\d*)");
    private static final double USUAL_NO_DATA = -9999;
    private static final String DEGREES = "EPSG:4326";

    private final Source source;
    private final Cursor in;
    private final Map<String, String> header = new HashMap<>();

    public EsriGrid(Source source) {
        this.source = source;
        this.in = new Cursor(source);
    }

    /** Returns the demand, unless the content wants the grid whole and is handed it. */
    public Optional<Places> read(Reading reading, Content content) throws IOException {
        String word = readHeader();
        int columns = in.count("ncols", value("ncols"), 1);
        int rows = in.count("nrows", value("nrows"), 1);
        long cells = (long) columns * rows;
        if (cells > Limits.SIZE) {
            throw source.fault("the header claims " + cells + " cells; the limit is " + Limits.SIZE
                    + ", so crop or coarsen the grid");
        }
        double width = step("dx");
        double height = step("dy");
        double left = firstCentre("xll", width);
        double bottom = firstCentre("yll", height);
        String marker = header.getOrDefault("nodata_value", "");
        double noData = marker.isEmpty() || isNoValue(marker) ? USUAL_NO_DATA : in.number("NODATA_value", marker);
        NoData usersNoData = reading.noData();
        DoubleArrayList x = new DoubleArrayList();
        DoubleArrayList y = new DoubleArrayList();
        DoubleArrayList weights = new DoubleArrayList();

        Optional<Content.Rows> whole =
                content.grid(columns, rows, new double[] {left, width, 0, bottom + (rows - 1) * height, 0, -height});
        double[] line = new double[whole.isPresent() ? columns : 0];
        int cell = 0;
        for (; !word.isEmpty() && cell < cells; word = in.word(), cell++) {
            double value = isNoValue(word) ? noData : in.number("a cell", word);
            // The marker is often a float, written with more or fewer digits in the header than in the cells.
            boolean none = (float) value == (float) noData
                    || usersNoData.matches(value)
                    || (Math.abs(noData) > 1e30 && Math.abs(value / noData - 1) < 1e-4);
            if (whole.isPresent()) {
                line[cell % columns] = none ? Double.NaN : value;
                if (cell % columns == columns - 1) {
                    whole.get().add(line);
                }
            }
            if (none || whole.isPresent()) {
                continue;
            }
            if (value < 0) {
                throw in.fault("a cell is " + word
                        + "; weights must be 0 or more, the header's NODATA_value, or be named by `nodata`");
            }
            int row = cell / columns;
            x.add(left + cell % columns * width);
            y.add(bottom + (rows - 1 - row) * height);
            weights.add(value);
        }
        if (cell < cells || !word.isEmpty()) {
            throw in.fault("there are " + (word.isEmpty() ? cell : "more") + " cells, but the header says " + rows
                    + " rows of " + columns + ", which is " + cells + "; is the file whole?");
        }
        Optional<String> system = system();
        if (whole.isPresent()) {
            system.ifPresent(content::coordinateSystem);
            return Optional.empty();
        }
        if (weights.isEmpty()) {
            throw source.fault("every cell is NODATA; there is no demand");
        }
        List<Column> axes = List.of(Column.wrap(x.toArray()), Column.wrap(y.toArray()));
        Optional<Column> demand = Optional.of(Column.wrap(weights.toArray()));
        reading.notes().drop("NODATA cells", cells - x.size());
        Frame frame = system.map(text -> text.equals(DEGREES) ? Frame.DEGREES : Frame.declared(text))
                .orElse(Frame.PLAIN);
        return Optional.of(new Places(
                source.name(), axes, Ids.numbered(1, x.size()), demand, frame, Attributes.at(row -> source.name())));
    }

    /** The coordinate system is in a file beside the grid. */
    private Optional<String> system() throws IOException {
        String stem = source.name().replaceFirst("(?i)(\\.[a-z]+)?(\\.gz)?$", "");
        for (String ending : List.of(".prj", ".PRJ")) {
            if (Files.isRegularFile(Path.of(stem + ending))) {
                String definition = Source.read(
                        Path.of(stem + ending), Optional.empty(), warning -> {}, text -> text.text(Limits.FIELD));
                // ArcInfo wrote a list of keys rather than well-known text.
                return definition.contains("[")
                        ? Optional.of(definition)
                        : Optional.of(DEGREES)
                                .filter(code ->
                                        definition.toUpperCase(Locale.ROOT).contains("GEOGRAPHIC"));
            }
        }
        return Optional.empty();
    }

    /** Gives a grid's cells their metric, which is l1 unless the user says otherwise, and says what that may get wrong. */
    public static Loaded toPoints(Places cells, Reading reading) {
        Loaded loaded = cells.toPoints(reading, Format.GRID, Optional.of(Metric.L1), Rounding.NONE);
        Column x = cells.axes().get(0);
        Column y = cells.axes().get(1);
        boolean looksLikeDegrees = loaded.system.isEmpty()
                && x.min() >= -180
                && x.max() <= 360
                && y.min() >= -90
                && y.max() <= 90
                && (x.max() - x.min() > 350
                        || IntStream.range(0, Math.min(x.size(), 9)).anyMatch(cell -> (2 * x.get(cell)) % 1 != 0));
        if (looksLikeDegrees
                && reading.metric().isEmpty()
                && !reading.distances().travelled()) {
            reading.warn(
                    cells.file()
                            + ": the coordinates look like degrees, in which l1 distances distort east against west; `metric` geo gives kilometres");
        }
        loaded.inDegrees = false;
        return loaded;
    }

    /** Returns the first word after the header. Lines before the first key are a title. */
    private String readHeader() throws IOException {
        String word = in.word();
        while (!word.isEmpty() && (header.isEmpty() || (Character.isLetter(word.charAt(0)) && !isNoValue(word)))) {
            String key = word.toLowerCase(Locale.ROOT).replace("centre", "center");
            if (KEYS.contains(key) && !header.containsKey(key)) {
                header.put(key, in.word());
            } else if (header.isEmpty()) {
                in.until(c -> c == '\n');
            } else {
                throw in.fault(Faults.show(word) + " is repeated or is no header key; the keys are "
                        + String.join(", ", KEYS));
            }
            word = in.word();
        }
        return word;
    }

    /** NaN, an infinity or null, in the spelling of any C library. */
    private static boolean isNoValue(String word) {
        return (!Character.isDigit(word.charAt(word.length() - 1)) || word.indexOf('#') >= 0)
                && (Names.isMissing(word) || NO_VALUE.matcher(word).matches());
    }

    private String value(String key) {
        String value = header.get(key);
        if (value == null) {
            throw source.fault("the header has no " + key + "; add a line for it");
        }
        return value;
    }

    private double step(String ownKey) {
        String key = header.containsKey(ownKey) ? ownKey : "cellsize";
        double step = in.number(key, value(key));
        if (step <= 0) {
            throw source.fault(key + " is " + value(key) + "; it must be above 0");
        }
        return step;
    }

    private double firstCentre(String prefix, double step) {
        return header.containsKey(prefix + "center")
                ? in.number(prefix + "center", value(prefix + "center"))
                : in.number(prefix + "corner", value(prefix + "corner")) + step / 2;
    }
}
