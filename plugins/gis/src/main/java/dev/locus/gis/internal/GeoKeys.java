package dev.locus.gis.internal;

import dev.locus.api.spi.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Where a GeoTIFF's cells are, and in which coordinate system. */
final class GeoKeys {
    private static final int MODEL = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC = 2048;
    private static final int SEMI_MAJOR_AXIS = 2057;
    private static final int SEMI_MINOR_AXIS = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PROJECTED = 3072;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int USER_DEFINED = 32767;

    /** PROJ's names for the methods and their parameters. */
    private static final Map<Integer, String> METHODS =
            Map.of(1, "tmerc", 7, "merc", 8, "lcc", 10, "laea", 11, "aea", 12, "aeqd", 24, "sinu");

    private static final Map<String, List<Integer>> PARAMETERS = Map.of(
            "lat_1",
            List.of(3078),
            "lat_2",
            List.of(3079),
            "lon_0",
            List.of(3080, 3084, 3088),
            "lat_0",
            List.of(3081, 3085, 3089),
            "x_0",
            List.of(3082, 3086),
            "y_0",
            List.of(3083, 3087),
            "k",
            List.of(3092));

    private final TiffTags tags;
    private final Map<Integer, Double> keys = new HashMap<>();

    GeoKeys(TiffTags tags) {
        this.tags = tags;
        double[] entries = tags.numbers(TiffTags.GEO_KEYS);
        double[] numbers = tags.numbers(TiffTags.GEO_NUMBERS);
        for (int k = 4; k + 3 < entries.length; k += 4) {
            if (entries[k + 1] == 0 || entries[k + 1] == TiffTags.GEO_NUMBERS) {
                keys.put((int) entries[k], entries[k + 1] == 0 ? entries[k + 3] : numbers[(int) entries[k + 3]]);
            }
        }
    }

    private int code(int key) {
        return keys.getOrDefault(key, 0.0).intValue();
    }

    /** Returns a to f such that the centre of a cell is at (a + b column + c row, d + e column + f row), if the file says. */
    Optional<double[]> centres() {
        double[] matrix = tags.numbers(TiffTags.TRANSFORMATION);
        double[] scale = tags.numbers(TiffTags.PIXEL_SCALE);
        double[] tie = tags.numbers(TiffTags.TIE_POINTS);
        if (matrix.length < 8 && (scale.length < 2 || tie.length < 6)) {
            return Optional.empty();
        }
        double[] map = matrix.length >= 8
                ? new double[] {matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]}
                : new double[] {tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]};
        double toCentre = code(RASTER_TYPE) == 2 ? 0 : 0.5;
        map[0] += toCentre * (map[1] + map[2]);
        map[3] += toCentre * (map[4] + map[5]);
        return Optional.of(map);
    }

    /** Returns the system's definition or, where that cannot be put together, its name. */
    Optional<String> system() {
        int code = code(code(MODEL) == 2 ? GEOGRAPHIC : PROJECTED);
        if (code > 0 && code < USER_DEFINED) {
            return Optional.of("EPSG:" + code);
        }
        String texts = tags.text(TiffTags.GEO_TEXTS);
        Matcher esri = Pattern.compile("ESRI PE String = ([^|]+)").matcher(texts);
        if (esri.find()) {
            return Optional.of(esri.group(1));
        }
        if (code(MODEL) == 2) {
            return Optional.of("+proj=longlat" + ellipsoid());
        }
        int zone = code(PROJECTION) - 16000;
        if (zone > 0 && zone <= 160 && zone % 100 <= 60) {
            return Optional.of("+proj=utm +zone=" + zone % 100 + (zone > 100 ? " +south" : "") + ellipsoid() + unit());
        }
        return Optional.ofNullable(METHODS.get(code(METHOD)))
                .map(method -> "+proj=" + method + parameters() + ellipsoid() + unit())
                .or(() -> Optional.of(texts.split("\\|", -1)[0]).filter(name -> code(MODEL) == 1 && !name.isBlank()));
    }

    private String parameters() {
        return new TreeMap<>(PARAMETERS)
                .entrySet().stream()
                        .flatMap(parameter -> parameter.getValue().stream()
                                .filter(keys::containsKey)
                                .limit(1)
                                .map(key -> " +" + parameter.getKey() + "=" + keys.get(key)))
                        .collect(Collectors.joining());
    }

    private String ellipsoid() {
        if (!keys.containsKey(SEMI_MAJOR_AXIS) || code(GEOGRAPHIC) == 4326) {
            return " +datum=WGS84";
        }
        double major = keys.getOrDefault(SEMI_MAJOR_AXIS, 0.0);
        double flattening = keys.getOrDefault(INVERSE_FLATTENING, 0.0);
        return " +a=" + Numbers.text(major) + " +b="
                + keys.getOrDefault(SEMI_MINOR_AXIS, flattening == 0 ? major : major * (1 - 1 / flattening));
    }

    private String unit() {
        return " +units=" + Map.of(9002, "ft", 9003, "us-ft", 9036, "km").getOrDefault(code(LINEAR_UNIT), "m");
    }
}
