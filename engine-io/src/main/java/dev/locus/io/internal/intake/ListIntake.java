package dev.locus.io.internal.intake;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.io.InputException;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.format.table.NodeLists;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A list of sites. It names sites of the space by id, or has coordinates: these join a set of points as places of weight zero, move to
 * the nearest node of a network, or put a cost table's sites on the map.
 */
final class ListIntake extends Intake {
    private final Loaded loaded;
    private final Known known;
    private final boolean excluding;
    private Optional<NodeLists.Listed> listed = Optional.empty();

    /**
     * What a list may refer to.
     *
     * @param demand the coordinates of the input's own nodes, if they have any
     */
    record Known(Ids ids, Optional<Ids> names, List<Column> demand) {}

    /** The places of a list to exclude or to keep do not join the input: each stands for the sites that are at it. */
    ListIntake(Source source, Reading reading, Loaded loaded, Known known) {
        super(source, reading);
        this.loaded = loaded;
        this.known = known;
        excluding = List.of("exclude", "keep").contains(reading.settings().purpose());
    }

    NodeLists.Listed listed() {
        return listed.orElseThrow(this::unfit);
    }

    @Override
    Optional<Ids> knownIds() {
        return loaded.space instanceof PointSet ? Optional.empty() : Optional.of(known.ids());
    }

    @Override
    void takeTable(Source table) throws IOException {
        NodeLists.sites(table, loaded, known.ids(), known.names(), reading(), this::takeByIds, this::take);
    }

    @Override
    void take(Places given) {
        if (loaded.space instanceof PointSet points) {
            takeAmongPoints(
                    inTheInputsSystem(given)
                            .checked(points.metric(), reading().distances().torus(), reading()),
                    points);
            return;
        }
        int[] sites = IntStream.range(0, given.ids().size())
                .map(row -> known.ids().indexOf(given.ids().get(row)))
                .toArray();
        boolean named = given.ids() instanceof RowIds || !isRowNumbers(given.ids());
        // Rows without ids can only stand for a table's numbered sites if there is one for each.
        boolean inOrder = !named
                && loaded.space instanceof CostTable
                && sites.length == known.ids().size();
        if (Arrays.stream(sites).allMatch(site -> site >= 0)
                && (inOrder || (named && !reading().columns().isChosen(Role.X)))) {
            if (inOrder) {
                warn("no column has the table's ids, so its rows are taken as the sites 1 to " + sites.length
                        + " in their order");
            }
            takeByIds(new NodeLists.Listed(sites, given.attributes(), Optional.of(given)));
        } else if (loaded.space instanceof Network && !known.demand().isEmpty()) {
            snap(inTheInputsSystem(given));
        } else {
            throw fault("this has coordinates, but "
                    + (loaded.space instanceof CostTable ? "the input is a cost table" : "the input has none")
                    + ", and no column has only its ids, which are like "
                    + Faults.show(known.ids().get(0)) + "; add such a column"
                    + (loaded.space instanceof Network ? ", or give the nodes' coordinates with `nodes`" : ""));
        }
    }

    private static boolean isRowNumbers(Ids ids) {
        return IntStream.of(0, 1)
                .anyMatch(first -> IntStream.range(0, ids.size())
                        .allMatch(row -> ids.get(row).equals(Integer.toString(first + row))));
    }

    private void takeByIds(NodeLists.Listed found) {
        listed = Optional.of(found);
        found.places().ifPresent(given -> {
            try {
                if (loaded.space instanceof CostTable) {
                    putOnTheMap(found, given);
                } else if (!known.demand().isEmpty()) {
                    compareWithTheNodes(found, inTheInputsSystem(given));
                }
            } catch (InputException unusable) {
                reading()
                        .warn(unusable.getMessage()
                                + ". Its rows are found by their ids, and their coordinates are not used");
                listed = Optional.of(new NodeLists.Listed(found.sites(), found.attributes()));
            }
        });
    }

