package dev.locus.io.internal.crs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the dialects of well-known text call PROJ's projections and parameters. A name counts only as a whole. */
final class ProjectionNames {
    private static final String WEB_MERCATOR = "merc +a=6378137 +b=6378137";

    /** PROJ's definition, and the names for it. */
    private static final Map<String, String> METHODS = Map.ofEntries(
            Map.entry("tmerc", "transversemercator gausskruger transversemercatorcomplex"),
            Map.entry("tmerc +axis=wsu", "transversemercatorsouthorientated"),
            Map.entry(
                    "lcc",
                    "lambertconformalconic lambertconformalconic1sp lambertconformalconic2sp lambertconicconformal1sp lambertconicconformal2sp lambertconicconformal2spmichigan"),
            Map.entry("aea", "albers albersconicequalarea albersequalarea"),
            Map.entry("laea", "lambertazimuthalequalarea"),
            Map.entry("merc", "mercator mercator1sp mercator2sp mercatorvarianta mercatorvariantb"),
            Map.entry(WEB_MERCATOR, "mercatorauxiliarysphere popularvisualisationpseudomercator"),
            Map.entry("cea", "cylindricalequalarea lambertcylindricalequalarea"),
            Map.entry("cea +lat_ts=30", "behrmann"),
            Map.entry("eqc", "equirectangular platecarree equidistantcylindrical equidistantcylindricalspherical"),
            Map.entry("cass", "cassini cassinisoldner"),
            Map.entry("stere", "stereographic polarstereographicvarianta"),
            Map.entry(
                    "polar",
                    "polarstereographic polarstereographicvariantb stereographicnorthpole stereographicsouthpole"),
            Map.entry("sterea", "obliquestereographic doublestereographic"),
            Map.entry(
                    "omerc",
                    "obliquemercator hotineobliquemercatorazimuthcenter hotineobliquemercatorvariantb rectifiedskeworthomorphiccenter"),
            Map.entry(
                    "omerc +no_uoff",
                    "hotineobliquemercator hotineobliquemercatorazimuthnaturalorigin hotineobliquemercatorvarianta rectifiedskeworthomorphicnaturalorigin"),
            Map.entry("krovak", "krovak krovaknorthorientated"),
            Map.entry("nzmg", "newzealandmapgrid"),
            Map.entry("poly", "polyconic americanpolyconic"),
            Map.entry("sinu", "sinusoidal"),
            Map.entry("eqdc", "equidistantconic"),
            Map.entry("aeqd", "azimuthalequidistant modifiedazimuthalequidistant"),
            Map.entry("eqearth", "equalearth"),
            Map.entry("moll", "mollweide"),
            Map.entry("robin", "robinson"),
            Map.entry("eck4", "eckertiv"),
            Map.entry("eck6", "eckertvi"),
            Map.entry("gall", "gallstereographic"));

    private static final Map<String, String> PARAMETERS = Map.ofEntries(
            Map.entry("x_0", "falseeasting eastingatfalseorigin eastingatprojectioncentre"),
            Map.entry("y_0", "falsenorthing northingatfalseorigin northingatprojectioncentre"),
            Map.entry(
                    "lon_0",
                    "centralmeridian longitudeofcenter longitudeoforigin longitudeofnaturalorigin longitudeoffalseorigin longitudeofprojectioncentre"),
            Map.entry(
                    "lat_0",
                    "latitudeoforigin latitudeofcenter centralparallel latitudeofnaturalorigin latitudeoffalseorigin latitudeofprojectioncentre"),
            Map.entry("lat_1", "standardparallel1 latitudeof1ststandardparallel latitudeofstandardparallel"),
            Map.entry("lat_2", "standardparallel2 latitudeof2ndstandardparallel"),
            Map.entry(
                    "k",
                    "scalefactor scalefactoratnaturalorigin scalefactoroninitialline scalefactoratprojectioncentre scalefactoronpseudostandardparallel ellipsoidscalingfactor"),
            Map.entry("alpha", "azimuth azimuthofinitialline azimuthatprojectioncentre colatitudeofconeaxis"),
            Map.entry("gamma", "rectifiedgridangle anglefromrectifiedtoskewgrid xyplanerotation"),
            Map.entry("x_scale", "xscale"));

    /** These repeat the datum, or are the same in every use of their projection. */
    private static final Pattern IDLE = Pattern.compile(
            "semim(aj|in)or|[xyz]axis(translation|rotation)|scaledifference|yscale|pseudostandardparallel1|latitudeofpseudostandardparallel");

    private ProjectionNames() {}

    private static Optional<String> find(Map<String, String> table, String name) {
        String wanted = Catalogue.plain(name);
        return table.entrySet().stream()
                .filter(entry -> List.of(entry.getValue().split(" ", 0)).contains(wanted))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Returns PROJ's key for a parameter. One that is not known is refused, unless it is 0 and so changes nothing. */
    static Optional<String> key(String name, double value) {
        Optional<String> key = find(PARAMETERS, name);
        if (key.isEmpty() && value != 0 && !IDLE.matcher(Catalogue.plain(name)).matches()) {
            throw new UnknownSystemException("its parameter " + name + " is not supported");
        }
        return key;
    }

    /** Returns a projection with its parameters, which have PROJ's keys but still the meaning that the text gives them. */
    static ProjString translate(String method, ProjString given) {
        ProjString system = new ProjString("+proj="
                + find(METHODS, method)
                        .orElseThrow(() -> new UnknownSystemException("its projection " + method + " is not supported"))
                + " " + given);
        double parallel = system.degrees("lat_1", system.degrees("lat_0", 0));
        switch (system.text("proj")) {
            case "merc", "cea", "eqc" -> system.put("lat_ts", system.degrees("lat_1", system.degrees("lat_ts", 0)));
            case "polar" ->
                system.put("proj", "stere").put("lat_ts", parallel).put("lat_0", Math.copySign(90, parallel));
            case "omerc" -> system.put("lonc", system.degrees("lon_0", 0));
            case "krovak" -> system.put("axis", system.number("x_scale", -1) < 0 ? "enu" : "swu");
            default -> {}
        }
        if (system.number("k", 1) < 0) {
            // Esri turns South Africa's grids upside down by a scale of -1.
            system.put("k", -system.number("k", 1)).put("axis", "wsu");
        }
        return system;
    }
}
