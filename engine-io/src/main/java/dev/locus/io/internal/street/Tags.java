package dev.locus.io.internal.street;

import dev.locus.io.internal.text.Names;
import dev.locus.io.internal.text.NumberSpelling;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A way's tags. */
public record Tags(Map<String, String> all) {
    private static final Pattern SPEED =
            Pattern.compile("\\s*(\\d{1,3}(?:\\.\\d+)?)\\s*(mph|knots|km/h|kmh|kph)?\\s*(?:[;|].*)?");
    private static final Pattern ZONE = Pattern.compile("(?i)([A-Z]{2}):zone:?(\\d{1,3})");
    private static final Pattern OTHER_TAG = Pattern.compile("\"([^\"]*+)\"=>\"((?:[^\"\\\\]++|\\\\.)*+)\"");
    private static final double MILE = 1.609344;

    /** The limits in km/h that codes such as {@code DE:rural} stand for: by country where it differs, and otherwise by the kind alone. */
    private static final Map<String, Double> CODES = table(
            "walk=7 living_street=7 urban=50 rural=90 trunk=110 motorway=130 none=130 bicycle_road=30"
                    + " at:rural=100 at:trunk=100 be:motorway=120 be-vlg:rural=70 be-bru:urban=30 be-bru:rural=70 by:urban=60 by:motorway=110 ch:rural=80 ch:trunk=100 ch:motorway=120"
                    + " de:rural=100 dk:rural=80 es:motorway=120 fi:rural=80 fr:rural=80 nl:rural=80 nl:trunk=100 no:rural=80 no:motorway=110 pl:motorway=140 pl:expressway=120 pt:motorway=120"
                    + " ro:trunk=100 ru:urban=60 ru:living_street=20 ru:motorway=110 se:rural=70 za:urban=60 za:rural=100 za:motorway=120");

    /** Britain's are in miles an hour. */
    private static final Map<String, Double> BRITISH_CODES =
            table("nsl_single=60 nsl_dual=70 motorway=70 nsl_restricted=30 urban=30 rural=60");

    /** The most that a car does in km/h, by the value of each key. */
    private static final Map<String, Map<String, Double>> SURFACES = Map.of(
            "surface",
                    table(
                            "compacted=80 fine_gravel=80 paving_stones=60 bricks=60 metal=60 unpaved=40 gravel=40 ground=40 dirt=40 grass=40 grass_paver=40 sett=40 wood=40 pebblestone=40 cobblestone=30 clay=30 earth=20 stone=20 rocky=20 sand=20 mud=10"),
            "tracktype", table("grade1=60 grade2=40 grade3=30 grade4=25 grade5=20"),
            "smoothness", table("intermediate=80 bad=40 very_bad=20 horrible=10 very_horrible=5"));

    private static Map<String, Double> table(String entries) {
        return Arrays.stream(entries.split(" ", 0))
                .map(entry -> entry.split("=", 2))
                .collect(Collectors.toUnmodifiableMap(entry -> entry[0], entry -> Double.valueOf(entry[1])));
    }

    /**
     * Returns the tags of a line in a layer: its attributes, and those that GDAL packs into {@code other_tags}. Geofabrik's {@code fclass}
     * is the {@code highway}. A line of no known kind is a plain road, unless it says that it is something else.
     */
    public static Tags ofLine(Map<String, String> attributes) {
        Map<String, String> tags = new HashMap<>();
        attributes.forEach((key, value) -> {
            if (key.equalsIgnoreCase("other_tags")) {
                OTHER_TAG.matcher(value).results().forEach(tag -> tags.putIfAbsent(tag.group(1), tag.group(2)));
            } else if (!Names.isMissing(value) || value.equals("none")) {
                // OSMnx writes a list where it has merged ways, and the first entry stands for all.
                tags.put(
                        key.toLowerCase(Locale.ROOT),
                        value.replaceFirst("^\\[\\s*['\"]([^'\"]*).*", "$1")
                                .strip()
                                .toLowerCase(Locale.ROOT));
            }
        });
        Optional.ofNullable(tags.get("fclass"))
                .ifPresent(kind -> tags.putIfAbsent("highway", kind.replaceFirst("_grade\\d$", "")));
        boolean fromOpenStreetMap = attributes.containsKey("other_tags")
                || Stream.of("waterway", "railway", "aerialway", "barrier").anyMatch(tags::containsKey);
        String kind = new Tags(tags).kind();
        if (!Mode.knows(kind)
                && !(kind.isEmpty()
                        ? fromOpenStreetMap
                        : Set.of("proposed", "construction", "planned", "abandoned", "raceway", "no")
                                .contains(kind))) {
            tags.put("highway", "road");
        }
        return new Tags(tags);
    }

    /** What it is: the value of {@code highway} without any "_link", or ferry, pier or platform. */
    String kind() {
        if (all.containsKey("highway")) {
            return first("highway").replace("_link", "");
        }
        return first("route").equals("ferry")
                ? "ferry"
                : first("man_made").equals("pier")
                        ? "pier"
                        : first("railway").equals("platform")
                                        || first("public_transport").equals("platform")
                                ? "platform"
                                : "";
    }

    /** The most that the surface lets a car do, in km/h. */
    double surfaceLimit() {
        double least = Double.POSITIVE_INFINITY;
        for (Map.Entry<String, Map<String, Double>> key : SURFACES.entrySet()) {
            least = Math.min(least, key.getValue().getOrDefault(first(key.getKey()), least));
        }
        return least;
    }

    /** The tagged duration, which is written as minutes, perhaps with that word, as h:mm or h:mm:ss, or as in PT1H30M. */
    OptionalDouble minutes() {
        String text = first("duration").strip().replaceFirst("(?i)\\s*min(ute)?s?\\.?$", "");
        try {
            double minutes = text.matches("(?i)P.*")
                    ? Duration.parse(text).toSeconds() / 60.0
                    : text.contains(":") ? NumberSpelling.minutes(text) : NumberSpelling.plain(text);
            return minutes > 0 ? OptionalDouble.of(minutes) : OptionalDouble.empty();
        } catch (DateTimeParseException unreadable) {
            return OptionalDouble.empty();
        }
    }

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
                        ? Double.parseDouble(zone.group(2)) * (isBritish(zone.group(1)) ? MILE : 1)
                        : limitOfCode(text.toLowerCase(Locale.ROOT));
        return speed > 0 ? OptionalDouble.of(speed) : OptionalDouble.empty();
    }

    private static double limitOfCode(String code) {
        String kind = code.substring(code.indexOf(':') + 1);
        return isBritish(code)
                ? MILE * BRITISH_CODES.getOrDefault(kind, 0.0)
                : CODES.getOrDefault(code, CODES.getOrDefault(kind, 0.0));
    }

    private static boolean isBritish(String code) {
        return code.regionMatches(true, 0, "gb", 0, 2) || code.regionMatches(true, 0, "uk", 0, 2);
    }

    private static double kilometresPer(String unit) {
        return unit.equals("mph") ? MILE : unit.equals("knots") ? 1.852 : 1;
    }
}
