package dev.locus.io.internal.intake;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.spi.Numbers;
import dev.locus.io.InputException;
import dev.locus.io.internal.format.table.NodeLists;
import dev.locus.io.internal.read.Attributes;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.OwnData;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Notes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Brings what the input and the lists say of their rows to the nodes and sites of the finished space. */
record Joining(
        Path input,
        Loaded loaded,
        int ownNodes,
        Optional<NodeLists.Listed> candidates,
        Optional<NodeLists.Listed> built,
        Optional<NodeLists.Listed> required,
        Notes notes,
        Reading.Wanted wanted) {
    private Stream<NodeLists.Listed> lists() {
        return Stream.of(required, candidates, built).flatMap(Optional::stream);
    }

    /** A candidate's value is in its list, or else in the input. An existing facility need have none. */
    Map<String, double[]> siteValues() {
        Map<String, double[]> values = new HashMap<>();
        for (String name : wanted.ofSites()) {
            double[] bySite = new double[loaded.space.siteIds().size()];
            Arrays.fill(bySite, Double.NaN);
            if (candidates
                    .filter(list -> list.attributes().numbers().containsKey(name))
                    .isPresent()) {
                copy(name, candidates.get().attributes(), candidates.get().sites(), row -> row, true, bySite);
            } else if (loaded.attributes.numbers().containsKey(name)
                    && !(loaded.space instanceof CostTable)
                    && candidates.stream()
                            .flatMapToInt(list -> Arrays.stream(list.sites()))
                            .allMatch(site -> site < ownNodes)) {
                int[] sites = candidates
                        .map(NodeLists.Listed::sites)
                        .or(() -> loaded.leaves)
                        .orElseGet(() -> IntStream.range(0, ownNodes).toArray());
                copy(name, loaded.attributes, sites, row -> sites[row], true, bySite);
            } else if (built.filter(list -> list.attributes().numbers().containsKey(name))
                    .isEmpty()) {
                throw new InputException("neither the file of `sites` nor " + input + " has a column " + name
                        + " for the sites; " + notes.columns() + "add it, or give a number");
            }
            required.filter(list -> list.attributes().numbers().containsKey(name))
                    .ifPresent(list -> {
                        double[] own = copy(
                                name, list.attributes(), list.sites(), row -> row, false, new double[bySite.length]);
                        Arrays.stream(list.sites())
                                .filter(site -> Double.isNaN(bySite[site]))
                                .forEach(site -> bySite[site] = own[site]);
                    });
            built.ifPresent(list -> {
                Arrays.stream(list.sites()).forEach(site -> bySite[site] = Double.NaN);
                if (list.attributes().numbers().containsKey(name)) {
                    copy(name, list.attributes(), list.sites(), row -> row, false, bySite);
                }
            });
            values.put(name, bySite);
        }
        return values;
    }

    /** A rival's value is in its own list, since a site of ours at its place may have another. Columns that the list lacks are left out. */
    Rivals rivals(NodeLists.Listed list) {
        int[] rows = IntStream.range(0, list.sites().length).toArray();
        return new Rivals(
                list.sites(),
                wanted.ofSites().stream()
                        .filter(list.attributes().numbers()::containsKey)
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> copy(
                                        name, list.attributes(), rows, row -> row, false, new double[rows.length]))));
    }

    Map<String, double[]> demandValues() {
        Map<String, double[]> values = new HashMap<>();
        for (String name : wanted.ofDemand()) {
            if (!loaded.attributes.numbers().containsKey(name)) {
                throw new InputException("neither " + input + " nor a file of `nodes` has a column " + name + "; "
                        + notes.columns() + "add it, or correct the name");
            }
            int[] nodes = IntStream.range(0, ownNodes)
                    .filter(node -> loaded.space.weights().get(node) > 0)
                    .toArray();
            values.put(
                    name,
                    copy(name, loaded.attributes, nodes, row -> nodes[row], true, new double[loaded.space.size()]));
        }
        return values;
    }

    private static double[] copy(
            String name, Attributes from, int[] targets, IntUnaryOperator rowOf, boolean required, double[] into) {
        double[] column = requireNonNull(from.numbers().get(name));
        for (int k = 0; k < targets.length; k++) {
            double value = column[rowOf.applyAsInt(k)];
            if (value < 0 || (required && Double.isInfinite(value))) {
                throw Faults.in(
                        from.placeOfRow().apply(rowOf.applyAsInt(k)),
                        name + " is " + (value < 0 ? Numbers.text(value) : "missing")
                                + "; it must be a number of 0 or more");
            }
            into[targets[k]] = Double.isInfinite(value) ? Double.NaN : value;
        }
        return into;
    }

    /** A name that a list gives counts before the input's own. A cost table's sites are not its nodes. */
    Assembled.Names names() {
        Map<Integer, String> listed = ofLists(Attributes::names);
        Optional<Ids> own = loaded.attributes.names();
        IntFunction<String> ofInput =
                node -> node < ownNodes ? own.map(names -> names.get(node)).orElse("") : "";
        boolean table = loaded.space instanceof CostTable;
        IntFunction<String> ofSite =
                site -> listed.containsKey(site) || table ? listed.getOrDefault(site, "") : ofInput.apply(site);
        return new Assembled.Names(node -> node < ownNodes ? ofInput.apply(node) : ofSite.apply(node), ofSite);
    }

    /** Gives a cost table the coordinates of its lists. Its demand's count only if every facility can be drawn with it. */
    CostTable onTheMap(CostTable table) {
        Map<Integer, double[]> places = new HashMap<>();
        List<Column> demand = loaded.demandPlaces;
        if (!demand.isEmpty()
                && table.sitesAreNodes()
                && lists().allMatch(list -> list.places().isEmpty())) {
            IntStream.range(0, table.siteIds().size())
                    .forEach(site -> places.put(
                            site,
                            demand.stream()
                                    .mapToDouble(axis -> axis.get(table.nodeOf(site)))
                                    .toArray()));
        }
        lists().forEach(list -> list.places()
                .ifPresent(at -> IntStream.range(0, list.sites().length)
                        .forEach(row -> places.put(list.sites()[row], at.place(row)))));
        boolean complete = (candidates.isPresent()
                        ? lists().flatMapToInt(list -> Arrays.stream(list.sites()))
                        : IntStream.range(0, table.siteIds().size()))
                .allMatch(places::containsKey);
        return places.isEmpty() ? table : table.withPlaces(complete ? demand : List.of(), places);
    }

    Optional<Assembled.Groups> groups() {
        return wanted.group().map(column -> {
            IntFunction<String> ofNode = textOfNodes(column, "to group by");
            Map<Integer, String> listed = ofLists(attributes -> attributes.text(wanted.group()));
            BitSet shared = new BitSet();
            Stream.concat(candidates.stream(), built.stream())
                    .forEach(list -> Arrays.stream(list.sites()).forEach(shared::set));
            return new Assembled.Groups(
                    ofNode,
                    site -> listed.getOrDefault(
                            site, shared.get(site) || loaded.space instanceof CostTable ? "" : ofNode.apply(site)));
        });
    }

    /** Returns each node's text in a column that the input must have. */
    IntFunction<String> textOfNodes(String column, String purpose) {
        Ids own = loaded.attributes
                .text(Optional.of(column))
                .orElseThrow(() -> new InputException("neither " + input + " nor a file of `nodes` has a column "
                        + column + " " + purpose + "; " + notes.columns() + "correct the name"));
        return node -> node < ownNodes ? own.get(node) : "";
    }

    /** Returns each site's text in a column, from its list or else from the input; nothing where neither has one. */
    IntFunction<String> textOfSites(String column) {
        Map<Integer, String> listed = ofLists(attributes -> attributes.text(Optional.of(column)));
        Optional<Ids> own =
                loaded.attributes.text(Optional.of(column)).filter(texts -> !(loaded.space instanceof CostTable));
        return site -> listed.containsKey(site)
                ? listed.get(site)
                : own.filter(texts -> site < ownNodes)
                        .map(texts -> texts.get(site))
                        .orElse("");
    }

    /** Returns what the input has for each node, and what the lists and the input have for the sites. */
    Assembled.Own ownData() {
        OwnData ofNodes = loaded.attributes.own().by(node -> node < ownNodes ? node : -1);
        List<OwnData> ofSites = new ArrayList<>(loaded.space instanceof CostTable ? List.of() : List.of(ofNodes));
        lists().filter(list -> !list.attributes().own().headers().isEmpty()).forEach(list -> {
            Map<Integer, Integer> rows = new HashMap<>();
            IntStream.range(0, list.sites().length).forEach(row -> rows.put(list.sites()[row], row));
            ofSites.add(list.attributes().own().by(site -> rows.getOrDefault(site, -1)));
        });
        return new Assembled.Own(ofNodes, ofSites);
    }

    /** A site's group for quotas is in its list, or else in the input. */
    IntFunction<String> siteGroups() {

        Optional<Ids> own =
                loaded.attributes.text(wanted.siteGroup()).filter(groups -> !(loaded.space instanceof CostTable));
        boolean amongTheInput = candidates.stream()
                .flatMapToInt(list -> Arrays.stream(list.sites()))
                .allMatch(site -> site < ownNodes);
        if (wanted.siteGroup().isPresent()
                && candidates
                        .flatMap(list -> list.attributes().text(wanted.siteGroup()))
                        .isEmpty()
                && (own.isEmpty() || !amongTheInput)) {
            throw new InputException("neither the file of `sites` nor " + input + " has a column "
                    + wanted.siteGroup().get() + " for the sites; " + notes.columns() + "add it, or correct the name");
        }
        return wanted.siteGroup().map(this::textOfSites).orElse(site -> "");
    }

    private Map<Integer, String> ofLists(Function<Attributes, Optional<Ids>> column) {
        Map<Integer, String> bySite = new HashMap<>();
        lists().forEach(list -> column.apply(list.attributes())
                .ifPresent(texts -> IntStream.range(0, list.sites().length)
                        .forEach(row -> bySite.put(list.sites()[row], texts.get(row)))));
        return bySite;
    }

    /** The sites at the very place of an existing facility that came as a place of its own. */
    int[] twinsOfExisting() {
        if (loaded.space instanceof CostTable) {
            return new int[0];
        }
        List<Column> axes = loaded.space.axes();
        Set<List<Double>> taken = built.stream()
                .flatMapToInt(list -> Arrays.stream(list.sites()))
                .filter(site -> site >= ownNodes)
                .mapToObj(site -> ListIntake.at(axes, site))
                .collect(Collectors.toSet());
        Set<Double> across = taken.stream().map(place -> place.get(0)).collect(Collectors.toSet());
        return IntStream.range(0, taken.isEmpty() ? 0 : loaded.space.size())
                .filter(site ->
                        across.contains(axes.get(0).get(site) + 0.0) && taken.contains(ListIntake.at(axes, site)))
                .toArray();
    }
}
