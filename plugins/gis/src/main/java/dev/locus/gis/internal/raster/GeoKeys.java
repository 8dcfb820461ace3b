package dev.locus.gis.internal.raster;

import dev.locus.api.spi.Numbers;
import java.util.Arrays;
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
    private static final int DATUM = 2050;
    private static final int SHIFT = 2062;
    private static final int PRIME_MERIDIAN = 2061;
    private static final int UNIT_SIZE = 3077;
    private static final int SEMI_MAJOR_AXIS = 2057;
    private static final int SEMI_MINOR_AXIS = 2058;
    private static final int INVERSE_FLATTENING = 2059;
    private static final int PROJECTED = 3072;
    private static final int PROJECTION = 3074;
    private static final int METHOD = 3075;
    private static final int LINEAR_UNIT = 3076;
    private static final int USER_DEFINED = 32767;

    /** PROJ's names for the methods and their parameters. */
    private static final Map<Integer, String> METHODS = Map.ofEntries(
            Map.entry(1, "tmerc"),
            Map.entry(7, "merc"),
            Map.entry(8, "lcc"),
            Map.entry(9, "lcc"),
            Map.entry(10, "laea"),
            Map.entry(11, "aea"),
            Map.entry(12, "aeqd"),
            Map.entry(13, "eqdc"),
            Map.entry(14, "stere"),
            Map.entry(16, "sterea"),
            Map.entry(17, "eqc"),
            Map.entry(18, "cass"),
            Map.entry(22, "poly"),
            Map.entry(23, "robin"),
            Map.entry(24, "sinu"),
            Map.entry(26, "nzmg"),
            Map.entry(27, "tmerc +axis=wsu"),
            Map.entry(28, "cea"));

    private static final Map<String, List<Integer>> PARAMETERS = Map.of(
            "lat_1",
            List.of(3078),
            "lat_ts",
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
            List.of(3092, 3093));

    private final TiffTags tags;
    private final Map<Integer, Double> keys = new HashMap<>();
    private String shift = "";

    GeoKeys(TiffTags tags) {
        this.tags = tags;
        double[] entries = tags.numbers(TiffTags.GEO_KEYS);
        double[] numbers = tags.numbers(TiffTags.GEO_NUMBERS);
        for (int k = 4; k + 3 < entries.length; k += 4) {
            if (entries[k] == SHIFT && entries[k + 1] == TiffTags.GEO_NUMBERS) {
                shift = Arrays.stream(numbers, (int) entries[k + 3], (int) (entries[k + 3] + entries[k + 2]))
                        .mapToObj(Numbers::text)
                        .collect(Collectors.joining(",", " +towgs84=", ""));
            } else if (entries[k + 1] == 0 || entries[k + 1] == TiffTags.GEO_NUMBERS) {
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
                                .map(key -> " +" + parameter.getKey() + "="
                                        + keys.getOrDefault(key, 0.0)
                                                * (parameter.getKey().matches("[xy]_0") ? metres() : 1)))
                        .collect(Collectors.joining());
    }

    private String ellipsoid() {
        int base = code(GEOGRAPHIC) > 0 && code(GEOGRAPHIC) < USER_DEFINED
                ? code(GEOGRAPHIC)
                : code(DATUM) > 6000 && code(DATUM) < 7000 ? code(DATUM) - 2000 : 0;
        if (base > 0 || !keys.containsKey(SEMI_MAJOR_AXIS)) {
            return base == 0 || base == 4326 ? " +datum=WGS84" : " +geogcs=EPSG:" + base + shift;
        }
        double major = keys.getOrDefault(SEMI_MAJOR_AXIS, 0.0);
        double flattening = keys.getOrDefault(INVERSE_FLATTENING, 0.0);
        return " +a=" + Numbers.text(major) + " +b="
                + keys.getOrDefault(SEMI_MINOR_AXIS, flattening == 0 ? major : major * (1 - 1 / flattening)) + shift
                + (keys.getOrDefault(PRIME_MERIDIAN, 0.0) == 0 ? "" : " +pm=" + keys.get(PRIME_MERIDIAN));
    }

    private String unit() {
        return " +to_meter=" + metres();
    }

    /** The length of the unit; 0 for one that is not known, which is then refused. */
    private double metres() {
        return keys.getOrDefault(
                UNIT_SIZE,
                Map.of(0, 1.0, 9001, 1.0, 9002, 0.3048, 9003, 1200.0 / 3937, 9036, 1000.0)
                        .getOrDefault(code(LINEAR_UNIT), 0.0));
    }
}
