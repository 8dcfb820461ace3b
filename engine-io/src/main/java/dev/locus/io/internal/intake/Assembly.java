package dev.locus.io.internal.intake;

import dev.locus.api.Column;
import dev.locus.api.Ids;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Travel;
import dev.locus.api.Unit;
import dev.locus.io.InputException;
import dev.locus.io.internal.format.table.NodeLists;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Places;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.internal.street.Streets;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the files of one study, each in its turn, and puts them together. */
public final class Assembly {
    private final Plan plan;
    private final Formats formats;
    private final Once once;
    private final Reading ofNodes;
    private final Reading ofLists;
    private final Set<Role> used = EnumSet.noneOf(Role.class);

    /**
     * What the user said, beside what a {@link Reading} holds.
     *
     * @param files by what they are for: nodes, sites, existing, exclude or roads
     * @param where nodes, leaves, anywhere or junctions, in place of a file of sites
     */
    public record Plan(
            Map<String, Path> files,
            Map<Role, String> columns,
            Optional<String> format,
            Optional<String> where,
            Optional<Charset> encoding,
            Optional<Unit> unit,
            Travel travel,
            boolean unweighted) {
        Optional<Path> file(String purpose) {
            return Optional.ofNullable(files.get(purpose));
        }
    }

    /** Reads files, unless another job has read them with the same options. */
    public interface Once {
        Object get(Collection<Path> files, Object options, Supplier<Object> read);
    }

    private record Roads(Streets streets, Places.Frame frame, List<String> warnings) {}

    /** The reading's own choice of columns is replaced by the plan's. */
    public Assembly(Plan plan, Reading reading, Formats formats, Once once) {
        this.once = once;
        this.plan = plan;
        this.formats = formats;
        ofNodes = reading.withColumns(new Columns(plan.columns(), used));
        ofLists = keeping((role, name) -> !Columns.isNumber(name));
    }

    /** With a file of weights, some choices of columns mean that file. */
    private Reading keeping(BiPredicate<Role, String> test) {
        return plan.file("nodes").isEmpty()
                ? ofNodes
                : ofNodes.withColumns(ofNodes.columns().keeping(test));
    }

    public Assembled read(Path input) {
        Reading ofInput = keeping((role, name) -> role != Role.ID && role != Role.WEIGHT);
        Loaded loaded = intake(input, plan.format(), source -> new DemandIntake(source, ofInput))
                .loaded();
        refuseIdleOptions(input, loaded);
        Ids own = loaded.space.siteIds();
        int ownNodes = loaded.space.size();
        boolean weighed = plan.file("nodes")
                .map(file -> intake(file, Optional.empty(), source -> new WeightsIntake(source, ofNodes, loaded))
                        .hadWeights())
                .orElse(false);
        if (plan.unweighted()) {
            loaded.space = loaded.space.withWeights(
                    Column.wrap(Arrays.stream(loaded.space.weights().toArray())
                            .map(Math::signum)
                            .toArray()));
        }
        if (ofNodes.distances().directed() && loaded.space instanceof Network network) {
            loaded.space = network.directed(plan.travel());
        }
        Optional<NodeLists.Listed> candidates = list("sites", loaded, own);
        Optional<NodeLists.Listed> built = list("existing", loaded, own);
        Optional<NodeLists.Listed> excluded = list("exclude", loaded, own);
        refuseIdleColumns(input, loaded);
        Optional<StreetNetwork> streets = plan.file("roads").map(file -> alongRoads(file, input, loaded, ownNodes));
        if (plan.unit().isPresent() && loaded.unit.isPresent() && !plan.unit().equals(loaded.unit)) {
            throw Faults.in(
                    input.toString(),
                    "`unit` is " + plan.unit().get() + ", but the distances are in " + loaded.unit.get()
                            + "; leave it out, since it converts nothing and a distance such as 500m carries its own unit");
        }
        loaded.unit = plan.unit().or(() -> loaded.unit);
        Stream.concat(candidates.stream(), built.stream()).forEach(list -> warnOfIdleGroups(list, loaded));
        Sites nodes = own.size() == loaded.space.siteIds().size()
                ? Sites.nodes()
                : Sites.of(IntStream.range(0, own.size()).toArray());
        Optional<Sites> sites = plan.where()
                .map(where -> named(where, nodes, loaded, streets))
                .or(() -> candidates
                        .map(NodeLists.Listed::sites)
                        .or(() -> loaded.leaves)
                        .map(Sites::of));
        Optional<Sites> allowed = excluded.map(barred -> sites.orElse(nodes).without(Sites.of(barred.sites())))
                .or(() -> sites);
        Joining joining = new Joining(input, loaded, ownNodes, candidates, built, ofNodes.wanted());
        return new Assembled(
                loaded,
                own.size(),
                allowed,
                built.map(NodeLists.Listed::sites).orElse(new int[0]),
                joining.twinsOfExisting(),
                joining.siteValues(),
                joining.demandValues(),
                joining.names(),
                joining.groups(),
                streets,
                weighed,
                ofNodes.notes(),
                node -> node);
    }

