package dev.locus.osm.internal.rules;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way's tags. */
public record Tags(Map<String, String> all) {
    private static final Pattern SPEED =
            Pattern.compile("\\s*(\\d{1,3}(?:\\.\\d+)?)\\s*(mph|knots|km/h|kmh|kph)?\\s*(?:[;|].*)?");
    private static final Pattern ZONE = Pattern.compile("[A-Z]{2}:zone:?(\\d{1,3})");

    /** The value of the first of some keys that the way has, or nothing. */
    String first(String... keys) {
        for (String key : keys) {
            String value = all.get(key);
            if (value != null) {
                return value;
            }
        }
        return "";
    }

    /** The speed limit in one direction, in km/h, if it is given as a figure or as a kind of road. */
    OptionalDouble limit(String direction) {
        String text = first("maxspeed:" + direction, "maxspeed");
        Matcher figure = SPEED.matcher(text);
        Matcher zone = ZONE.matcher(text);
        double speed = figure.matches()
                ? Double.parseDouble(figure.group(1)) * kilometresPer(Objects.toString(figure.group(2), ""))
                : zone.matches()
                        ? Double.parseDouble(zone.group(1))
                        : switch (text.substring(text.indexOf(':') + 1)) {
                            case "walk", "living_street" -> 7;
                            case "urban" -> 50;
                            case "rural" -> 90;
                            case "none" -> 130;
                            default -> 0;
                        };
        return speed > 0 ? OptionalDouble.of(speed) : OptionalDouble.empty();
    }

    private static double kilometresPer(String unit) {
        return unit.equals("mph") ? 1.609344 : unit.equals("knots") ? 1.852 : 1;
    }
}
