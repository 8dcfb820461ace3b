package dev.locus.io.internal.intake;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.MedianProblem;
import dev.locus.api.Network;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Terrain;
import dev.locus.api.Travel;
import dev.locus.api.Unit;
import dev.locus.io.DecimalMark;
import dev.locus.io.InputException;
import dev.locus.io.internal.format.table.Costs;
import dev.locus.io.internal.format.table.NodeLists;
import dev.locus.io.internal.read.FileSettings;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.terrain.Landscape;
import dev.locus.io.internal.terrain.Placing;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Notes;
import dev.locus.io.internal.zone.Zones;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the files of one study, each in its turn, and puts them together. */
public final class Assembly {
    private final Plan plan;
    private final StudyFiles files;
    private final TerrainAssembly travel;
    private final Notes notes;

    /** What the user said.
     *
     * @param files by the option that names each, such as nodes, sites or roads
     * @param columns the choices that name no file
     * @param settings as {@link FileSettings} takes them; a choice of columns for one file is among them, under its role
     * @param where nodes, leaves, anywhere, junctions or cells, in place of a file of sites
     */
    public record Plan(
            Map<String, Path> files,
            Map<Role, String> columns,
            Map<String, String> settings,
            Optional<String> where,
            Optional<SiteTerms.Quota> quota,
            Reading.Distances distances,
            Reading.Wanted wanted,
            Optional<DecimalMark> decimalMark,
            Travel travel,
            boolean unweighted,
            boolean skipBadRows) {
        Optional<Path> file(String purpose) {
            return Optional.ofNullable(files.get(purpose));
        }
    }

    /** Reads files, unless another job has read them with the same options. */
    public interface Once {
        Object get(Collection<Path> files, Object options, Supplier<Object> read);
    }

    public Assembly(Plan plan, int threads, Formats formats, Once once) {
        this.plan = plan;
        files = new StudyFiles(plan, threads, formats, once);
        travel = new TerrainAssembly(files);
        notes = files.notes;
    }