    /** The first file with coordinates gives a cost table its system. */
    private void putOnTheMap(NodeLists.Listed found, Places given) {
        if (known.demand().isEmpty() && loaded.system.isEmpty()) {
            loaded.adopt(
                    given.frame().declared().isPresent() || given.frame().degrees()
                            ? given.frame().overridden(name(), reading())
                            : reading().system().map(Frame::declared).orElse(Frame.PLAIN));
        }
        Places moved = inTheInputsSystem(given);
        listed = Optional.of(new NodeLists.Listed(
                found.sites(),
                found.attributes(),
                Optional.of(moved).filter(all -> all.ids().size() == found.sites().length)));
    }

    /** Ids and coordinates may point to different nodes. Ids win, unless they only count the rows. */
    private void compareWithTheNodes(NodeLists.Listed found, Places places) {
        NearestNodes nodes = new NearestNodes(known.demand(), loaded.inDegrees);
        IntStream.range(0, places.ids().size() == found.sites().length ? found.sites().length : 0)
                .filter(row -> nodes.distance(found.sites()[row], places.place(row))
                        > 2 * nodes.distance(nodes.nearest(places.place(row)), places.place(row)))
                .findFirst()
                .ifPresent(row -> {
                    if (isRowNumbers(places.ids())) {
                        snap(places);
                    } else {
                        warn("its rows are found by their ids, though the coordinates of "
                                + Faults.show(places.ids().get(row))
                                + " are nearer to another node; to go by coordinates, remove the ids");
                    }
                });
    }

    private void snap(Places places) {
        NearestNodes nodes = new NearestNodes(known.demand(), loaded.inDegrees);
        int[] nearest = IntStream.range(0, places.ids().size())
                .map(row -> nodes.nearest(places.place(row)))
                .toArray();
        double furthest = IntStream.range(0, nearest.length)
                .mapToDouble(row -> nodes.distance(nearest[row], places.place(row)))
                .max()
                .orElse(0);
        if (furthest > 0) {
            warn("its places move to the nearest nodes of the network, by up to " + Numbers.rounded(furthest, 3)
                    + (loaded.inDegrees
                            ? " km"
                            : loaded.system
                                    .flatMap(CoordinateSystem::unit)
                                    .map(unit -> " " + unit)
                                    .orElse(""))
                    + ", and that way is not counted");
        }
        Attributes own = places.attributes();
        listed = Optional.of(new NodeLists.Listed(
                nearest,
                new Attributes(
                        own.names().or(() -> Optional.of(places.ids()).filter(ids -> !isRowNumbers(ids))),
                        own.texts(),
                        own.numbers(),
                        own.own(),
                        own.placeOfRow())));
    }

    private void takeAmongPoints(Places places, PointSet points) {
        if (!excluding) {
            loaded.space = points.withPlaces(places.axes(), places.ids());
            listed = Optional.of(new NodeLists.Listed(
                    IntStream.range(points.size(), loaded.space.size()).toArray(),
                    places.attributes(),
                    Optional.of(places)));
            return;
        }
        Set<List<Double>> wanted = IntStream.range(0, places.ids().size())
                .mapToObj(row -> at(places.axes(), row))
                .collect(Collectors.toSet());
        int[] found = IntStream.range(0, points.size())
                .filter(node -> wanted.contains(at(points.axes(), node)))
                .toArray();
        Arrays.stream(found).forEach(node -> wanted.remove(at(points.axes(), node)));
        if (!wanted.isEmpty() && reading().settings().purpose().equals("keep")) {
            throw fault(wanted.size()
                    + " of its places are at no facility; give the existing facilities' own coordinates or ids");
        }
        if (!wanted.isEmpty()) {
            warn(wanted.size()
                    + " of its places are at no site, so they exclude nothing; give the sites' own coordinates or ids");
        }
        listed = Optional.of(new NodeLists.Listed(found, Attributes.NONE));
    }

