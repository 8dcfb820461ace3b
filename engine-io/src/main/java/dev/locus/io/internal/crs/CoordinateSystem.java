package dev.locus.io.internal.crs;

import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** A coordinate system whose definition is known. Longitude comes before latitude, whatever its authority says. */
public final class CoordinateSystem {
    /** Longitude and latitude as GPS gives them. */
    public static final CoordinateSystem WGS84 = new CoordinateSystem("EPSG:4326", new ProjString("+proj=longlat"));

    private static final Pattern CODE = Pattern.compile("(?i)(EPSG|ESRI)[:/]+(?:[\\d.]+[:/]+)?(\\d{1,9})\\s*$");
    private static final Set<String> WEB_MERCATOR =
            Set.of("EPSG:3857", "EPSG:3785", "EPSG:900913", "EPSG:102100", "ESRI:102100", "ESRI:102113");

    private final String name;
    private final ProjString definition;
    private final GeodeticDatum datum;

    private CoordinateSystem(String name, ProjString definition) {
        this.name = name;
        this.definition = definition;
        datum = GeodeticDatum.of(definition);
    }

    /**
     * Returns the system for a code, a URN, a PROJ string or well-known text.
     *
     * @throws UnknownSystemException with the reason, if it cannot be used
     */
    public static CoordinateSystem of(String given) {
        String text = given.strip();
        try {
            CoordinateSystem system = text.startsWith("+init=")
                    ? ofCode(text.split("\\s", 2)[0])
                    : text.startsWith("+")
                            ? new CoordinateSystem(text, withItsBase(new ProjString(text)))
                            : text.contains("[") ? ofText(text) : ofCode(text);
            MapProjection unused = system.isGeographic() ? null : system.projection();
            return system;
        } catch (IllegalArgumentException | IndexOutOfBoundsException | Proj4jException e) {
            throw new UnknownSystemException("its parameters cannot be used (" + e.getMessage() + ")");
        }
    }

    /** Returns what a definition calls its system, whether or not that is understood. */
    public static String nameIn(String definition) {
        return definition.contains("[") ? definition.replaceFirst("(?s)^[^\"]*\"([^\"]*).*", "$1") : definition.strip();
    }

    /** A GeoTIFF may give its own projection on a datum that it names by a code, which comes here as {@code +geogcs=EPSG:4277}. */
    private static ProjString withItsBase(ProjString system) {
        return system.has("geogcs")
                ? new ProjString(
                        ofCode(system.text("geogcs")).definition.only("datum", "ellps", "a", "b", "towgs84", "pm") + " "
                                + system)
                : system;
    }

    private static CoordinateSystem ofCode(String text) {
        Matcher code = CODE.matcher(text);
        String name = code.find() ? code.group(1).toUpperCase(Locale.ROOT) + ":" + code.group(2) : "";
        if (text.matches("(?is).*CRS:?84h?") || name.equals("EPSG:4326") || name.equals("EPSG:4979")) {
            return WGS84;
        }
        if (name.isEmpty()) {
            throw new UnknownSystemException("it is neither a code, a PROJ string nor well-known text");
        }
        return new CoordinateSystem(
                name,
                WEB_MERCATOR.contains(name)
                        ? new ProjString("+proj=merc +R=6378137")
                        : Catalogue.system(code.group(1), code.group(2))
                                .or(() -> code.group(2).length() > 5
                                        ? Catalogue.system("ESRI", code.group(2))
                                        : Optional.empty())
                                .orElseThrow(() ->
                                        new UnknownSystemException("its code is not in the tables that locus has")));
    }

    /** The parameters decide, since a code may have outlived a change to them. Web Mercator's pretend to an ellipsoid. */
    private static CoordinateSystem ofText(String text) {
        Matcher last = Pattern.compile("(?:AUTHORITY|ID)\\[\"(EPSG|ESRI)\",\\s*\"?(\\d+)\"?]\\s*]$")
                .matcher(text);
        Optional<String> code = last.find() ? Optional.of(last.group(1) + ":" + last.group(2)) : Optional.empty();
        try {
            return code.filter(WEB_MERCATOR::contains)
                    .map(CoordinateSystem::ofCode)
                    .orElseGet(
                            () -> new CoordinateSystem(code.orElse(nameIn(text)), new WellKnownText(text).translate()));
        } catch (UnknownSystemException unread) {
            return code.filter(own ->
                            Catalogue.system(last.group(1), last.group(2)).isPresent())
                    .map(CoordinateSystem::ofCode)
                    .orElseThrow(() -> unread);
        }
    }

    private MapProjection projection() {
        return new MapProjection(definition, datum);
    }

    public String name() {
        return name;
    }

    /** Returns whether its coordinates are angles, in any unit and from any meridian. */
    public boolean isAngular() {
        return MapProjection.isAngular(definition);
    }

    /** Returns whether its coordinates are degrees from Greenwich and the equator. */
    public boolean isGeographic() {
        return isAngular()
                && definition.number("to_degree", 1) == 1
                && Set.of("", "0.0", "0", "greenwich").contains(definition.text("pm"));
    }

    /** Returns the unit of its coordinates, if that is one of ours. */
    public Optional<Unit> unit() {
        return isAngular()
                ? Optional.of(Unit.DEGREE)
                : Arrays.stream(Unit.values())
                        .filter(unit ->
                                Math.abs(unit.convert(1, Unit.METRE).orElse(0) / MapProjection.metres(definition) - 1)
                                        < 1e-7)
                        .findFirst();
    }

