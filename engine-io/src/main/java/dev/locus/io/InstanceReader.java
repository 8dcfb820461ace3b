package dev.locus.io;

import dev.locus.api.Column;
import dev.locus.api.Metric;
import dev.locus.api.PointSet;
import dev.locus.api.Rounding;
import dev.locus.api.Space;
import dev.locus.io.internal.format.Formats;
import dev.locus.io.internal.format.Loaded;
import dev.locus.io.internal.format.NodeLists;
import dev.locus.io.internal.format.Reading;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Says how to read an {@link Instance}; whatever is not said is detected. Not thread-safe. */
public final class InstanceReader {
    private final Map<Role, String> columns = new EnumMap<>(Role.class);
    private Optional<Format> format = Optional.empty();
    private Optional<Path> nodes = Optional.empty();
    private Optional<Path> sites = Optional.empty();
    private Optional<Path> existing = Optional.empty();
    private Optional<Metric> metric = Optional.empty();
    private Optional<Rounding> rounding = Optional.empty();
    private Optional<Charset> encoding = Optional.empty();
    private Optional<DecimalMark> decimalMark = Optional.empty();
    private OptionalInt tree = OptionalInt.empty();
    private List<Double> torus = List.of();
    private boolean zeroNegativeLengths;
    private boolean unweighted;
    private int threads = Runtime.getRuntime().availableProcessors();

    InstanceReader() {}

    /** Overrides the detection of the input's format. */
    public InstanceReader format(Format format) {
        this.format = Optional.of(format);
        return this;
    }

    /** Takes the weights from a table of {@code id,weight}. */
    public InstanceReader nodes(Path file) {
        nodes = Optional.of(file);
        return this;
    }

    /** Takes the candidate sites from a list of ids, or of coordinates, which then become places of their own. */
    public InstanceReader sites(Path file) {
        sites = Optional.of(file);
        return this;
    }

    /** Takes the existing facilities from such a list. */
    public InstanceReader existing(Path file) {
        existing = Optional.of(file);
        return this;
    }

    /** Says which column, by name or by number from 1, has a role such as {@code from} or {@code weight}. */
    public InstanceReader column(String role, String nameOrNumber) {
        columns.put(
                Role.named(role)
                        .orElseThrow(() -> new InputException("unknown column role " + role + "; the roles are "
                                + Arrays.stream(Role.values())
                                        .map(Role::toString)
                                        .collect(Collectors.joining(", ")))),
                nameOrNumber);
        return this;
    }

    /** Sets the metric of points. */
    public InstanceReader metric(Metric metric) {
        this.metric = Optional.of(metric);
        return this;
    }

    /** Sets the rounding of Euclidean distances. */
    public InstanceReader rounding(Rounding rounding) {
        this.rounding = Optional.of(rounding);
        return this;
    }

    /** Makes Manhattan distances wrap around, with one size per axis. */
    public InstanceReader torus(double... periods) {
        torus = Arrays.stream(periods).boxed().toList();
        return this;
    }

    /** Sets the encoding of files that have no byte-order mark. */
    public InstanceReader encoding(Charset encoding) {
        this.encoding = Optional.of(encoding);
        return this;
    }

    /** Settles how a table's numbers such as 1,200 are read. */
    public InstanceReader decimalMark(DecimalMark mark) {
        decimalMark = Optional.of(mark);
        return this;
    }

    /** Chooses one of a file's trees, counted from 1. */
    public InstanceReader tree(int number) {
        tree = OptionalInt.of(number);
        return this;
    }

    /** Says whether a negative length counts as 0 rather than as an error. */
    public InstanceReader zeroNegativeLengths(boolean zero) {
        zeroNegativeLengths = zero;
        return this;
    }

    /** Says whether every positive weight counts as 1. */
    public InstanceReader unweighted(boolean unweighted) {
        this.unweighted = unweighted;
        return this;
    }