    static List<Double> at(List<Column> axes, int row) {
        return axes.stream().map(axis -> axis.get(row) + 0.0).toList();
    }

    private Places inTheInputsSystem(Places read) {
        Places given = withItsFrame(read);
        Places checked = given.frame().degrees() ? given.checked(Metric.GEO, List.of(), reading()) : given;
        Places moved = loaded.system
                .filter(target -> checked.frame().known().isPresent())
                .map(target -> checked.in(target, reading()))
                .orElse(checked);
        if (known.demand().size() == 2
                && !reading().distances().travelled()
                && reading().distances().torus().isEmpty()) {
            new Misplacement(known.demand(), loaded.system).of(checked, moved).ifPresent(reading()::warn);
        }
        return moved;
    }

    private Places withItsFrame(Places read) {
        Frame frame = read.frame().overridden(name(), reading());
        int dimension = known.demand().isEmpty() ? 2 : known.demand().size();
        boolean unplaced = loaded.system.isEmpty() && !reading().distances().travelled();
        if (read.axes().size() != dimension || (frame.degrees() && unplaced)) {
            throw fault("its places have "
                    + (frame.degrees() ? "degrees" : read.axes().size() + " coordinates") + ", but the demand has "
                    + dimension + " plain coordinates"
                    + loaded.unknownSystem.map(why -> ": " + why).orElse("")
                    + "; use the same columns in both, or give the demand's `crs`");
        }
        if (frame.declared().isPresent()
                && (loaded.system.isEmpty() || frame.known().isEmpty())) {
            if (loaded.system.isPresent()
                    && (loaded.inDegrees || loaded.space.measure().equals(Optional.of(Metric.GEO)))
                    && !read.couldBeDegrees()) {
                throw fault(frame.notUnderstood().orElseThrow() + "; name it with `crs` "
                        + reading().settings().purpose() + "=EPSG:N, or export the file in WGS 84");
            }
            warn("its coordinates are in " + frame.declared().get() + ", and are taken as they are, because "
                    + frame.notUnderstood().or(() -> loaded.unknownSystem).orElse("the demand's system is not known")
                    + "; `crs` gives a file's system");
            return read.withFrame(Frame.PLAIN);
        }
        // What declares nothing is in the system of the demand's file, and so are large numbers that only custom calls
        // degrees.
        boolean unsaid = frame.declared().isEmpty()
                && (!frame.degrees() || (loaded.projection.isPresent() && !read.couldBeDegrees()));
        return unsaid
                ? inTheInputsUnit(read)
                        .withFrame(loaded.fileSystem.map(Frame::of).orElse(Frame.PLAIN))
                : read.withFrame(frame);
    }

    /** Plain coordinates may be in another unit than the demand's. */
    private Places inTheInputsUnit(Places places) {
        return reading()
                .settings()
                .own("unit")
                .flatMap(Unit::named)
                .map(own -> {
                    double factor = loaded.fileSystem
                            .flatMap(CoordinateSystem::unit)
                            .or(() -> loaded.unit)
                            .or(() -> reading().settings().ofInput("unit").flatMap(Unit::named))
                            .map(target -> own.convert(1, target))
                            .orElse(OptionalDouble.empty())
                            .orElseThrow(
                                    () -> fault(
                                            "`unit` says that its coordinates are in " + own
                                                    + ", but the demand's are in no unit of length; give the demand's `unit`, or this file's `crs`"));
                    return new Places(
                            places.file(),
                            places.axes().stream()
                                    .map(axis -> Column.wrap(Arrays.stream(axis.toArray())
                                            .map(x -> factor * x)
                                            .toArray()))
                                    .toList(),
                            places.ids(),
                            places.weights(),
                            places.frame(),
                            places.attributes());
                })
                .orElse(places);
    }

    @Override
    InputException unfit() {
        return fault("this is no list of sites; give ids, one to a line, or places with coordinates");
    }
}