    public Assembled read(Path input) {
        travel.requireFit();
        Loaded loaded = files.shared(
                        Loaded.class,
                        Map.of("input", input),
                        List.of(
                                plan.columns(),
                                plan.distances(),
                                plan.wanted(),
                                plan.skipBadRows(),
                                plan.file("nodes").isPresent()),
                        own -> own.read(input, "input", DemandIntake::new).loaded())
                .copy();
        IdleOptions idle = new IdleOptions(plan, input, loaded, notes);
        idle.ofTheInput(files.reading("input"));
        Ids own = loaded.space.siteIds();
        boolean weighed = files.read("nodes", (source, reading) -> new WeightsIntake(source, reading, loaded))
                .map(WeightsIntake::hadWeights)
                .orElse(false);
        warnOfIdleDemand(input, loaded);
        if (plan.unweighted()) {
            loaded.space = loaded.space.withWeights(
                    Column.wrap(Arrays.stream(loaded.space.weights().toArray())
                            .map(Math::signum)
                            .toArray()));
        }
        if (plan.distances().directed() && loaded.space instanceof Network network) {
            loaded.space = network.directed(plan.travel());
        }
        if (plan.distances().travelled()) {
            requireAMap(input, loaded);
        }
        Optional<Landscape> landscape = travel.landscape(loaded.system);
        Optional<Placing> placing = landscape.map(found -> new Placing(found, loaded, notes));
        int ownNodes = loaded.space.size();
        ListIntake.Known known = new ListIntake.Known(
                own,
                loaded.attributes.names().filter(names -> !(loaded.space instanceof CostTable)),
                loaded.space instanceof CostTable ? loaded.demandPlaces : loaded.space.axes());
        Optional<NodeLists.Listed> candidates = list("sites", loaded, known);
        Optional<NodeLists.Listed> built = list("existing", loaded, andSites(known, candidates, loaded, false));
        Optional<NodeLists.Listed> kept =
                list("keep", loaded, andSites(andSites(known, candidates, loaded, false), built, loaded, true));
        Optional<NodeLists.Listed> required = list("require", loaded, andSites(known, candidates, loaded, true))
                .map(list -> amongTheSites(list, candidates, ownNodes, loaded));
        Optional<NodeLists.Listed> excluded = list("exclude", loaded, andSites(known, candidates, loaded, true));
        Optional<NodeLists.Listed> rivals = list("rivals", loaded, andSites(known, candidates, loaded, false));
        Optional<StreetNetwork> streets = plan.file("roads")
                .filter(file -> landscape.isEmpty())
                .map(file -> alongRoads(file, loaded, ownNodes, candidates));
        placing.filter(any -> plan.where().equals(Optional.of("cells"))).ifPresent(Placing::addEveryCell);
        Stream.concat(candidates.stream(), built.stream()).forEach(list -> warnOfIdleGroups(list, loaded));
        Sites nodes = own.size() == loaded.space.siteIds().size()
                ? Sites.nodes()
                : Sites.of(IntStream.range(0, own.size()).toArray());
        Optional<Sites> sites = plan.where()
                .map(where -> named(where, nodes, loaded, streets, placing))
                .or(() -> candidates
                        .map(NodeLists.Listed::sites)
                        .or(() -> loaded.leaves)
                        .map(Sites::of))
                .or(() -> placing.map(Placing::inhabited));
        Optional<Sites> offered = required.map(list -> withRequired(sites.orElse(nodes), list, loaded))
                .or(() -> sites);
        Optional<Sites> allowed = excluded.map(barred -> offered.orElse(nodes).without(Sites.of(barred.sites())))
                .or(() -> offered);
        placing.ifPresent(places -> {
            Map<String, int[]> facilities = new LinkedHashMap<>();
            facilities.put("sites", members(offered.orElse(nodes), loaded));
            built.ifPresent(list -> facilities.put("existing facilities", list.sites()));
            rivals.ifPresent(list -> facilities.put("rivals", list.sites()));
            places.finish(facilities, plan.travel());
        });
        settleUnit(input, loaded);
        Joining joining = new Joining(input, loaded, ownNodes, candidates, built, required, notes, plan.wanted());
        int[] existing = built.map(NodeLists.Listed::sites).orElse(new int[0]);
        long doubled = existing.length - Arrays.stream(existing).distinct().count();
        if (doubled > 0) {
            notes.warn(plan.file("existing").orElseThrow() + ": " + doubled
                    + " of its rows are at the site of an earlier one, and a site counts as one facility");
        }
        if (loaded.space instanceof CostTable table) {
            loaded.space = joining.onTheMap(table);
        }
        Optional<Zones> zones = new ZoneAssembly(files, loaded, joining).read();
        IntFunction<String> groupOf = zones.filter(any -> plan.file("zones").isPresent()
                        && plan.wanted().siteGroup().equals(Optional.of("zone")))
                .<IntFunction<String>>map(
                        areas -> site -> areas.nameOf(areas.ofPlace().applyAsInt(loaded.space.site(site), site)))
                .orElseGet(joining::siteGroups);
        SiteTerms terms = new SiteTerms(
                groupOf,
                quotas(groupOf, allowed.orElse(nodes), loaded),
                required.map(NodeLists.Listed::sites).orElse(new int[0]),
                kept.map(list -> among(existing, list, loaded)).orElse(new int[0]));
        idle.ofAllFiles(files.used, files.asked);
        Map<String, Path> all = new LinkedHashMap<>(Map.of("input", input));
        all.putAll(new TreeMap<>(plan.files()));
        return new Assembled(
                loaded,
                own.size(),
                allowed,
                existing,
                joining.twinsOfExisting(),
                rivals.map(joining::rivals),
                joining.siteValues(),
                joining.demandValues(),
                joining.names(),
                joining.groups(),
                terms,
                zones,
                joining.ownData(),
                all,
                streets,
                landscape,
                weighed,
                notes,
                node -> node);
    }

