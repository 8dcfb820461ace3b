package dev.locus.io.internal.format;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.io.Format;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads an ESRI ASCII grid: one point per cell centre, weighted by its value, rows from the top. */
final class EsriGrid {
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
    private static final double USUAL_NO_DATA = -9999;

    private final Source source;
    private final Cursor in;
    private final Map<String, String> header = new HashMap<>();

    EsriGrid(Source source) {
        this.source = source;
        this.in = new Cursor(source);
    }

    Loaded read(Reading reading) throws IOException {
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
        double noData = marker.isEmpty() || isNan(marker) ? USUAL_NO_DATA : in.number("NODATA_value", marker);
        DoubleArrayList x = new DoubleArrayList();
        DoubleArrayList y = new DoubleArrayList();
        DoubleArrayList weights = new DoubleArrayList();

        int cell = 0;
        for (; !word.isEmpty() && cell < cells; word = in.word(), cell++) {
            double value = isNan(word) ? noData : in.number("a cell", word);
            // The lowest float is a common marker, and is written with more or fewer digits in the header and the
            // cells.
            if (value == noData || (Math.abs(noData) > 1e30 && Math.abs(value / noData - 1) < 1e-4)) {
                continue;
            }
            if (value < 0) {
                throw in.fault("a cell is " + word + "; weights must be 0 or more, or the header's NODATA_value");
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
        if (weights.isEmpty()) {
            throw source.fault("every cell is NODATA; there is no demand");
        }
        List<Column> axes = List.of(Column.wrap(x.toArray()), Column.wrap(y.toArray()));
        Optional<Column> demand = Optional.of(Column.wrap(weights.toArray()));
        return new Places(source.name(), axes, Ids.numbered(1, x.size()), demand, false, row -> source.name())
                .toPoints(reading, Format.GRID, Optional.of(Metric.L1), Rounding.NONE);
    }

    /** Returns the first word after the header. Lines before the first key are a title. */
    private String readHeader() throws IOException {
        String word = in.word();
        while (!word.isEmpty() && (header.isEmpty() || (Character.isLetter(word.charAt(0)) && !isNan(word)))) {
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

    private static boolean isNan(String word) {
        return word.equalsIgnoreCase("nan") || word.equalsIgnoreCase("-nan");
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
