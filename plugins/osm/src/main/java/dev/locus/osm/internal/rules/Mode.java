package dev.locus.osm.internal.rules;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A way to travel. The manual has these rules as a table. */
public enum Mode {
    DRIVE("motorcar", "motor_vehicle", "vehicle", "access"),
    WALK("foot", "access"),
    BIKE("bicycle", "vehicle", "access");

    /** A car's speed in km/h where no limit is tagged. A link has that of its road. */
    private static final Map<String, Integer> ROADS = Map.of(
            "motorway",
            100,
            "trunk",
            80,
            "primary",
            60,
            "secondary",
            50,
            "tertiary",
            40,
            "unclassified",
            30,
            "road",
            30,
            "residential",
            30,
            "service",
            15,
            "living_street",
            10);

    /** Those who travel on these by default. Others need a tag that lets them. */
    private static final Map<String, Set<Mode>> PATHS = Map.of(
            "track",
            Set.of(WALK, BIKE),
            "path",
            Set.of(WALK, BIKE),
            "cycleway",
            Set.of(WALK, BIKE),
            "footway",
            Set.of(WALK),
            "pedestrian",
            Set.of(WALK),
            "steps",
            Set.of(WALK),
            "corridor",
            Set.of(WALK),
            "platform",
            Set.of(WALK),
            "bridleway",
            Set.of(WALK),
            "busway",
            Set.of());

    private static final Set<String> ALLOWED = Set.of("yes", "designated", "permissive", "official", "destination");
    private static final Set<String> BARRED = Set.of(
            "no",
            "private",
            "agricultural",
            "forestry",
            "military",
            "emergency",
            "delivery",
            "permit",
            "psv",
            "bus",
            "use_sidepath");
    private static final Set<String> YES = Set.of("yes", "true", "1");

    private static final double WALKING = 5;
    private static final double CYCLING = 15;

    /** The access keys, the most specific first. */
    @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
    private final String[] keys;

    /** In km/h along the way and against it; 0 where it is closed. */
    public record Speeds(double forward, double backward) {}

    Mode(String... keys) {
        this.keys = keys;
    }

    /** Returns how fast a way is travelled, if it is open. */
    public Optional<Speeds> speeds(Tags tags) {
        String kind = tags.first("highway").replace("_link", "");
        if (!isOpen(kind, tags)) {
            return Optional.empty();
        }
        String oneway = oneway(tags);
        return oneway.equals("reversible")
                ? Optional.empty()
                : Optional.of(new Speeds(
                        oneway.equals("-1") || oneway.equals("reverse") ? 0 : speed(kind, tags, "forward"),
                        YES.contains(oneway) ? 0 : speed(kind, tags, "backward")));
    }

    private boolean isOpen(String kind, Tags tags) {
        if (!(ROADS.containsKey(kind) || PATHS.containsKey(kind))
                || (this != WALK && tags.first("area").equals("yes"))
                || Arrays.stream(tags.first(keys).split(";", -1))
                        .map(String::strip)
                        .allMatch(BARRED::contains)) {
            return false;
        }
        boolean motorsOnly = kind.equals("motorway") || tags.first("motorroad").equals("yes");
        return ALLOWED.contains(tags.first(Arrays.copyOf(keys, keys.length - 1)))
                || (ROADS.containsKey(kind)
                        ? this == DRIVE || !motorsOnly
                        : PATHS.getOrDefault(kind, Set.of()).contains(this));
    }

    private String oneway(Tags tags) {
        if (this == WALK) {
            return tags.first("oneway:foot");
        }
        if (this == BIKE
                && tags.first("oneway:bicycle").isEmpty()
                && Stream.of("cycleway", "cycleway:left", "cycleway:right")
                        .anyMatch(key -> tags.first(key).startsWith("opposite"))) {
            return "no";
        }
        String tagged = this == BIKE
                ? tags.first("oneway:bicycle", "oneway")
                : tags.first("oneway:motorcar", "oneway:motor_vehicle", "oneway");
        boolean implied = tags.first("highway").equals("motorway")
                || Set.of("roundabout", "circular").contains(tags.first("junction"));
        return tagged.isEmpty() && implied ? "yes" : tagged;
    }

    private double speed(String kind, Tags tags, String direction) {
        return switch (this) {
            case DRIVE -> tags.limit(direction).orElse(ROADS.getOrDefault(kind, 10));
            case WALK -> WALKING;
            case BIKE -> tags.first("bicycle").equals("dismount") || kind.equals("steps") ? WALKING : CYCLING;
        };
    }
}