    /** A required place that came by its coordinates is the candidate at those very coordinates, if there is one. */
    private static NodeLists.Listed amongTheSites(
            NodeLists.Listed required, Optional<NodeLists.Listed> candidates, int ownNodes, Loaded loaded) {
        if (!(loaded.space instanceof PointSet points) || required.places().isEmpty()) {
            return required;
        }
        Map<List<Double>, Integer> siteAt = new HashMap<>();
        Arrays.stream(required.sites()).forEach(site -> siteAt.putIfAbsent(ListIntake.at(points.axes(), site), site));
        candidates
                .map(list -> Arrays.stream(list.sites()))
                .orElseGet(() -> IntStream.range(0, ownNodes))
                .forEach(site -> siteAt.computeIfPresent(
                        ListIntake.at(points.axes(), site), (place, known) -> Math.min(known, site)));
        return new NodeLists.Listed(
                Arrays.stream(required.sites())
                        .map(site -> requireNonNull(siteAt.get(ListIntake.at(points.axes(), site))))
                        .toArray(),
                required.attributes(),
                required.places());
    }

    private static Sites withRequired(Sites sites, NodeLists.Listed required, Loaded loaded) {
        return sites.equals(Sites.anywhere())
                ? sites
                : Sites.of(IntStream.concat(Arrays.stream(members(sites, loaded)), Arrays.stream(required.sites()))
                        .toArray());
    }

    private static int[] members(Sites sites, Loaded loaded) {
        return MedianProblem.of(loaded.space, 1).withSites(sites).sites();
    }

    /** Returns the existing facilities that a list names, by themselves or by a node at their very place. */
    private int[] among(int[] existing, NodeLists.Listed kept, Loaded loaded) {
        IntFunction<Object> placeOf = site -> loaded.space instanceof PointSet || loaded.space instanceof Terrain
                ? ListIntake.at(loaded.space.axes(), site)
                : site;
        Set<Object> built = Arrays.stream(existing).mapToObj(placeOf).collect(Collectors.toSet());
        for (int site : kept.sites()) {
            if (!built.contains(placeOf.apply(site))) {
                throw Faults.in(
                        plan.file("keep").orElseThrow().toString(),
                        Faults.show(loaded.space.siteIds().get(site))
                                + " has no existing facility to keep; list only those of `existing`");
            }
        }
        // Of two facilities at one place, one that is named itself stays alone.
        Set<Integer> named = Arrays.stream(kept.sites()).boxed().collect(Collectors.toSet());
        Set<Integer> facilities = Arrays.stream(existing).boxed().collect(Collectors.toSet());
        Set<Object> places = named.stream()
                .filter(site -> !facilities.contains(site))
                .map(placeOf::apply)
                .collect(Collectors.toSet());
        return Arrays.stream(existing)
                .filter(site -> named.contains(site) || places.contains(placeOf.apply(site)))
                .toArray();
    }

    private Map<String, SiteTerms.Quota> quotas(IntFunction<String> groupOf, Sites sites, Loaded loaded) {
        if (plan.wanted().siteGroup().isPresent()
                != (plan.quota().isPresent() || plan.file("quota").isPresent())) {
            throw new InputException(
                    "`group` names the column of the groups and `quota` says how many each gets; give both, as in `group` district `quota` 1..3");
        }
        if (plan.wanted().siteGroup().isEmpty()) {
            return Map.of();
        }
        long without = Arrays.stream(members(sites, loaded))
                .filter(site -> groupOf.apply(site).isEmpty())
                .count();
        if (without > 0) {
            notes.warn(without + " candidate sites have no "
                    + plan.wanted().siteGroup().get() + ", so no quota holds for them");
        }
        return plan.quota().map(every -> Map.of("", every)).orElseGet(() -> {
            Set<String> groups = IntStream.range(0, loaded.space.siteIds().size())
                    .mapToObj(groupOf)
                    .filter(group -> !group.isEmpty())
                    .collect(Collectors.toCollection(TreeSet::new));
            return files.read(
                            plan.file("quota").orElseThrow(),
                            "quota",
                            (source, reading) -> new QuotaIntake(source, reading, groups))
                    .quotas();
        });
    }

    private Sites named(
            String where, Sites nodes, Loaded loaded, Optional<StreetNetwork> streets, Optional<Placing> placing) {
        if (where.equals("anywhere")
                && (plan.file("exclude").isPresent() || plan.distances().travelled())) {
            throw new InputException(
                    "`sites` anywhere does not go with `exclude`, `roads` or a terrain; choose among nodes or a list of sites");
        }
        return switch (where) {
            case "nodes" -> nodes;
            case "leaves" -> loaded.leaves.map(Sites::of).orElse(Sites.leaves());
            case "anywhere" -> Sites.anywhere();
            case "cells" ->
                placing.orElseThrow(() -> new InputException(
                                "`sites` cells needs `friction`, `speed` or `landcover`; otherwise give `sites` nodes"))
                        .everyCell();
            default ->
                Sites.of(streets.orElseThrow(
                                () -> new InputException(
                                        "`sites` junctions needs `roads` and no terrain; on a network of your own, give `sites` nodes"))
                        .junctions());
        };
    }

