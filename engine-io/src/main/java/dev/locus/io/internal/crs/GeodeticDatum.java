package dev.locus.io.internal.crs;

import dev.locus.api.spi.Numbers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.Registry;
import org.locationtech.proj4j.datum.Datum;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.datum.GeocentricConverter;

/**
 * An ellipsoid and where it lies.
 *
 * @param major the equatorial radius in metres
 * @param minor the polar radius in metres
 * @param shift Helmert's seven parameters towards WGS 84, as in {@code towgs84}; empty if they are not known
 */
record GeodeticDatum(double major, double minor, List<Double> shift) {
    private static final List<Double> NONE = Collections.nCopies(7, 0.0);
    static final GeodeticDatum WGS84 = new GeodeticDatum(6378137, 6356752.314245179, NONE);

    /** PROJ has these, and Proj4J does not. */
    private static final Map<String, Ellipsoid> NEWER_ELLIPSOIDS = Map.of(
            "clrk80ign",
            new Ellipsoid("", 6378249.2, 6356515, 0, ""),
            "GSK2011",
            new Ellipsoid("", 6378136.5, 0, 298.2564151, ""));

    static GeodeticDatum of(ProjString system) {
        String name = system.text("datum");
        if (name.equals("WGS84")
                || name.equals("NAD83")
                || !(system.has("datum") || system.has("ellps") || system.has("a") || system.has("R"))) {
            return system.has("towgs84")
                    ? new GeodeticDatum(WGS84.major, WGS84.minor, parse(system.text("towgs84")))
                    : WGS84;
        }
        Datum named = name.isEmpty() ? null : known(new Registry().getDatum(name), "datum " + name);
        Ellipsoid ellipsoid = named != null
                ? named.getEllipsoid()
                : system.has("ellps")
                        ? NEWER_ELLIPSOIDS.containsKey(system.text("ellps"))
                                ? NEWER_ELLIPSOIDS.get(system.text("ellps"))
                                : known(
                                        new Registry().getEllipsoid(system.text("ellps")),
                                        "ellipsoid " + system.text("ellps"))
                        : null;
        double major = system.number("R", system.number("a", ellipsoid == null ? 0 : ellipsoid.getA()));
        double flattening = system.has("rf")
                ? 1 / system.number("rf", 0)
                : system.has("es")
                        ? 1 - Math.sqrt(1 - system.number("es", 0))
                        : system.number("f", ellipsoid == null ? 0 : 1 - ellipsoid.getB() / ellipsoid.getA());
        double minor = system.has("R") ? major : system.number("b", major * (1 - flattening));
        if (!(major > 6.3e6 && major < 6.5e6 && minor > 6.3e6 && minor <= major)) {
            throw new UnknownSystemException("its ellipsoid, with radii of " + Numbers.text(major) + " m and "
                    + Numbers.text(minor) + " m, is not the Earth's");
        }
        // By custom, latitudes on a sphere are those of WGS 84. Datums on GRS 80 lie within about 2 m of it unless they
        // say otherwise.
        boolean modern = major == minor || Math.abs(major - WGS84.major) + Math.abs(minor - WGS84.minor) < 2.5;
        return new GeodeticDatum(
                major,
                minor,
                system.has("towgs84") && major != minor
                        ? parse(system.text("towgs84"))
                        : name.equals("NAD27")
                                ? parse(Catalogue.NAD27_SHIFT)
                                : named != null && named.hasTransformToWGS84()
                                        ? inProjUnits(named.getTransformToWGS84())
                                        : modern ? NONE : List.of());
    }

    private static <T> T known(@Nullable T found, String what) {
        if (found == null) {
            throw new UnknownSystemException("the " + what + " is not known");
        }
        return found;
    }

    private static List<Double> parse(String shift) {
        double[] given = Arrays.stream(shift.split(",", 0))
                .mapToDouble(value -> Double.parseDouble(value) + 0.0)
                .toArray();
        return Arrays.stream(Arrays.copyOf(given, 7)).boxed().toList();
    }

    /** Proj4J keeps rotations in radians and the scale as a factor, where PROJ has seconds of arc and parts per million. */
    private static List<Double> inProjUnits(double[] kept) {
        return IntStream.range(0, 7)
                .mapToObj(k -> k >= kept.length
                        ? 0
                        : k < 3 ? kept[k] : k < 6 ? Math.toDegrees(kept[k]) * 3600 : (kept[k] - 1) * 1e6)
                .toList();
    }

    Ellipsoid ellipsoid() {
        return new Ellipsoid("", major, 1 - minor * minor / (major * major), "");
    }

    /** Whether its longitudes and latitudes are taken for those of WGS 84. */
    boolean isModern() {
        return shift.equals(NONE);
    }

    boolean isSameAs(GeodeticDatum other) {
        return (isModern() && other.isModern())
                || (Math.abs(major - other.major) + Math.abs(minor - other.minor) < 0.01
                        && shift.size() == other.shift.size()
                        && IntStream.range(0, shift.size())
                                .allMatch(k -> Math.abs(shift.get(k) - other.shift.get(k)) < 1e-3));
    }

    /** Returns what moves a longitude and latitude, in radians, to another datum. Where a shift is not known, nothing moves. */
    Consumer<ProjCoordinate> to(GeodeticDatum other) {
        if (isSameAs(other) || shift.isEmpty() || other.shift.isEmpty()) {
            return unchanged -> {};
        }
        Datum source = forProj4j();
        Datum target = other.forProj4j();
        GeocentricConverter before = new GeocentricConverter(source.getEllipsoid());
        GeocentricConverter after = new GeocentricConverter(target.getEllipsoid());
        return place -> {
            place.z = 0;
            before.convertGeodeticToGeocentric(place);
            source.transformFromGeocentricToWgs84(place);
            target.transformToGeocentricFromWgs84(place);
            after.convertGeocentricToGeodetic(place);
        };
    }

    private Datum forProj4j() {
        int count = shift.subList(3, 7).equals(NONE.subList(3, 7)) ? 3 : 7;
        return new Datum(
                "",
                shift.stream().limit(count).mapToDouble(value -> value).toArray(),
                null,
                (isModern() ? WGS84 : this).ellipsoid(),
                "");
    }
}
