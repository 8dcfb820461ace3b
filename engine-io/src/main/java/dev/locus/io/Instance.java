package dev.locus.io;

import dev.locus.api.Column;
import dev.locus.api.Constraint;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.Study;
import dev.locus.api.Unit;
import dev.locus.api.rule.SiteRule;
import dev.locus.api.spi.Option;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.intake.Facts;
import dev.locus.io.internal.intake.Grouping;
import dev.locus.io.internal.intake.Rivals;
import dev.locus.io.internal.intake.SiteTerms;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.text.Faults;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A space read from files, with what those files say about the problem. */
public final class Instance implements Study {
    private final Assembled files;
    private final Loaded loaded;

    Instance(Assembled files) {
        this.files = files;
        loaded = files.loaded();
    }

    /** Returns a reader, to be given options and then a file. */
    public static InstanceReader reader() {
        return new InstanceReader();
    }

    Assembled files() {
        return files;
    }

    /** Returns the space. Sites and existing facilities that were given by coordinates follow the input's own points. */
    @Override
    public Space space() {
        return loaded.space;
    }

    /** Returns the input's format. */
    public Format format() {
        return Arrays.stream(Format.values())
                .filter(format -> format.toString().equals(loaded.format))
                .findFirst()
                .orElse(Format.OTHER);
    }

    /** Returns the name of the input's format, which may be a plugin's. */
    public String formatName() {
        return loaded.format;
    }

    /** Returns whether the coordinates are longitude and latitude. */
    public boolean isInDegrees() {
        return loaded.inDegrees || space().measure().equals(Optional.of(Metric.GEO));
    }

    /** Returns the name of the coordinates' reference system, if the file names one that is not in degrees. */
    public Optional<String> projection() {
        return loaded.projection;
    }

    /** Returns the way from the space's x and y to longitude and latitude in WGS 84, if its coordinate system is known. */
    public Optional<UnaryOperator<double[]>> toDegrees() {
        return loaded.system.map(system -> system.to(CoordinateSystem.WGS84)).map(transform -> place -> {
            double[] moved = place.clone();
            transform.accept(moved);
            return moved;
        });
    }

    /** Returns the sites that were asked for or listed, or else a phylogeny's leaves. */
    @Override
    public Optional<Sites> sites() {
        return files.sites();
    }

    @Override
    public Sites nodes() {
        return files.ownSites() == space().siteIds().size()
                ? Sites.nodes()
                : Sites.of(IntStream.range(0, files.ownSites()).toArray());
    }

    /** Returns the leaves as sites. A phylogeny's root is none, even if it has one child. */
    public Sites leaves() {
        return loaded.leaves.map(Sites::of).orElse(Sites.leaves());
    }

    @Override
    public Sites existing() {
        return Sites.of(files.existing());
    }

    @Override
    public Sites twinsOfExisting() {
        return Sites.of(files.twinsOfExisting());
    }

    @Override
    public List<SiteRule> rules() {
        return files.terms()
                .rules(site -> siteName(site).orElseGet(() -> space().siteIds().get(site)));
    }

    @Override
    public Sites kept() {
        return Sites.of(files.terms().kept());
    }

    @Override
    public Optional<int[]> rivals() {
        return files.rivals().map(rivals -> rivals.sites().clone());
    }

    @Override
    public double[] valuesOfRivals(String column) {
        Rivals rivals = files.rivals().orElseThrow(() -> new IllegalArgumentException("no `rivals` were read"));
        double[] values = rivals.values().get(column);
        for (int k = 0; k < rivals.sites().length; k++) {
            if (values == null || Double.isNaN(values[k])) {
                throw new IllegalArgumentException(
                        "the rival at " + space().siteIds().get(rivals.sites()[k]) + " has no " + column
                                + "; give every row of the file of `rivals` a value in that column");
            }
        }
        return values == null ? new double[0] : values.clone();
    }

    /**
     * Returns the same instance with decisions about single sites, which are named by their ids. No file is read again.
     *
     * @param required candidate sites that must get a new facility
     * @param vetoed candidate sites that must not
     * @param closing the only existing facilities that may close; if it is empty, those that could close before still may
     * @throws InputException if an id is not that of such a site
     */
    public Instance deciding(List<String> required, List<String> vetoed, List<String> closing) {
        Sites candidates = sites().orElseGet(this::nodes);
        int[] all = candidates();
        int[] open = among(all, required, "require-site", "candidate site");
        int[] barred = among(all, vetoed, "veto-site", "candidate site");
        requireASiteBeside(barred, "veto-site");
        int[] shut = among(files.existing(), closing, "close-site", "existing facility");
        SiteTerms terms = files.terms();
        return new Instance(files.with(
                open.length + barred.length == 0 ? sites() : Optional.of(candidates.without(Sites.of(barred))),
                files.existing(),
                new SiteTerms(
                        terms.groupOf(),
                        terms.quotas(),
                        IntStream.concat(Arrays.stream(terms.required()), Arrays.stream(open))
                                .distinct()
                                .toArray(),
                        shut.length == 0
                                ? terms.kept()
                                : Arrays.stream(files.existing())
                                        .filter(site -> Arrays.stream(shut).noneMatch(other -> other == site))
                                        .toArray())));
    }

