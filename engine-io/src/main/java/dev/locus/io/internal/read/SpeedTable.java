package dev.locus.io.internal.read;

import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The user's speeds in km/h, by class of land cover or kind of road.
 *
 * @param attribute the header of the classes, which may name an attribute of the roads
 * @param walked the classes that are crossed on foot
 */
public record SpeedTable(String file, String attribute, Map<String, Double> speeds, Set<String> walked) {
    private static final int MOST_LISTED = 60;

    /** Where nothing says how a cell is crossed, it is walked if its speed is at most this. */
    public static final double FASTEST_WALK = 7;

    /** Nothing on land is faster than this. */
    public static final double FASTEST = 400;

    public static final SpeedTable NONE = new SpeedTable("", "", Map.of(), Set.of());

    /** Returns the spelling under which classes are compared, so that 3, 3.0 and a float's 3 are one, and so are Track and track. */
    public static String key(String text) {
        double number = NumberSpelling.plain(text.replace(',', '.'));
        return Double.isFinite(number) ? key(number) : Names.tidy(text).toLowerCase(Locale.ROOT);
    }

    public static String key(double code) {
        return code == Math.rint(code) ? Numbers.text(code) : Float.toString((float) code);
    }

    /** Returns a road's class: the value of the table's attribute or, without that, its kind in OpenStreetMap's words. It may have none. */
    public String classOf(Map<String, String> attributes) {
        return Stream.of(attribute, "highway", "fclass", "route")
                .flatMap(name -> attributes.entrySet().stream()
                        .filter(own -> own.getKey().equalsIgnoreCase(name)))
                .map(own -> key(own.getValue()))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** Returns the first classes with their speeds, for a report. */
    public String listing() {
        return speeds.entrySet().stream()
                        .limit(MOST_LISTED)
                        .map(row -> row.getKey() + ": " + Numbers.rounded(row.getValue(), 4))
                        .collect(Collectors.joining("; "))
                + (speeds.size() > MOST_LISTED ? "; and " + (speeds.size() - MOST_LISTED) + " more" : "");
    }

    /** Returns the speed of a class of road. A link that is not listed has that of its road. */
    public OptionalDouble ofRoad(String kind) {
        Double speed = speeds.getOrDefault(kind, speeds.get(kind.replace("_link", "")));
        return speed == null ? OptionalDouble.empty() : OptionalDouble.of(speed);
    }
}
