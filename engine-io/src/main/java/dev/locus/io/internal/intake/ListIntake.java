package dev.locus.io.internal.intake;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.io.InputException;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.format.table.NodeLists;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A list of sites: of the input's own by id, or of places that join the input as points of weight zero. */
final class ListIntake extends Intake {
    private final Loaded loaded;
    private final Ids own;
    private final String purpose;
    private Optional<NodeLists.Listed> listed = Optional.empty();

    /** The places of a list to exclude do not join the input: each stands for the sites that are at it. */
    ListIntake(Source source, Reading reading, Loaded loaded, Ids own, String purpose) {
        super(source, reading);
        this.loaded = loaded;
        this.own = own;
        this.purpose = purpose;
    }

    NodeLists.Listed listed() {
        return listed.orElseThrow(this::unfit);
    }

    @Override
    void takeTable(Source table) throws IOException {
        NodeLists.sites(table, loaded, own, reading(), found -> listed = Optional.of(found), this::take);
    }

    /** The user's layer and sheet are the input's; each list has its own. */
    @Override
    public Optional<String> setting(String name) {
        return Optional.ofNullable(reading().settings().get(purpose + "-layer"));
    }

    @Override
    void take(Places given) {
        if (!(loaded.space instanceof PointSet points)) {
            throw fault("this has coordinates, but the input has none; list ids, one to a line");
        }
        Places places = inTheInputsSystem(given, points);
        places.check(points.metric(), reading().distances().torus());
        if (!purpose.equals("exclude")) {
            loaded.space = points.withPlaces(places.axes(), places.ids());
            listed = Optional.of(new NodeLists.Listed(
                    IntStream.range(points.size(), loaded.space.size()).toArray(), places.attributes()));
            return;
        }
        Set<List<Double>> wanted = IntStream.range(0, places.ids().size())
                .mapToObj(row -> at(places.axes(), row))
                .collect(Collectors.toSet());
        int[] found = IntStream.range(0, points.size())
                .filter(node -> wanted.contains(at(points.axes(), node)))
                .toArray();
        Arrays.stream(found).forEach(node -> wanted.remove(at(points.axes(), node)));
        if (!wanted.isEmpty()) {
            warn(wanted.size()
                    + " of its places are at no site, so they exclude nothing; give the sites' own coordinates or ids");
        }
        listed = Optional.of(new NodeLists.Listed(found, Attributes.NONE));
    }

    static List<Double> at(List<Column> axes, int row) {
        return axes.stream().map(axis -> axis.get(row) + 0.0).toList();
    }

    private Places inTheInputsSystem(Places places, PointSet points) {
        boolean degrees = places.frame().degrees();
        if (places.axes().size() != points.dimension()
                || (degrees && loaded.system.isEmpty() && !reading().distances().alongRoads())) {
            throw fault(
                    "its places have " + (degrees ? "degrees" : places.axes().size() + " coordinates")
                            + ", but the demand has " + points.dimension()
                            + " plain coordinates; use the same columns in both, or give the demand's `crs`");
        }
        if (places.frame().declared().isPresent()
                && (loaded.system.isEmpty() || places.frame().known().isEmpty())
                && !places.frame().declared().equals(loaded.projection)) {
            warn(
                    "its coordinates are in " + places.frame().declared().get()
                            + ", and are taken as they are, because that system or the demand's is not known; `crs` gives the demand's");
            return places;
        }
        // What declares nothing is in the system of the demand's file, and so are large numbers that only custom calls
        // degrees.
        boolean unsaid = places.frame().declared().isEmpty()
                && (!degrees
                        || (loaded.projection.isPresent()
                                && places.axes().stream().anyMatch(axis -> axis.max() > 360)));
        Places framed = unsaid
                ? places.withFrame(new Places.Frame(
                        loaded.fileSystem,
                        Optional.empty(),
                        loaded.fileSystem.map(CoordinateSystem::isGeographic).orElse(false)))
                : places;
        if (framed.frame().degrees()) {
            framed.check(Metric.GEO, List.of());
        }
        return loaded.system
                .filter(target -> framed.frame().known().isPresent())
                .map(target -> framed.in(target, reading()))
                .orElse(framed);
    }

    @Override
    InputException unfit() {
        return fault("this is no list of sites; give ids, one to a line, or places with coordinates");
    }
}
