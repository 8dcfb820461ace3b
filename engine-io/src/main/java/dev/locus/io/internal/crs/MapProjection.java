package dev.locus.io.internal.crs;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.PrimeMeridian;
import org.locationtech.proj4j.proj.Projection;

/**
 * The way between a system's coordinates and longitudes and latitudes in radians, on its own datum. Proj4J projects; units, axes and
 * false origins are applied here. One thread may use it.
 */
final class MapProjection {
    private static final Map<String, Double> METRES = Map.of(
            "",
            1.0,
            "m",
            1.0,
            "km",
            1000.0,
            "ft",
            0.3048,
            "us-ft",
            1200.0 / 3937,
            "mi",
            1609.344,
            "yd",
            0.9144,
            "link",
            0.201168,
            "ch",
            20.1168,
            "ind-yd",
            0.91439523);
    private static final Set<String> MERIDIANS = Set.of(
            "greenwich",
            "lisbon",
            "paris",
            "bogota",
            "madrid",
            "rome",
            "bern",
            "jakarta",
            "ferro",
            "brussels",
            "stockholm",
            "athens",
            "oslo");

    /** The projections that agree with PROJ, given the corrections below. Proj4J has more, which are refused. */
    private static final Set<String> TRUSTED = Set.of(
            "etmerc", "tmerc", "lcc", "aea", "laea", "merc", "cea", "cass", "stere", "sterea", "somerc", "omerc",
            "krovak", "nzmg", "moll", "robin", "eck4", "eck6", "gall");

    /** A place is on the map if the way there and back ends within this many metres of it. */
    private static final double MOST_DRIFT = 0.5;

    /** The step of the difference quotients in Newton's method, in radians. */
    private static final double STEP = 1e-7;

    private final ProjString system;
    private final @Nullable Projection formula;
    private final double unit;
    private final double meridian;
    private final String axes;
    private final ProjCoordinate origin;

    MapProjection(ProjString system, GeodeticDatum datum) {
        this.system = system;
        formula = isAngular(system) ? null : formula(system, datum);
        unit = isAngular(system) ? Math.toRadians(system.number("to_degree", 1)) : metres(system);
        axes = system.has("axis") ? system.text("axis") : "enu";
        ProjCoordinate greenwich = new ProjCoordinate(0, 0);
        if (MERIDIANS.contains(system.text("pm"))) {
            PrimeMeridian.forName(system.text("pm")).toGreenwich(greenwich);
        }
        meridian = MERIDIANS.contains(system.text("pm")) ? greenwich.x : Math.toRadians(system.degrees("pm", 0));
        boolean utm = system.text("proj").equals("utm");
        origin = utm
                ? new ProjCoordinate(500_000, system.has("south") ? 10_000_000 : 0)
                : new ProjCoordinate(system.number("x_0", 0), system.number("y_0", 0));
        boolean fromCentre = system.text("proj").equals("omerc") && !system.has("no_uoff") && !system.has("no_off");
        if (formula != null && (fromCentre || system.text("proj").equals("nzmg"))) {
            // These count from their centre. Proj4J misplaces it on a turned grid, and adds New Zealand's false origin
            // by itself.
            ProjCoordinate centre = formula.project(
                    fromCentre
                            ? new ProjCoordinate(system.degrees("lonc", 0), system.degrees("lat_0", 0))
                            : new ProjCoordinate(173, -41),
                    new ProjCoordinate());
            origin.setValue(origin.x - centre.x, origin.y - centre.y);
        }
    }

    static boolean isAngular(ProjString system) {
        return Set.of("longlat", "latlong", "lonlat", "latlon").contains(system.text("proj"));
    }

    /** The length of a projected system's unit. */
    static double metres(ProjString system) {
        double metres = system.number("to_meter", METRES.getOrDefault(system.text("units"), Double.NaN));
        if (!(metres > 0)) {
            throw new UnknownSystemException("its unit " + system.text("units") + " is not known");
        }
        return metres;
    }

