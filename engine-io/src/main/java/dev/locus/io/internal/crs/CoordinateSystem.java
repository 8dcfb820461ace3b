package dev.locus.io.internal.crs;

import dev.locus.api.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.ProjCoordinate;

/** A coordinate system whose definition is known. Longitude comes before latitude, whatever its authority says. */
public final class CoordinateSystem {
    /** Longitude and latitude as GPS gives them. */
    public static final CoordinateSystem WGS84 = new CoordinateSystem("EPSG:4326", "+proj=longlat +datum=WGS84");

    private static final Pattern CODE = Pattern.compile("(?i)(EPSG|ESRI)[:/]+(?:[\\d.]+[:/]+)?(\\d{1,9})\\s*$");

    private final String name;
    private final String parameters;

    private CoordinateSystem(String name, String parameters) {
        this.name = name;
        this.parameters = parameters;
    }

    /** Returns the system for a code, a URN, a PROJ string or well-known text, if its definition is known. */
    public static Optional<CoordinateSystem> of(String definition) {
        String text = definition.strip();
        Matcher code = CODE.matcher(text);
        if (text.matches("(?is).*CRS:?84h?") || (code.find() && code.group(2).equals("4326"))) {
            return Optional.of(WGS84);
        }
        if (text.startsWith("+")) {
            return checked(text, text);
        }
        if (text.contains("[")) {
            return WellKnownText.parse(text)
                    .flatMap(root -> root.code()
                            .flatMap(CoordinateSystem::of)
                            .or(() -> root.parameters().flatMap(found -> checked(root.name(), found))));
        }
        try {
            String name = code.find(0) ? code.group(1).toUpperCase(Locale.ROOT) + ":" + code.group(2) : "";
            return name.isEmpty()
                    ? Optional.empty()
                    : checked(name, new CRSFactory().createFromName(name).getParameterString());
        } catch (RuntimeException unknown) {
            return Optional.empty();
        }
    }

    private static Optional<CoordinateSystem> checked(String name, String parameters) {
        try {
            CoordinateSystem system = new CoordinateSystem(name, parameters + " ");
            return Optional.of(system.reference()).map(usable -> system);
        } catch (RuntimeException unsupported) {
            return Optional.empty();
        }
    }

    private CoordinateReferenceSystem reference() {
        return new CRSFactory().createFromParameters(name, parameters.strip());
    }

    public String name() {
        return name;
    }

    public boolean isGeographic() {
        return parameters.contains("+proj=longlat") || parameters.contains("+proj=latlong");
    }

    /** Returns the unit of its coordinates, if that is one of ours. */
    public Optional<Unit> unit() {
        if (isGeographic()) {
            return Optional.of(Unit.DEGREE);
        }
        double metres = 1 / reference().getProjection().getFromMetres();
        return Arrays.stream(Unit.values())
                .filter(unit -> Math.abs(unit.convert(1, Unit.METRE).orElse(0) / metres - 1) < 1e-7)
                .findFirst();
    }

    /** Returns whether its datum is one that, without grid files, is placed only to some tens or hundreds of metres. */
    public boolean hasOldDatum() {
        return !parameters.matches(".*(WGS84|GRS80|NAD83|a=6378137).*");
    }

    /** Returns the way to another system. It changes x and y in place, to NaN where they have no image. */
    public Consumer<double[]> to(CoordinateSystem other) {
        if (parameters.equals(other.parameters)) {
            return unchanged -> {};
        }
        CoordinateTransform transform = new BasicCoordinateTransform(reference(), other.reference());
        return coordinates -> {
            for (int k = 0; k + 1 < coordinates.length; k += 2) {
                ProjCoordinate image;
                try {
                    image = transform.transform(
                            new ProjCoordinate(coordinates[k], coordinates[k + 1]), new ProjCoordinate());
                } catch (RuntimeException outside) {
                    image = new ProjCoordinate(Double.NaN, Double.NaN);
                }
                coordinates[k] = image.x;
                coordinates[k + 1] = image.y;
            }
        };
    }

    /** Returns the most, relatively, by which a short way from some places is longer or shorter on this map than on the ground. */
    public double distortion(List<double[]> places) {
        double metres = 1 / reference().getProjection().getFromMetres();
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
