package dev.locus.io.internal.crs;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mil.nga.crs.CRS;
import mil.nga.crs.CompoundCoordinateReferenceSystem;
import mil.nga.crs.SimpleCoordinateReferenceSystem;
import mil.nga.crs.bound.BoundCoordinateReferenceSystem;
import mil.nga.crs.common.Identifiable;
import mil.nga.crs.common.Unit;
import mil.nga.crs.geo.Ellipsoid;
import mil.nga.crs.geo.GeoCoordinateReferenceSystem;
import mil.nga.crs.geo.GeoDatum;
import mil.nga.crs.operation.OperationParameter;
import mil.nga.crs.projected.ProjectedCoordinateReferenceSystem;
import mil.nga.crs.wkt.CRSReader;
import org.jspecify.annotations.Nullable;

/** A coordinate system in well-known text, in Esri's, GDAL's or ISO's dialect, as NGA's library parses it. */
final class WellKnownText {
    /** The parser logs what it passes over, which would reach the terminal. A logger keeps its level only while something holds it. */
    private static final Logger PARSERS_LOG = Logger.getLogger(CRSReader.class.getName());

    static {
        PARSERS_LOG.setLevel(Level.OFF);
    }

    private final SimpleCoordinateReferenceSystem system;
    private final Optional<String> boundShift;

    WellKnownText(String text) {
        CRS read;
        try {
            // Esri writes a vertical system after the horizontal one, rather than both inside a third.
            read = CRSReader.read(text.replaceFirst("(?s)]\\s*,\\s*VERTCS\\[.*", "]"), false);
        } catch (IOException | RuntimeException e) {
            throw new UnknownSystemException("its definition is not whole well-known text");
        }
        boundShift = read instanceof BoundCoordinateReferenceSystem bound ? shiftOf(bound) : Optional.empty();
        read = read instanceof BoundCoordinateReferenceSystem bound ? bound.getSource() : read;
        read = read instanceof CompoundCoordinateReferenceSystem compound
                ? compound.getCoordinateReferenceSystem(0)
                : read;
        if (!(read instanceof ProjectedCoordinateReferenceSystem || read instanceof GeoCoordinateReferenceSystem)
                || ((SimpleCoordinateReferenceSystem) read)
                        .getCoordinateSystem().getAxes().stream()
                                .anyMatch(axis -> axis.getDirection().name().matches("GEOCENTRIC.*|OTHER|UNSPECIFIED")
                                        && !text.contains("PROJ"))) {
            throw new UnknownSystemException("it is no map of the Earth's surface");
        }
        system = (SimpleCoordinateReferenceSystem) read;
    }

    /** ISO's text gives a shift as metres, seconds of arc and a scale factor. */
    private static Optional<String> shiftOf(BoundCoordinateReferenceSystem bound) {
        String method = Catalogue.plain(bound.getTransformation().getMethod().getName());
        if (!method.matches("(geocentrictranslations|positionvector|coordinateframe).*")) {
            return Optional.empty();
        }
        List<OperationParameter> given = bound.getTransformation().getMethod().getParameters();
        double turn = method.startsWith("coordinateframe") ? -1 : 1;
        return Optional.of(IntStream.range(0, Math.min(7, given.size()))
                .mapToObj(k -> k < 3
                        ? given.get(k).getValue()
                        : k < 6 ? turn * given.get(k).getValue() : (given.get(k).getValue() - 1) * 1e6)
                .map(String::valueOf)
                .collect(Collectors.joining(",")));
    }