    private Sites named(String where, Sites nodes, Loaded loaded, Optional<StreetNetwork> streets) {
        if (where.equals("anywhere") && (plan.file("exclude").isPresent() || streets.isPresent())) {
            throw new InputException(
                    "`sites` anywhere does not go with `exclude` or `roads`; choose among nodes or a list of sites");
        }
        return switch (where) {
            case "nodes" -> nodes;
            case "leaves" -> loaded.leaves.map(Sites::of).orElse(Sites.leaves());
            case "anywhere" -> Sites.anywhere();
            default ->
                Sites.of(streets.orElseThrow(() -> new InputException(
                                "`sites` junctions needs `roads`; on a network of your own, give `sites` nodes"))
                        .junctions());
        };
    }

    private Optional<NodeLists.Listed> list(String purpose, Loaded loaded, Ids own) {
        return plan.file(purpose)
                .map(file -> intake(
                                file, Optional.empty(), source -> new ListIntake(source, ofLists, loaded, own, purpose))
                        .listed());
    }

    private StreetNetwork alongRoads(Path file, Path input, Loaded loaded, int ownNodes) {
        if (!(loaded.space instanceof PointSet points) || points.dimension() != 2) {
            throw Faults.in(
                    input.toString(),
                    "`roads` needs places on a map, and this " + loaded.format
                            + " input has none; give points or a raster");
        }
        Roads roads = (Roads) once.get(List.of(file), ofLists.settings(), () -> {
            int before = ofLists.notes().warnings().size();
            RoadIntake read = intake(file, Optional.empty(), source -> new RoadIntake(source, ofLists));
            return new Roads(
                    read.streets(),
                    read.frame(),
                    ofLists.notes().warnings().stream().skip(before).toList());
        });
        roads.warnings().forEach(ofLists::warn);
        return StreetNetwork.join(
                roads.streets().copy(), roads.frame(), file.toString(), loaded, ownNodes, plan.travel(), ofLists);
    }

    /** A space checks itself as it is built, and what it objects to is a fault of the file. */
    private <T extends Intake> T intake(Path file, Optional<String> format, Function<Source, T> purpose) {
        return Source.read(file, plan.encoding(), ofNodes::warn, source -> {
            T intake = purpose.apply(source);
            try {
                intake.readAs(format.map(formats::named).orElseGet(() -> formats.of(intake)));
            } catch (IllegalArgumentException refused) {
                throw source.fault(String.valueOf(refused.getMessage()));
            }
            return intake;
        });
    }

    private void warnOfIdleGroups(NodeLists.Listed list, Loaded loaded) {
        list.attributes()
                .groups()
                .ifPresent(groups -> IntStream.range(0, groups.size())
                        .filter(row -> !groups.get(row).isEmpty()
                                && loaded.attributes
                                        .groups()
                                        .filter(own -> own.indexOf(groups.get(row)) < 0)
                                        .isPresent())
                        .findFirst()
                        .ifPresent(row ->
                                ofLists.warn(list.attributes().placeOfRow().apply(row) + ": no demand has the group "
                                        + Faults.show(groups.get(row))
                                        + ", so this row and any like it are not used; check the spelling")));
    }

    private void refuseIdleColumns(Path input, Loaded loaded) {
        plan.columns().forEach((role, name) -> {
            if (!used.contains(role)) {
                throw Faults.in(
                        input.toString(),
                        "`columns` names " + role + "=" + name + ", but " + loaded.format
                                + " input has no such role; leave it out, or give the `nodes` file that it means");
            }
        });
    }

    private void refuseIdleOptions(Path input, Loaded loaded) {
        Reading.Distances distances = ofNodes.distances();
        boolean forPoints = distances.metric().isPresent()
                || !distances.torus().isEmpty()
                || distances.rounding().isPresent();
        if (forPoints && (loaded.space.measure().isEmpty() || loaded.format.equals("pmedcap"))) {
            throw Faults.in(
                    input.toString(),
                    "`metric`, `rounding` and `torus` are for points, but this " + loaded.format
                            + " input has distances of its own; leave them out, or give "
                            + (loaded.format.equals("tsplib") ? "`metric` to use its coordinates" : "`format` points"));
        }
        if (ofNodes.tree().isPresent() && loaded.leaves.isEmpty()) {
            throw Faults.in(
                    input.toString(),
                    "`tree` is for Newick and NEXUS files, but this is " + loaded.format + "; leave it out");
        }
        if (distances.directed() && !(loaded.space instanceof Network) && !distances.alongRoads()) {
            throw Faults.in(
                    input.toString(), "`directed` is for edges, but this is " + loaded.format + " input; leave it out");
        }
        if (!distances.alongRoads()
                && (ofNodes.settings().containsKey("mode") || ofNodes.settings().containsKey("cost"))) {
            throw new InputException("`mode` and `cost` are about streets; give `roads` too, or leave them out");
        }
        if (plan.travel() == Travel.FROM_FACILITY && !distances.directed() && !distances.alongRoads()) {
            ofNodes.warn(
                    "`travel` changes nothing without `directed` or `roads`; a cost table's rows are always the demand");
        }
    }
}
