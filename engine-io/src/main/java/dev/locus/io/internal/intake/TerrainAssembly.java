package dev.locus.io.internal.intake;

import dev.locus.io.InputException;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Raster;
import dev.locus.io.internal.read.SpeedTable;
import dev.locus.io.internal.street.StreetFrame;
import dev.locus.io.internal.street.Streets;
import dev.locus.io.internal.terrain.Frictions;
import dev.locus.io.internal.terrain.Landscape;
import dev.locus.io.internal.text.Faults;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the files that say how people travel: the streets, or a raster with the roads, barriers and heights that change it. */
public final class TerrainAssembly {
    /** The options that give a terrain. A study takes one of them. */
    public static final List<String> SURFACES = List.of("friction", "speed", "landcover");

    private final StudyFiles files;

    /** Streets as their file has them, and the classes among them that the table of speeds lists. */
    record Roads(Streets streets, Frame frame, Set<String> classes) {}

    TerrainAssembly(StudyFiles files) {
        this.files = files;
    }

    /** Refuses options that do not go together, before any file is read. */
    void requireFit() {
        Assembly.Plan plan = files.plan;
        List<String> surfaces =
                SURFACES.stream().filter(plan.files()::containsKey).toList();
        if (surfaces.size() > 1) {
            throw new InputException("`" + surfaces.get(0) + "` and `" + surfaces.get(1)
                    + "` each give the terrain; leave one of them out");
        }
        if (plan.file("landcover").isPresent() && plan.file("speeds").isEmpty()) {
            throw new InputException("`landcover` needs `speeds`, a table of class,speed in km/h");
        }
        if (plan.file("speeds").isPresent()
                && plan.file("landcover").isEmpty()
                && plan.file("roads").isEmpty()) {
            throw new InputException(
                    "`speeds` is for the classes of `landcover` or `roads`; give one of them too. A raster of speeds is `speed`");
        }
        for (String option : List.of("elevation", "barriers")) {
            if (plan.file(option).isPresent() && surfaces.isEmpty()) {
                throw new InputException("`" + option
                        + "` changes a terrain; give `friction`, `speed` or `landcover` too, or leave it out");
            }
        }
        if (plan.settings().containsKey("off-road") && (plan.file("roads").isEmpty() || !surfaces.isEmpty())) {
            throw new InputException(
                    surfaces.isEmpty()
                            ? "`off-road` is the speed on the way to a street; give `roads` too, or leave it out"
                            : "`off-road` does not go with `" + surfaces.get(0)
                                    + "`, whose cells give the speed off the roads; leave it out");
        }
        if (!surfaces.isEmpty() && "length".equals(plan.settings().get("cost"))) {
            throw new InputException("`" + surfaces.get(0) + "` gives minutes, not lengths; leave out `cost`");
        }
    }

    /** Returns the streets of {@code roads}, which must not be changed. */
    Roads roads() {
        return files.shared(
                Roads.class, files.of("roads", "speeds"), files.plan.distances().overTerrain(), own -> {
                    SpeedTable speeds = new TerrainAssembly(own).speeds();
                    RoadIntake read = own.read("roads", (source, reading) -> new RoadIntake(source, reading, speeds))
                            .orElseThrow();
                    return new Roads(
                            read.streets(), read.frame().overridden(read.name(), read.reading()), read.listedClasses());
                });
    }

    private SpeedTable speeds() {
        return files.shared(SpeedTable.class, files.of("speeds"), "", own -> {
            Optional<SpeedTable> table = own.read("speeds", SpeedsIntake::new).map(SpeedsIntake::speeds);
            table.ifPresent(given -> own.notes.assume("Speeds in km/h, by class", given.listing()));
            return table.orElse(SpeedTable.NONE);
        });
    }

    /** Returns the terrain, if the study has one. A raster without a coordinate system is in the demand's. */
    Optional<Landscape> landscape(Optional<CoordinateSystem> ofDemand) {
        return SURFACES.stream()
                .filter(files.plan.files()::containsKey)
                .findFirst()
                .map(option -> files.shared(
                        Landscape.class,
                        files.of(option, "speeds", "roads", "barriers", "elevation"),
                        ofDemand.map(CoordinateSystem::name),
                        own -> new TerrainAssembly(own).read(option, ofDemand)));
    }

    private Landscape read(String option, Optional<CoordinateSystem> ofDemand) {
        Raster raster = files.read(option, LayerIntake::new).orElseThrow().raster(ofDemand);
        Optional<CoordinateSystem> system = raster.grid().frame().known();
        Frictions frictions = option.equals("landcover")
                ? Frictions.ofClasses(raster, speeds(), files.notes)
                : Frictions.of(raster, option, files.notes);
        // Roads come after barriers, so that a bridge crosses its river.
        files.read("barriers", LayerIntake::new).ifPresent(layer -> {
            boolean touched = false;
            for (LayerIntake.Feature barrier : layer.featuresIn(system)) {
                touched |= frictions.close(barrier.shape());
            }
            if (!touched) {
                throw offTheRaster(layer.name(), "line or polygon", raster);
            }
        });
        files.plan.file("roads").ifPresent(file -> {
            Roads roads = roads();
            List<String> both =
                    roads.classes().stream().filter(frictions::hasClass).toList();
            if (!both.isEmpty()) {
                files.notes.warn(
                        file + ": roads and the land cover both have the class " + String.join(", ", both)
                                + ", so they get the same speed; if they are different things, give the roads classes of their own");
            }
            Streets streets = roads.streets().copy();
            StreetFrame.move(streets, roads.frame(), system, file.toString(), files.reading("roads"));
            boolean touched = false;
            for (int segment = 0; segment < streets.segments(); segment++) {
                touched |= frictions.burn(streets.corners(segment), streets.leastPace(segment));
            }
            if (!touched) {
                throw offTheRaster(file.toString(), "road", raster);
            }
        });
        files.read("elevation", LayerIntake::new).ifPresent(heights -> frictions.raise(heights.raster(system)));
        return frictions.finish(option);
    }

    private static InputException offTheRaster(String file, String what, Raster raster) {
        return Faults.in(
                file,
                "no " + what + " in it lies on " + raster.file()
                        + "; is it of the same area, and is its coordinate system right?");
    }
}