    /**
     * Returns the same instance as if some existing facilities were not there, for a question that cannot close any. Their places are no candidates.
     *
     * @throws InputException if an id is not that of an existing facility
     */
    public Instance withoutExisting(List<String> ids) {
        int[] gone = among(files.existing(), ids, "close-site", "existing facility");
        requireASiteBeside(gone, "close-site");
        return new Instance(files.with(
                sites().filter(Sites.anywhere()::equals)
                        .or(() -> Optional.of(sites().orElseGet(this::nodes).without(Sites.of(gone)))),
                Arrays.stream(files.existing())
                        .filter(site -> Arrays.binarySearch(gone, site) < 0)
                        .toArray(),
                files.terms()));
    }

    private void requireASiteBeside(int[] barred, String option) {
        if (Arrays.stream(candidates()).allMatch(site -> Arrays.binarySearch(barred, site) >= 0)) {
            throw new InputException("`" + option + "` leaves no candidate site; add one to `sites`");
        }
    }

    private int[] candidates() {
        return MedianProblem.of(space(), 1)
                .withSites(sites().orElseGet(this::nodes))
                .sites();
    }

    /**
     * Returns the id of the candidate site that is nearest to a place in a straight line. The place is a longitude and a latitude if the coordinate
     * system is known, and else in the input's own coordinates.
     *
     * @throws InputException if no candidate site has coordinates
     */
    public String candidateNear(double x, double y) {
        double[] place = {x, y};
        loaded.system.ifPresent(system -> CoordinateSystem.WGS84.to(system).accept(place));
        boolean degrees = isInDegrees();
        double narrowing = degrees ? Math.cos(Math.toRadians(place[1])) : 1;
        double least = Double.POSITIVE_INFINITY;
        int nearest = -1;
        for (int site : candidates()) {
            double[] at = space().site(site).coordinates();
            double across = at.length == 0
                    ? Double.NaN
                    : degrees ? Math.IEEEremainder(at[0] - place[0], 360) : at[0] - place[0];
            double distance = Math.hypot(narrowing * across, at.length < 2 ? 0 : at[1] - place[1]);
            if (distance < least) {
                least = distance;
                nearest = site;
            }
        }
        if (nearest < 0) {
            throw new InputException("the candidate sites have no coordinates; name one by its id");
        }
        return space().siteIds().get(nearest);
    }

    private int[] among(int[] sites, List<String> ids, String option, String what) {
        Map<String, Integer> found = new HashMap<>();
        Set<String> wanted = Set.copyOf(ids);
        for (int k = 0; k < sites.length && found.size() < wanted.size(); k++) {
            String id = space().siteIds().get(sites[k]);
            if (wanted.contains(id)) {
                found.putIfAbsent(id, sites[k]);
            }
        }
        for (String id : ids) {
            if (!found.containsKey(id)) {
                throw new InputException("`" + option + "` is " + Faults.show(id) + ", which is the id of no " + what
                        + (sites.length == 0
                                ? ""
                                : "; their ids are like "
                                        + Faults.show(space().siteIds().get(sites[0]))));
            }
        }
        return found.values().stream().mapToInt(site -> site).sorted().toArray();
    }

    /** Returns whether several of its {@link #groups()} may use one site or existing facility. */
    public boolean groupsShareSites() {
        return files.groups().isPresent() && new Grouping(files, nodes()).sharesSites();
    }

    @Override
    public OptionalInt p() {
        return loaded.p;
    }

    @Override
    public Optional<Unit> unit() {
        return loaded.unit;
    }

    @Override
    public List<Constraint> constraints() {
        return loaded.constraints;
    }

    @Override
    public double[] values(String column, Option.Rows rows) {
        double[] values = (rows == Option.Rows.SITES ? files.siteValues() : files.demandValues()).get(column);
        if (values == null) {
            throw new IllegalArgumentException("the column " + column + " was not read; name it to the reader first");
        }
        return values.clone();
    }

    /** A phylogeny's weights only mark its leaves, so they give way to demand along edges; a user's weights do not. */
    @Override
    public Space alongEdges() {
        if (files.weighed()) {
            throw new IllegalArgumentException(
                    "`demand` edges is unweighted, but `nodes` gives weights; leave one of them out");
        }
        return loaded.leaves.isPresent() ? space().withWeights(Column.filled(space().size(), 1)) : space();
    }

    /** Returns a node's name, where its file has names beside or in place of ids. */
    public Optional<String> name(int node) {
        return Optional.of(files.names().ofNode().apply(node)).filter(name -> !name.isEmpty());
    }

    @Override
    public Optional<String> siteName(int site) {
        return Optional.of(files.names().ofSite().apply(site)).filter(name -> !name.isEmpty());
    }

    /** Returns what was assumed or dropped while reading. */
    public List<String> warnings() {
        return files.notes().warnings();
    }

    /** Returns what was understood, by name: numbers and texts, and maps of those. */
    public Map<String, Object> facts() {
        return Facts.of(files);
    }

    /** Returns what makes each group's own instance, in the order of the groups' first rows. There are none unless the reader grouped. */
    public Map<String, Supplier<Instance>> groups() {
        Map<String, Supplier<Instance>> groups = new LinkedHashMap<>();
        files.groups()
                .map(present -> new Grouping(files, nodes()))
                .ifPresent(grouping ->
                        grouping.names().forEach(name -> groups.put(name, () -> new Instance(grouping.of(name)))));
        return groups;
    }
}