    ProjString translate() {
        if (system.hasExtras() && system.getExtra("PROJ4") instanceof String own) {
            return new ProjString(own);
        }
        if (!(system instanceof ProjectedCoordinateReferenceSystem projected)) {
            GeoCoordinateReferenceSystem globe = (GeoCoordinateReferenceSystem) system;
            return withDatum(new ProjString("+proj=longlat"), globe)
                    .put("to_degree", degrees(globe.getCoordinateSystem().getAxisUnit(), 1));
        }
        GeoCoordinateReferenceSystem base = projected.getBase();
        double metres = factor(projected.getCoordinateSystem().getAxisUnit(), 1);
        double angle = base.getCoordinateSystem() == null
                ? 1
                : degrees(base.getCoordinateSystem().getAxisUnit(), 1);
        ProjString given = new ProjString("");
        List<OperationParameter> parameters =
                projected.getMapProjection().getMethod().getParameters();
        for (OperationParameter parameter : Objects.requireNonNullElse(parameters, List.<OperationParameter>of())) {
            ProjectionNames.key(parameter.getName(), parameter.getValue())
                    .ifPresent(key -> given.put(
                            key,
                            parameter.getValue()
                                    * (key.matches("[xy]_0")
                                            ? factor(parameter.getUnit(), metres)
                                            : key.matches("l.*|alpha|gamma")
                                                    ? degrees(parameter.getUnit(), angle)
                                                    : 1)));
        }
        ProjString translated = ProjectionNames.translate(
                        projected.getMapProjection().getMethod().getName(), given)
                .put("to_meter", metres);
        String axes = projected.getCoordinateSystem().getAxes().stream()
                .limit(2)
                .map(axis -> axis.getDirection().name())
                .collect(Collectors.joining(" "));
        if (axes.equals("SOUTH WEST") || axes.equals("WEST SOUTH")) {
            translated.put("axis", axes.startsWith("SOUTH") ? "swu" : "wsu");
        }
        return translated.has("a") ? translated : withDatum(translated, base);
    }

    private ProjString withDatum(ProjString translated, GeoCoordinateReferenceSystem base) {
        GeoDatum datum = base.getGeoDatum();
        Ellipsoid ellipsoid = datum.getEllipsoid();
        double major = ellipsoid.getSemiMajorAxis() * factor(ellipsoid.getUnit(), 1);
        translated
                .put("a", major)
                .put(
                        "b",
                        ellipsoid.getInverseFlattening() == 0
                                ? major
                                : major * (1 - 1 / ellipsoid.getInverseFlattening()));
        if (datum.hasPrimeMeridian()) {
            // The older dialects give it in degrees whatever the unit, except where they give Paris in grads.
            double meridian = datum.getPrimeMeridian().getLongitude()
                    * degrees(datum.getPrimeMeridian().getLongitudeUnit(), 1);
            translated.put("pm", Math.abs(meridian - 2.5969213) < 1e-6 ? 0.9 * meridian : meridian);
        }
        Optional.ofNullable(
                        base.hasExtras() && base.getExtra("TOWGS84") instanceof String[] own
                                ? String.join(",", own)
                                : null)
                .or(() -> boundShift)
                .or(() -> Catalogue.plain(datum.getName()).matches("wgs(19)?84|worldgeodeticsystem1984(ensemble)?")
                        ? Optional.empty()
                        : Catalogue.shift(epsgCode(datum), datum.getName())
                                .or(() -> epsgCode(base)
                                        .flatMap(code -> Catalogue.system("EPSG", code))
                                        .map(known -> GeodeticDatum.of(known).shift())
                                        .filter(shift -> !shift.isEmpty())
                                        .map(shift -> shift.stream()
                                                .map(String::valueOf)
                                                .collect(Collectors.joining(",")))))
                .ifPresent(shift -> translated.put("towgs84", shift));
        return translated;
    }

    private static Optional<String> epsgCode(Identifiable part) {
        return part.hasIdentifiers() && part.getIdentifier(0).getName().equalsIgnoreCase("EPSG")
                ? Optional.of(part.getIdentifier(0).getUniqueIdentifier())
                : Optional.empty();
    }

    private static double factor(@Nullable Unit unit, double fallback) {
        return unit == null || !unit.hasConversionFactor() ? fallback : unit.getConversionFactor();
    }

    /** The degrees in a unit of angle, whose radians are often written with few digits. */
    private static double degrees(@Nullable Unit unit, double fallback) {
        double degrees = Math.toDegrees(factor(unit, Math.toRadians(fallback)));
        return Math.abs(degrees - 1) < 1e-4 ? 1 : degrees;
    }
}