    private void warnOfIdleDemand(Path input, Loaded loaded) {
        if (loaded.space.weights().max() == 0) {
            notes.warn(
                    plan.file("nodes").orElse(input)
                            + ": all weights are zero, so there is no demand and every plan is as good as any other; is the weight's column right?");
        }
        if (loaded.space instanceof CostTable table) {
            Costs.warnOfUnreached(input.toString(), table, files.reading("input"));
        }
    }

    private void settleUnit(Path input, Loaded loaded) {
        Optional<Unit> given = files.reading("input").settings().get("unit").flatMap(Unit::named);
        if (given.isPresent() && loaded.unit.isPresent() && !given.equals(loaded.unit)) {
            throw Faults.in(
                    input.toString(),
                    "`unit` is " + given.get() + ", but the distances are in " + loaded.unit.get()
                            + "; leave it out, since it converts nothing and a distance such as 500m carries its own unit");
        }
        loaded.unit = given.or(() -> loaded.unit);
    }

    /** Later lists may also name the places that the file of sites added. */
    private static ListIntake.Known andSites(
            ListIntake.Known known, Optional<NodeLists.Listed> candidates, Loaded loaded, boolean sitesFirst) {
        int first = candidates
                .filter(list -> list.sites().length > 0)
                .map(list -> list.sites()[0])
                .orElse(0);
        Ids none = Ids.of(List.of());
        return candidates
                .flatMap(NodeLists.Listed::places)
                .filter(added -> loaded.space instanceof PointSet)
                .map(added -> new ListIntake.Known(
                        new EitherIds(known.ids(), added.ids(), first, sitesFirst),
                        added.attributes()
                                .names()
                                .<Ids>map(names -> new EitherIds(known.names().orElse(none), names, first, sitesFirst))
                                .or(known::names),
                        known.demand()))
                .orElse(known);
    }

    private Optional<NodeLists.Listed> list(String purpose, Loaded loaded, ListIntake.Known known) {
        return files.read(purpose, (source, reading) -> new ListIntake(source, reading, loaded, known))
                .map(ListIntake::listed);
    }

    private void requireAMap(Path input, Loaded loaded) {
        if (!(loaded.space instanceof PointSet points) || points.dimension() != 2) {
            throw Faults.in(
                    input.toString(),
                    (plan.distances().overTerrain() ? "a terrain" : "`roads`") + " needs places on a map, and this "
                            + loaded.format + " input has none; give points or a raster");
        }
    }

    private StreetNetwork alongRoads(Path file, Loaded loaded, int ownNodes, Optional<NodeLists.Listed> candidates) {
        TerrainAssembly.Roads roads = travel.roads();
        int[] ends = {
            ownNodes,
            ownNodes
                    + candidates
                            .flatMap(NodeLists.Listed::places)
                            .map(added -> added.ids().size())
                            .orElse(0),
            loaded.space.size()
        };
        return StreetNetwork.join(
                roads.streets().copy(),
                roads.frame(),
                file.toString(),
                loaded,
                ends,
                plan.travel(),
                files.reading("roads"));
    }

    private void warnOfIdleGroups(NodeLists.Listed list, Loaded loaded) {
        list.attributes()
                .text(plan.wanted().group())
                .ifPresent(groups -> IntStream.range(0, groups.size())
                        .filter(row -> !groups.get(row).isEmpty()
                                && loaded.attributes
                                        .text(plan.wanted().group())
                                        .filter(own -> own.indexOf(groups.get(row)) < 0)
                                        .isPresent())
                        .findFirst()
                        .ifPresent(row ->
                                notes.warn(list.attributes().placeOfRow().apply(row) + ": no demand has the group "
                                        + Faults.show(groups.get(row))
                                        + ", so this row and any like it are not used; check the spelling")));
    }
}