    /** Returns whether two systems give a place the same coordinates, whatever they are called. */
    public boolean isSameAs(CoordinateSystem other) {
        if (!datum.isSameAs(other.datum) || isAngular() || other.isAngular()) {
            return datum.isSameAs(other.datum)
                    && ((isGeographic() && other.isGeographic())
                            || definition.toString().equals(other.definition.toString()));
        }
        MapProjection own = projection();
        MapProjection theirs = other.projection();
        double longitude = definition.has("zone")
                ? 6 * definition.number("zone", 0) - 183
                : definition.degrees("lonc", definition.degrees("lon_0", 0));
        return Stream.of(-2.0, 1.0, 3.0).allMatch(offset -> {
            double latitude = 0.9 * definition.degrees("lat_0", 0) + offset;
            ProjCoordinate one =
                    new ProjCoordinate(Math.toRadians(longitude + offset * offset / 3), Math.toRadians(latitude));
            ProjCoordinate two = new ProjCoordinate(one.x, one.y);
            own.toMap(one);
            theirs.toMap(two);
            return Math.hypot(one.x - two.x, one.y - two.y) < 1e-3;
        });
    }

    /** Returns the way to another system, for one thread. It changes x and y in place, to NaN where there is no way there and back. */
    public Consumer<double[]> to(CoordinateSystem other) {
        if (isSameAs(other)) {
            return unchanged -> {};
        }
        MapProjection source = projection();
        MapProjection target = other.projection();
        Consumer<ProjCoordinate> shift = datum.to(other.datum);
        return coordinates -> {
            for (int k = 0; k + 1 < coordinates.length; k += 2) {
                ProjCoordinate place = new ProjCoordinate(coordinates[k], coordinates[k + 1]);
                source.toGlobe(place);
                if (Double.isFinite(place.x + place.y)) {
                    shift.accept(place);
                    toMapAndBack(target, place);
                }
                coordinates[k] = place.x;
                coordinates[k + 1] = place.y;
            }
        };
    }

    /** Far from its centre a projection may give coordinates that stand for another place, or for none. */
    private static void toMapAndBack(MapProjection target, ProjCoordinate place) {
        double longitude = place.x;
        double latitude = place.y;
        target.toMap(place);
        ProjCoordinate back = new ProjCoordinate(place.x, place.y);
        target.toGlobe(back);
        if (!(Math.hypot(Math.IEEEremainder(back.x - longitude, 2 * Math.PI) * Math.cos(latitude), back.y - latitude)
                < 1e-6)) {
            place.setValue(Double.NaN, Double.NaN);
        }
    }

    /** Returns what a user should know of the change of datum on the way to another system, judged at one place. */
    public Optional<String> datumCaveat(CoordinateSystem other, double x, double y) {
        if (datum.isSameAs(other.datum)) {
            return Optional.empty();
        }
        if (datum.shift().isEmpty() || other.datum.shift().isEmpty()) {
            return Optional.of(
                    "the datum of " + (datum.shift().isEmpty() ? name : other.name)
                            + " is not known, so it is not shifted; that leaves places"
                            + " off by some hundreds of metres, and on islands by up to 3 km. To avoid it, bring all files into one system with a GIS");
        }
        ProjCoordinate place = new ProjCoordinate(x, y);
        projection().toGlobe(place);
        double[] ends = {Math.toDegrees(place.x), Math.toDegrees(place.y), 0, 0};
        datum.to(other.datum).accept(place);
        ends[2] = Math.toDegrees(place.x);
        ends[3] = Math.toDegrees(place.y);
        double metres = 1000 * kilometres(ends, 0, 2);
        return metres < 3
                ? Optional.empty()
                : Optional.of(
                        "the change of datum from " + name + " to " + other.name + " moves places by "
                                + Numbers.rounded(metres, 2)
                                + " m. It uses one shift for the whole datum and no grid files, so places usually lie within 30 m of where a GIS puts them, and in its remote parts within some hundreds");
    }

    /** Returns the most, relatively, by which a short way from some places is longer or shorter on this map than on the ground. */
    public double distortion(List<double[]> places) {
        double metres = MapProjection.metres(definition);
        Consumer<double[]> toDegrees = to(WGS84);
        double worst = 0;
        for (double[] place : places) {
            for (double angle = 0; angle < Math.PI; angle += Math.PI / 8) {
                double[] ends = {
                    place[0],
                    place[1],
                    place[0] + 1000 / metres * Math.cos(angle),
                    place[1] + 1000 / metres * Math.sin(angle)
                };
                toDegrees.accept(ends);
                double error = Math.abs(1 / kilometres(ends, 0, 2) - 1);
                worst = error > worst && Double.isFinite(error) ? error : worst;
            }
        }
        return worst;
    }

    /** Returns the great-circle distance between two places in an array of longitudes and latitudes. */
    public static double kilometres(double[] degrees, int one, int other) {
        double north = Math.sin(Math.toRadians(degrees[other + 1] - degrees[one + 1]) / 2);
        double east = Math.sin(Math.toRadians(degrees[other] - degrees[one]) / 2);
        double rings = Math.cos(Math.toRadians(degrees[one + 1])) * Math.cos(Math.toRadians(degrees[other + 1]));
        return 2 * 6371.0088 * Math.asin(Math.min(1, Math.sqrt(north * north + rings * east * east)));
    }
}