    private static Projection formula(ProjString system, GeodeticDatum datum) {
        ProjString own =
                system.only("proj", "lat_0", "lon_0", "lat_1", "lat_2", "lat_ts", "lonc", "alpha", "gamma", "k");
        double es = datum.ellipsoid().getEccentricitySquared();
        switch (system.text("proj")) {
            case "utm" ->
                own.put("proj", es == 0 ? "tmerc" : "etmerc")
                        .put("lon_0", 6 * system.number("zone", Double.NaN) - 183)
                        .put("k", 0.9996);
            case "tmerc" -> own.put("proj", es == 0 ? "tmerc" : "etmerc");
            case "merc" -> {
                double parallel = Math.toRadians(system.degrees("lat_ts", 0));
                own.put(
                        "k",
                        parallel == 0
                                ? system.number("k", 1)
                                : Math.cos(parallel) / Math.sqrt(1 - es * Math.pow(Math.sin(parallel), 2)));
            }
            case "lcc" ->
                own.put("lat_1", system.degrees("lat_1", system.degrees("lat_0", 0)))
                        .put("lat_2", system.degrees("lat_2", own.degrees("lat_1", 0)));
            case "stere" -> own.put("lat_ts", system.degrees("lat_ts", Math.copySign(90, system.degrees("lat_0", 0))));
            case "krovak" ->
                own.put("lat_0", system.degrees("lat_0", 49.5))
                        .put("lon_0", system.degrees("lon_0", 24 + 5.0 / 6))
                        .put("k", system.number("k", 0.9999));
            case "nzmg" -> own.put("lat_0", -41).put("lon_0", 173);
            case "omerc" ->
                own.put("gamma", system.degrees("gamma", system.degrees("alpha", 0)))
                        .put("no_uoff", "");
            default -> {}
        }
        if (own.text("proj").equals("omerc")
                && Math.abs(own.degrees("alpha", 0) - 90) + Math.abs(own.degrees("gamma", 0) - 90) < 1e-6) {
            own.put("proj", "somerc").put("lon_0", own.degrees("lonc", 0));
        }
        return EllipsoidalFormulas.of(own, datum.ellipsoid()).orElseGet(() -> {
            if (!TRUSTED.contains(own.text("proj"))) {
                throw new UnknownSystemException("its projection " + system.text("proj") + " is not supported");
            }
            return new CRSFactory()
                    .createFromParameters(
                            "",
                            own.put("a", datum.major()).put("b", datum.minor()).toString())
                    .getProjection();
        });
    }

    /** Turns coordinates into a longitude and a latitude, or into NaN if they are at no place on the Earth. */
    void toGlobe(ProjCoordinate place) {
        double first = place.x * unit;
        double second = place.y * unit;
        double east = along('e', 'w', first, second) - origin.x;
        double north = along('n', 's', first, second) - origin.y;
        place.setValue(east, north);
        if (formula != null) {
            invert(formula, east, north, place);
        }
        boolean onEarth = Math.abs(place.y) <= Math.PI / 2 + 1e-12 && Math.abs(place.x) <= 2 * Math.PI + 1e-12;
        place.setValue(onEarth ? place.x + meridian : Double.NaN, onEarth ? place.y : Double.NaN);
    }

    /** Turns a longitude and a latitude into coordinates. */
    void toMap(ProjCoordinate place) {
        place.x = Math.IEEEremainder(place.x - meridian, 2 * Math.PI);
        ProjCoordinate image = formula == null ? place : project(formula, place.x, place.y);
        double east = (image.x + origin.x) / unit;
        double north = (image.y + origin.y) / unit;
        place.setValue(onAxis(0, east, north), onAxis(1, east, north));
    }

    private double along(char forward, char backward, double first, double second) {
        int axis = Math.max(axes.indexOf(forward), axes.indexOf(backward));
        return (axis == 0 ? first : second) * (axes.charAt(axis) == forward ? 1 : -1);
    }

    private double onAxis(int axis, double east, double north) {
        return switch (axes.charAt(axis)) {
            case 'e' -> east;
            case 'w' -> -east;
            case 'n' -> north;
            default -> -north;
        };
    }

    /** The formula's own inverse is only a start: Newton's method goes on until the way back leads to the coordinates. */
    private void invert(Projection formula, double east, double north, ProjCoordinate place) {
        double reach = Math.hypot(east, north);
        // Proj4J's Krovak loops forever on coordinates that are far from its map.
        if (!(reach < 1e8) || (system.text("proj").equals("krovak") && (reach < 1e5 || reach > 3e6))) {
            place.setValue(Double.NaN, Double.NaN);
            return;
        }
        try {
            formula.inverseProjectRadians(new ProjCoordinate(east, north), place);
        } catch (RuntimeException outside) {
            place.setValue(Double.NaN, Double.NaN);
        }
        for (int round = 0; Double.isFinite(place.x + place.y); round++) {
            ProjCoordinate back = project(formula, place.x, place.y);
            double drift = Math.hypot(back.x - east, back.y - north);
            if (drift < 1e-4 || round == 20) {
                place.x = drift < MOST_DRIFT ? Math.IEEEremainder(place.x, 2 * Math.PI) : Double.NaN;
                return;
            }
            ProjCoordinate across = project(formula, place.x + STEP, place.y);
            ProjCoordinate up = project(formula, place.x, place.y + STEP);
            double determinant = ((across.x - back.x) * (up.y - back.y) - (up.x - back.x) * (across.y - back.y)) / STEP;
            place.x += ((east - back.x) * (up.y - back.y) - (north - back.y) * (up.x - back.x)) / determinant;
            place.y += ((north - back.y) * (across.x - back.x) - (east - back.x) * (across.y - back.y)) / determinant;
        }
    }

    private static ProjCoordinate project(Projection formula, double longitude, double latitude) {
        try {
            return formula.projectRadians(
                    new ProjCoordinate(Math.IEEEremainder(longitude, 2 * Math.PI), latitude), new ProjCoordinate());
        } catch (RuntimeException outside) {
            return new ProjCoordinate(Double.NaN, Double.NaN);
        }
    }
}
