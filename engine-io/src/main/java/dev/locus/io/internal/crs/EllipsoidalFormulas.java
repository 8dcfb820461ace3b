package dev.locus.io.internal.crs;

import java.util.Optional;
import java.util.Set;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.datum.Ellipsoid;
import org.locationtech.proj4j.geodesic.Geodesic;
import org.locationtech.proj4j.geodesic.GeodesicData;
import org.locationtech.proj4j.proj.Projection;
import org.locationtech.proj4j.util.ProjectionMath;

/**
 * The projections that Proj4J lacks, has only for a sphere, or has without all their parameters, on an ellipsoid of radius 1. They follow Snyder, "Map Projections: A
 * Working Manual", and for Equal Earth Šavrič, Patterson and Jenny. Each inverse is only a start for Newton's method.
 */
final class EllipsoidalFormulas extends Projection {
    private static final long serialVersionUID = 1;
    private static final Set<String> METHODS = Set.of("sinu", "poly", "eqearth", "eqdc", "aeqd", "eqc");

    private final String method;
    private final double[] meridianSeries;
    private final transient Geodesic geodesic;

    private EllipsoidalFormulas(ProjString system, Ellipsoid given) {
        method = system.text("proj");
        setEllipsoid(given);
        setProjectionLongitudeDegrees(system.degrees("lon_0", 0));
        setProjectionLatitudeDegrees(system.degrees("lat_0", 0));
        setProjectionLatitude1Degrees(system.degrees("lat_1", 0));
        setProjectionLatitude2Degrees(system.degrees("lat_2", system.degrees("lat_1", 0)));
        setTrueScaleLatitudeDegrees(system.degrees("lat_ts", 0));
        initialize();
        meridianSeries = ProjectionMath.enfn(es);
        geodesic = new Geodesic(1, 1 - Math.sqrt(1 - es));
    }

    static Optional<Projection> of(ProjString system, Ellipsoid ellipsoid) {
        return METHODS.contains(system.text("proj"))
                ? Optional.of(new EllipsoidalFormulas(system, ellipsoid))
                : Optional.empty();
    }

    /** The length of the meridian from the equator to a latitude. */
    private double arc(double latitude) {
        return ProjectionMath.mlfn(latitude, Math.sin(latitude), Math.cos(latitude), meridianSeries);
    }

    /** The radius of the parallel at a latitude. */
    private double ring(double latitude) {
        return ProjectionMath.msfn(Math.sin(latitude), Math.cos(latitude), es);
    }

    /** The constant of the equidistant cone: the angle on the map for one radian of longitude. */
    private double cone() {
        return Math.abs(projectionLatitude1 - projectionLatitude2) < 1e-9
                ? Math.sin(projectionLatitude1)
                : (ring(projectionLatitude1) - ring(projectionLatitude2))
                        / (arc(projectionLatitude2) - arc(projectionLatitude1));
    }

    /** How far that cone's apex is from a parallel. */
    private double fromApex(double latitude) {
        return ring(projectionLatitude1) / cone() + arc(projectionLatitude1) - arc(latitude);
    }

    @Override
    protected ProjCoordinate project(double longitude, double latitude, ProjCoordinate image) {
        switch (method) {
            case "eqc" -> image.setValue(longitude * Math.cos(trueScaleLatitude), latitude - projectionLatitude);
            case "sinu" -> image.setValue(longitude * ring(latitude), arc(latitude));
            case "poly" -> {
                double sine = Math.abs(latitude) < 1e-12 ? 1e-12 : Math.sin(latitude);
                double radius = ring(latitude) / sine;
                image.setValue(
                        radius * Math.sin(longitude * sine),
                        arc(latitude)
                                - arc(projectionLatitude)
                                + 2 * radius * Math.pow(Math.sin(longitude * sine / 2), 2));
            }
            case "eqdc" ->
                image.setValue(
                        fromApex(latitude) * Math.sin(cone() * longitude),
                        fromApex(projectionLatitude) - fromApex(latitude) * Math.cos(cone() * longitude));
            case "aeqd" -> {
                GeodesicData way = geodesic.Inverse(
                        Math.toDegrees(projectionLatitude), 0, Math.toDegrees(latitude), Math.toDegrees(longitude));
                image.setValue(
                        way.s12 * Math.sin(Math.toRadians(way.azi1)), way.s12 * Math.cos(Math.toRadians(way.azi1)));
            }
            default -> equalEarth(longitude, latitude, image);
        }
        return image;
    }

    private void equalEarth(double longitude, double latitude, ProjCoordinate image) {
        double atPole = ProjectionMath.qsfn(1, e, one_es);
        double radius = Math.sqrt(atPole / 2);
        double t = Math.asin(Math.sqrt(3) / 2 * ProjectionMath.qsfn(Math.sin(latitude), e, one_es) / atPole);
        double slope = 1.340264 - 3 * 0.081106 * t * t + Math.pow(t, 6) * (7 * 0.000893 + 9 * 0.003796 * t * t);
        image.setValue(
                radius * 2 / Math.sqrt(3) * longitude * Math.cos(t) / slope,
                radius * t * (1.340264 - 0.081106 * t * t + Math.pow(t, 6) * (0.000893 + 0.003796 * t * t)));
    }

    @Override
    protected ProjCoordinate projectInverse(double x, double y, ProjCoordinate place) {
        if (method.equals("aeqd")) {
            GeodesicData way = geodesic.Direct(
                    Math.toDegrees(projectionLatitude), 0, Math.toDegrees(Math.atan2(x, y)), Math.hypot(x, y));
            place.setValue(Math.toRadians(way.lon2), Math.toRadians(way.lat2));
        } else if (method.equals("eqc")) {
            place.setValue(x / Math.cos(trueScaleLatitude), y + projectionLatitude);
        } else if (method.equals("eqdc")) {
            double sign = Math.signum(cone());
            double below = fromApex(projectionLatitude) - y;
            place.setValue(Math.atan2(sign * x, sign * below) / cone(), fromApex(0) - sign * Math.hypot(x, below));
        } else {
            double latitude = Math.max(-1.5, Math.min(1.5, y + projectionLatitude));
            place.setValue(Math.max(-3, Math.min(3, x / Math.cos(latitude))), latitude);
        }
        return place;
    }
}
