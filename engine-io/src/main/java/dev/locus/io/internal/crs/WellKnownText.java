package dev.locus.io.internal.crs;

import dev.locus.io.internal.text.NumberSpelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One node of a coordinate system in well-known text, as in a {@code .prj} file, and its translation for PROJ. */
record WellKnownText(String keyword, List<String> values, List<WellKnownText> children) {
    private static final Pattern TOKEN = Pattern.compile("\"([^\"]*+)\"|[\\[\\]]|[^\\s,\\[\\]\"]++");

    /** By a part of a projection's name; the first that fits counts. */
    private static final List<String> PROJECTIONS = List.of(
            "auxiliarysphere=merc +a=6378137 +b=6378137 +nadgrids=@null",
            "pseudomercator=merc +a=6378137 +b=6378137 +nadgrids=@null",
            "hotine=",
            "obliquemercator=",
            "transversemercator=tmerc",
            "gausskruger=tmerc",
            "mercator=merc",
            "lambertconformalconic=lcc",
            "albers=aea",
            "lambertazimuthal=laea",
            "azimuthalequidistant=aeqd",
            "mollweide=moll",
            "sinusoidal=sinu",
            "robinson=robin",
            "cassini=cass",
            "equidistantconic=eqdc",
            "obliquestereographic=sterea",
            "doublestereographic=sterea",
            "equirectangular=eqc",
            "platecarree=eqc",
            "equidistantcylindrical=eqc",
            "cylindricalequalarea=cea",
            "polyconic=poly");

    private static final Map<String, String> PARAMETERS = Map.of(
            "falseeasting",
            "x_0",
            "falsenorthing",
            "y_0",
            "centralmeridian",
            "lon_0",
            "longitudeofcenter",
            "lon_0",
            "latitudeoforigin",
            "lat_0",
            "latitudeofcenter",
            "lat_0",
            "standardparallel1",
            "lat_1",
            "standardparallel2",
            "lat_2",
            "scalefactor",
            "k");

    static Optional<WellKnownText> parse(String text) {
        Deque<WellKnownText> open =
                new ArrayDeque<>(List.of(new WellKnownText("", new ArrayList<>(), new ArrayList<>())));
        for (Matcher token = TOKEN.matcher(text); token.find() && open.size() < 20; ) {
            List<String> values = open.element().values;
            if (token.group().equals("[") && !values.isEmpty()) {
                WellKnownText child = new WellKnownText(
                        values.remove(values.size() - 1).toUpperCase(Locale.ROOT),
                        new ArrayList<>(),
                        new ArrayList<>());
                open.element().children.add(child);
                open.push(child);
            } else if (token.group().equals("]") && open.size() > 1) {
                open.pop();
            } else {
                values.add(Objects.requireNonNullElse(token.group(1), token.group()));
            }
        }
        return open.size() == 1 ? open.element().children.stream().findFirst() : Optional.empty();
    }

    String name() {
        return value(0);
    }

    private String value(int index) {
        return index < values.size() ? values.get(index) : "";
    }

    private Stream<WellKnownText> own(String wanted) {
        return children.stream().filter(child -> child.keyword.equals(wanted));
    }

    private Optional<WellKnownText> anywhere(String wanted) {
        return keyword.equals(wanted)
                ? Optional.of(this)
                : children.stream()
                        .flatMap(child -> child.anywhere(wanted).stream())
                        .findFirst();
    }

    /** The code that it gives for itself. */
    Optional<String> code() {
        return Stream.concat(own("AUTHORITY"), own("ID"))
                .map(code -> code.value(0) + ":" + code.value(1))
                .findFirst();
    }

    /** Its PROJ string, unless it has a projection, a meridian or an angle that is not known here. */
    Optional<String> parameters() {
        boolean usual = anywhere("PRIMEM")
                        .map(meridian -> NumberSpelling.plain(meridian.value(1)) == 0)
                        .orElse(true)
                && anywhere("GEOGCS")
                        .flatMap(base -> base.own("UNIT").findFirst())
                        .map(unit -> unit.value(1).startsWith("0.01745"))
                        .orElse(false);
        if (!usual) {
            return Optional.empty();
        }
        if (keyword.equals("GEOGCS")) {
            return Optional.of("+proj=longlat" + datum());
        }
        String method = simple(
                name().contains("Pseudo")
                        ? name()
                        : anywhere("PROJECTION").map(WellKnownText::name).orElse(""));
        return PROJECTIONS.stream()
                .map(entry -> entry.split("=", 2))
                .filter(entry -> method.contains(entry[0]))
                .findFirst()
                .map(entry -> entry[1])
                .filter(projection -> !projection.isEmpty())
                .map(this::projected);
    }

    private String projected(String projection) {
        double metres = own("UNIT")
                .map(unit -> NumberSpelling.plain(unit.value(1)))
                .findFirst()
                .orElse(1.0);
        Map<String, Double> given = new TreeMap<>();
        own("PARAMETER")
                .forEach(parameter -> Optional.ofNullable(PARAMETERS.get(simple(parameter.name())))
                        .ifPresent(key -> given.put(
                                key, NumberSpelling.plain(parameter.value(1)) * (key.matches("[xy]_0") ? metres : 1))));
        if (projection.matches("merc|eqc|cea") && given.containsKey("lat_1")) {
            given.put("lat_ts", given.remove("lat_1"));
        }
        if (projection.equals("lcc")) {
            given.putIfAbsent("lat_1", given.getOrDefault("lat_0", 0.0));
            given.putIfAbsent("lat_2", given.getOrDefault("lat_1", 0.0));
        }
        return "+proj=" + projection
                + given.entrySet().stream()
                        .map(entry -> " +" + entry.getKey() + "=" + entry.getValue())
                        .collect(Collectors.joining())
                + " +to_meter=" + metres + (projection.contains("+a=") ? "" : datum());
    }

    private String datum() {
        WellKnownText spheroid = anywhere("SPHEROID").orElse(this);
        double flattening = NumberSpelling.plain(spheroid.value(2));
        if (NumberSpelling.plain(spheroid.value(1)) == 6378137 && Math.abs(flattening - 298.2572) < 1e-3) {
            return " +datum=WGS84";
        }
        return " +a=" + spheroid.value(1) + (flattening > 0 ? " +rf=" + spheroid.value(2) : " +b=" + spheroid.value(1))
                + anywhere("TOWGS84")
                        .map(shift -> " +towgs84=" + String.join(",", shift.values))
                        .orElse("");
    }

    private static String simple(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }
}