    /** Sets how many threads may read a large file. */
    public InstanceReader threads(int threads) {
        if (threads < 1) {
            throw new InputException("threads is " + threads + "; it must be 1 or more");
        }
        this.threads = threads;
        return this;
    }

    /**
     * Reads a file, or standard input for the path {@code -}. A compressed file is read directly.
     *
     * @throws InputException if any of the files cannot be used
     */
    public Instance read(Path input) {
        List<String> warnings = new ArrayList<>();
        Set<Role> used = EnumSet.noneOf(Role.class);
        Columns all = new Columns(columns, used);
        Table.Options tables = new Table.Options(decimalMark, threads, warnings::add);
        Reading ofNodes = new Reading(all, tables, metric, rounding, torus, zeroNegativeLengths, tree);
        Reading ofInput = ofNodes.withColumns(
                all.keeping((role, name) -> nodes.isEmpty() || (role != Role.ID && role != Role.WEIGHT)));
        Reading ofLists = ofNodes.withColumns(all.keeping((role, name) -> nodes.isEmpty() || !Columns.isNumber(name)));

        Loaded loaded = open(input, warnings, source -> Formats.read(source, format, ofInput));
        refuseIdleOptions(input, loaded);
        Space given = loaded.space();
        Space space = nodes.map(file -> open(
                        file, warnings, source -> given.withWeights(NodeLists.weights(source, given.ids(), ofNodes))))
                .orElse(given);
        if (unweighted) {
            space = space.withWeights(Column.wrap(
                    Arrays.stream(space.weights().toArray()).map(Math::signum).toArray()));
        }
        Optional<NodeLists.Listed> candidates = readList(sites, space, loaded, ofLists, warnings);
        space = candidates.map(NodeLists.Listed::space).orElse(space);
        Optional<NodeLists.Listed> built = readList(existing, space, loaded, ofLists, warnings);
        space = built.map(NodeLists.Listed::space).orElse(space);
        for (Map.Entry<Role, String> choice : columns.entrySet()) {
            if (!used.contains(choice.getKey())) {
                throw Faults.in(
                        input.toString(),
                        "--columns names " + choice.getKey() + "=" + choice.getValue() + ", but " + loaded.format()
                                + " input has no such role; leave it out, or give the --nodes file that it means");
            }
        }
        return new Instance(
                space, loaded, candidates.map(NodeLists.Listed::sites), built.map(NodeLists.Listed::sites), warnings);
    }

    private Optional<NodeLists.Listed> readList(
            Optional<Path> list, Space space, Loaded loaded, Reading reading, List<String> warnings) {
        return list.map(file -> open(
                file,
                warnings,
                source -> NodeLists.sites(source, space, loaded.space().siteIds(), loaded.inDegrees(), reading)));
    }

    /** A space checks itself as it is built, and what it objects to is a fault of the file. */
    private <T> T open(Path file, List<String> warnings, Source.Use<T> use) {
        return Source.read(file, encoding, warnings::add, source -> {
            try {
                return use.apply(source);
            } catch (IllegalArgumentException refused) {
                throw source.fault(String.valueOf(refused.getMessage()));
            }
        });
    }

    private void refuseIdleOptions(Path input, Loaded loaded) {
        boolean forPoints = metric.isPresent() || !torus.isEmpty() || rounding.isPresent();
        if (forPoints && !(loaded.space() instanceof PointSet)) {
            throw Faults.in(
                    input.toString(),
                    "--metric, --round and --torus are for points, but this " + loaded.format()
                            + " input has distances of its own; leave them out, or give "
                            + (loaded.format() == Format.TSPLIB ? "--metric to use its coordinates" : "--as points"));
        }
        if (tree.isPresent() && loaded.format() != Format.NEWICK) {
            throw Faults.in(
                    input.toString(),
                    "--tree is for Newick and NEXUS files, but this is " + loaded.format() + "; leave it out");
        }
    }
}
