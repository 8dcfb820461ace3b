package dev.locus.io.internal.street;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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
    private static final Map<String, Set<Mode>> PATHS = Map.ofEntries(
            Map.entry("track", Set.of(WALK, BIKE)),
            Map.entry("path", Set.of(WALK, BIKE)),
            Map.entry("cycleway", Set.of(WALK, BIKE)),
            Map.entry("footway", Set.of(WALK)),
            Map.entry("pedestrian", Set.of(WALK)),
            Map.entry("steps", Set.of(WALK)),
            Map.entry("corridor", Set.of(WALK)),
            Map.entry("platform", Set.of(WALK)),
            Map.entry("pier", Set.of(WALK)),
            Map.entry("bridleway", Set.of(WALK)),
            Map.entry("busway", Set.of()));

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
    /** The barriers that a car may pass, and those that stop a walker or a cyclist, where no access tag says otherwise. */
    private static final Set<String> GATES = Set.of(
            "no",
            "gate",
            "lift_gate",
            "swing_gate",
            "sliding_gate",
            "entrance",
            "arch",
            "sally_port",
            "toll_booth",
            "border_control",
            "checkpoint",
            "cattle_grid",
            "height_restrictor");

    private static final Set<String> WALLS = Set.of("yes", "wall", "fence");

    private static final Set<String> YES = Set.of("yes", "true", "1", "f", "ft");
    private static final Set<String> AGAINST = Set.of("-1", "reverse", "t", "tf");
    private static final Set<String> TWO_WAY = Set.of("", "no", "false", "0", "b", "both", "alternating", "reversible");

    /** In km/h. A ferry's speed counts where no time of crossing is tagged. */
    private static final double FERRY = 5;

    private static final double WALKING = 5;
    private static final double CYCLING = 15;

    /** The access keys, the most specific first. */
    @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
    private final String[] keys;

    /**
     * How a way is travelled.
     *
     * @param forward the speed along it in km/h; 0 if it is closed that way
     * @param backward the same against it
     * @param ferry whether it is a ferry, on which nobody lives
     * @param minutes how long a ferry's whole crossing takes, if that is tagged
     */
    public record Speeds(double forward, double backward, boolean ferry, OptionalDouble minutes) {}

    Mode(String... keys) {
        this.keys = keys;
    }

    /** Whether a kind of way is one that somebody may travel on. */
    static boolean knows(String kind) {
        return ROADS.containsKey(kind) || PATHS.containsKey(kind) || kind.equals("ferry");
    }

    /**
     * Returns how fast a way is travelled, if it is open in either direction.
     *
     * @param given the user's speed for its class, which also opens a kind of way that this mode would not use
     */
    public Optional<Speeds> speeds(Tags tags, OptionalDouble given) {
        String kind = tags.kind();
        String oneway = oneway(tags);
        if (!knows(kind)
                || isImpassable(tags)
                || oneway.equals("reversible")
                || (this != WALK && tags.first("area").equals("yes") && !isPushed(kind, tags))) {
            return Optional.empty();
        }
        double forward = AGAINST.contains(oneway) || !isOpen(kind, tags, ":forward", given.isPresent())
                ? 0
                : given.orElseGet(() -> speed(kind, tags, "forward"));
        double backward = YES.contains(oneway) || !isOpen(kind, tags, ":backward", given.isPresent())
                ? 0
                : given.orElseGet(() -> speed(kind, tags, "backward"));
        return Optional.of(new Speeds(
                        forward,
                        backward,
                        kind.equals("ferry"),
                        kind.equals("ferry") ? tags.minutes() : OptionalDouble.empty()))
                .filter(open -> forward + backward > 0);
    }

    /** Returns the value of {@code oneway} that holds for this mode, if it is none that is understood. */
    public Optional<String> strangeOneway(Tags tags) {
        return Optional.of(oneway(tags))
                .filter(value -> !(YES.contains(value) || AGAINST.contains(value) || TWO_WAY.contains(value)));
    }

    /** Returns whether a node with a {@code barrier} cannot be passed. Its access tags decide, and without any the kind of barrier does. */
    public boolean isStoppedBy(Tags node) {
        String access = node.first(keys);
        if (!access.isEmpty()) {
            return Arrays.stream(access.split(";", -1)).map(String::strip).allMatch(BARRED::contains);
        }
        String barrier = node.first("barrier");
        if (this != DRIVE) {
            return WALLS.contains(barrier);
        }
        return !GATES.contains(barrier)
                && !node.first("bollard").equals("rising")
                && !(barrier.equals("kerb")
                        && (node.first("kerb").matches("lowered|flush")
                                || node.first("highway").equals("crossing")));
    }

    /** Returns what a turn restriction says to this mode, such as no_left_turn, or nothing. Restrictions bind cars only. */
    public String turnRule(Tags relation) {
        boolean excepted = Arrays.stream(relation.first("except").split(";", -1))
                .map(String::strip)
                .anyMatch(List.of(keys)::contains);
        return this != DRIVE
                        || excepted
                        || !relation.first("type").matches("restriction(:motorcar|:motor_vehicle|:vehicle)?")
                ? ""
                : relation.first(
                                "restriction:motorcar",
                                "restriction:motor_vehicle",
                                "restriction:vehicle",
                                "restriction")
                        .replaceFirst(".*_on_red$", "");
    }

    private boolean isImpassable(Tags tags) {
        return this != WALK
                && (tags.first("impassable").equals("yes")
                        || tags.first("status").equals("impassable")
                        || (this == DRIVE && tags.first("smoothness").equals("impassable")));
    }

    /** The most specific key decides, and of one key the form with the direction. */
    private boolean isOpen(String kind, Tags tags, String direction, boolean listed) {
        String[] all = Arrays.stream(keys)
                .flatMap(key -> Stream.of(key + direction, key))
                .toArray(String[]::new);
        if (Arrays.stream(tags.first(all).split(";", -1)).map(String::strip).allMatch(BARRED::contains)) {
            return false;
        }
        boolean invited = ALLOWED.contains(tags.first(Arrays.copyOf(all, all.length - 2)));
        if (this == DRIVE && (kind.equals("steps") || (tags.first("service").equals("emergency_access") && !invited))) {
            return false;
        }
        if (kind.equals("ferry")) {
            // A ferry that names only walkers or cyclists carries no cars.
            return invited || this != DRIVE || tags.first("foot", "bicycle").isEmpty();
        }
        boolean motorsOnly = kind.equals("motorway") || tags.first("motorroad").equals("yes");
        return invited
                || (listed && (this == DRIVE || !motorsOnly))
                || isPushed(kind, tags)
                || (ROADS.containsKey(kind)
                        ? this == DRIVE || !motorsOnly
                        : PATHS.getOrDefault(kind, Set.of()).contains(this));
    }

    /** Whether a cyclist gets off and walks. */
    private boolean isPushed(String kind, Tags tags) {
        return this == BIKE
                && (tags.first("bicycle").equals("dismount")
                        || (Set.of("steps", "pier", "platform").contains(kind)
                                && !ALLOWED.contains(tags.first("bicycle"))));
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
                ? tags.first("oneway:bicycle", "oneway:vehicle", "oneway")
                : tags.first("oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway");
        boolean implied = tags.first("highway").equals("motorway")
                || Set.of("roundabout", "circular").contains(tags.first("junction"));
        return tagged.isEmpty() && implied ? "yes" : tagged;
    }

    private double speed(String kind, Tags tags, String direction) {
        if (kind.equals("ferry")) {
            return FERRY;
        }
        return switch (this) {
            case DRIVE -> Math.min(tags.limit(direction).orElse(ROADS.getOrDefault(kind, 10)), tags.surfaceLimit());
            case WALK -> WALKING;
            case BIKE -> isPushed(kind, tags) || kind.equals("steps") ? WALKING : CYCLING;
        };
    }
}
