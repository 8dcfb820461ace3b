package dev.locus.io;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Metric;
import dev.locus.api.Rounding;
import dev.locus.api.Travel;
import dev.locus.api.Unit;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import dev.locus.core.Engine;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.crs.UnknownSystemException;
import dev.locus.io.internal.intake.Assembly;
import dev.locus.io.internal.intake.Formats;
import dev.locus.io.internal.intake.SiteTerms;
import dev.locus.io.internal.intake.TerrainAssembly;
import dev.locus.io.internal.read.FileSettings;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Role;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says how to read an {@link Instance}; whatever is not said is detected. Not thread-safe. */
public final class InstanceReader {
    /** The words that {@link #sitesAt} takes. */
    public static final List<String> PLACES = List.of("nodes", "leaves", "anywhere", "junctions", "cells");

    /** The files of a study, as {@link #fileSetting} and {@link #column} name them. */
    public static final List<String> FILES = List.of(
            "input",
            "nodes",
            "sites",
            "existing",
            "exclude",
            "roads",
            "require",
            "keep",
            "quota",
            "rivals",
            "friction",
            "speed",
            "landcover",
            "speeds",
            "elevation",
            "barriers",
            "zones");

    private final Map<Role, String> columns = new EnumMap<>(Role.class);
    private final Map<String, Path> files = new HashMap<>();
    private final Map<String, String> settings = new HashMap<>();
    private final Map<Option.Rows, Set<String>> further =
            Map.of(Option.Rows.SITES, new TreeSet<>(), Option.Rows.DEMAND, new TreeSet<>());

    private Optional<String> where = Optional.empty();

    private Optional<String> group = Optional.empty();
    private Optional<String> siteGroup = Optional.empty();
    private Optional<String> zone = Optional.empty();
    private boolean ownData;
    private Optional<SiteTerms.Quota> quota = Optional.empty();

    private Optional<Supplier<Engine>> engine = Optional.empty();
    private Travel travel = Travel.TO_FACILITY;
    private boolean directed;
    private Optional<SharedFiles> shared = Optional.empty();
    private Optional<Metric> metric = Optional.empty();
    private Optional<Rounding> rounding = Optional.empty();

    private Optional<DecimalMark> decimalMark = Optional.empty();

    private List<Double> torus = List.of();
    private boolean zeroNegativeLengths;
    private boolean unweighted;
    private boolean skipBadRows;
    private int threads = Runtime.getRuntime().availableProcessors();

    InstanceReader() {}

    /** Overrides the detection of the input's format. */
    public InstanceReader format(Format format) {
        return format(format.toString());
    }

    /** Overrides it by name, which may be that of a plugin's format. */
    public InstanceReader format(String name) {
        return setting("format", name);
    }

    /** Takes formats from an engine's plugins rather than from the class path. It is asked for only if a file needs one. */
    public InstanceReader plugins(Supplier<Engine> engine) {
        this.engine = Optional.of(engine);
        return this;
    }

    /** Takes the weights from a table of {@code id,weight}. */
    public InstanceReader nodes(Path file) {
        files.put("nodes", file);
        return this;
    }

    /** Takes the candidate sites from a list of ids, or of coordinates, which then become places of their own. */
    public InstanceReader sites(Path file) {
        files.put("sites", file);
        return this;
    }

    /** Takes the existing facilities from such a list. */
    public InstanceReader existing(Path file) {
        files.put("existing", file);
        return this;
    }

    /** Takes the stores of rivals from such a list. */
    public InstanceReader rivals(Path file) {
        files.put("rivals", file);
        return this;
    }

    /** Lets facilities go to the {@code nodes}, the {@code leaves}, the {@code junctions} of the roads, the {@code cells} of a terrain, or {@code anywhere}. */
    public InstanceReader sitesAt(String where) {
        if (!PLACES.contains(where)) {
            throw new InputException(
                    "`sites` is " + where + "; it must be a file or one of " + String.join(", ", PLACES));
        }
        this.where = Optional.of(where);
        return this;
    }

    /** Takes from such a list the places where no facility may go. They remain demand. */
    public InstanceReader exclude(Path file) {
        files.put("exclude", file);
        return this;
    }

    /** Takes from such a list the sites that must get a new facility. Any that is no candidate becomes one. */
    public InstanceReader require(Path file) {
        files.put("require", file);
        return this;
    }

    /** Takes from such a list the existing facilities that may neither close nor move. */
    public InstanceReader keep(Path file) {
        files.put("keep", file);
        return this;
    }

    /** Names the column that says which group each site is in, for a quota. With {@link #zones}, the name {@code zone} stands for those. */
    public InstanceReader groupSitesBy(String column) {
        siteGroup = Optional.of(column);
        return this;
    }

    /** Gives every group that has a candidate site from a least to a most number of new facilities. */
    public InstanceReader quota(int least, int most) {
        if (least < 0 || least > most) {
            throw new InputException(
                    "`quota` is " + least + ".." + most + "; it runs upwards from 0 or more, as in 1..3");
        }
        quota = Optional.of(new SiteTerms.Quota(least, most == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : most));
        return this;
    }

    /** Takes the quotas from a table of {@code group,min,max}, and leaves other groups free. */
    public InstanceReader quotas(Path file) {
        files.put("quota", file);
        return this;
    }

    /** Makes distances run along the streets of an OpenStreetMap extract or a layer of lines. */
    public InstanceReader roads(Path file) {
        files.put("roads", file);
        return this;
    }

    /** Makes distances the minutes of travel over a raster of minutes per metre. Any {@link #roads} are then burnt into it. */
    public InstanceReader friction(Path raster) {
        files.put("friction", raster);
        return this;
    }

    /** Does the same for a raster of speeds in km/h. */
    public InstanceReader speed(Path raster) {
        files.put("speed", raster);
        return this;
    }

    /** Does the same for a raster of classes, whose speeds are in the table of {@link #speeds}. */
    public InstanceReader landcover(Path raster) {
        files.put("landcover", raster);
        return this;
    }

    /** Takes speeds in km/h from a table of {@code class,speed}: for classes of land cover, and for kinds of road. */
    public InstanceReader speeds(Path table) {
        files.put("speeds", table);
        return this;
    }

    /** Makes walking over a terrain depend on the slope, given a raster of heights in metres. */
    public InstanceReader elevation(Path raster) {
        files.put("elevation", raster);
        return this;
    }

    /** Closes the cells of a terrain that a layer's lines cross or its polygons cover. */
    public InstanceReader barriers(Path layer) {
        files.put("barriers", layer);
        return this;
    }

    /** Counts the straight way between each place and its street, at a speed in km/h. */
    public InstanceReader offRoad(double speed) {
        if (!(speed > 0 && Double.isFinite(speed))) {
            throw new InputException(
                    "`off-road` is " + Numbers.text(speed) + "; it must be a speed above 0 in km/h, such as 4");
        }
        return setting("off-road", Numbers.text(speed));
    }

    /**
     * Gives a value that a format asks for: the input's {@code layer}, {@code sheet} or {@code band}; for roads the {@code mode}, which is drive,
     * walk or bike, and the {@code cost}, which is length or time. The layer or sheet of another file is its {@code sites-layer}, {@code existing-layer}, {@code exclude-layer} or {@code roads-layer}.
     */
    public InstanceReader setting(String name, String value) {
        requireUsable(name.substring(name.indexOf('.') + 1), value);
        settings.put(name, value);
        return this;
    }

    /**
     * Gives a setting for one of the {@link #FILES}: its {@code crs}, which overrides the file's own, or its {@code layer}, {@code sheet},
     * {@code band}, {@code format}, {@code encoding}, {@code unit} or {@code nodata}. One that the file has no use for is an error.
     */
    public InstanceReader fileSetting(String file, String name, String value) {
        if (!FileSettings.NAMES.contains(name)) {
            throw new InputException(
                    "a file has no setting " + name + "; the settings are " + String.join(", ", FileSettings.NAMES));
        }
        return setting(requireFile(file) + "." + name, value);
    }

    private static String requireFile(String file) {
        if (!FILES.contains(file)) {
            throw new InputException("a study has no file " + file + "; the files are " + String.join(", ", FILES));
        }
        return file;
    }

    /** Says whether rows whose coordinates, weight or cost cannot be used are left out with a warning, rather than refused. */
    public InstanceReader skipBadRows(boolean skip) {
        skipBadRows = skip;
        return this;
    }

    /** Gives the raster value, weight or cost that means "none". */
    public InstanceReader noData(String value) {
        return setting("nodata", value);
    }

    /** Says whether each edge goes from its first end to its second only. */
    public InstanceReader directed(boolean directed) {
        this.directed = directed;
        return this;
    }

    /** Says who moves along directed edges and one-way streets. */
    public InstanceReader travel(Travel travel) {
        this.travel = travel;
        return this;
    }

    /** Gives the coordinate system of an input that declares none, such as {@code EPSG:32632}. */
    public InstanceReader crs(String code) {
        return setting("crs", code);
    }

    private static void requireUsable(String setting, String value) {
        // A misspelt file, as in site=EPSG:32737, must not pass for a part of the value.
        if ((setting.equals("crs") || setting.equals("nodata")) && value.matches("(?s)(?!init=)[A-Za-z]+=.*")) {
            requireFile(value.substring(0, value.indexOf('=')));
        }
        try {
            if (setting.equals("crs")) {
                CoordinateSystem unused = CoordinateSystem.of(value);
            } else if (setting.equals("encoding")) {
                Charset unused = Charset.forName(value);
            } else if (setting.equals("unit") && Unit.named(value).isEmpty()) {
                throw new InputException("`unit` is " + value + "; it must be m, km, mi, ft, s, min or h");
            }
        } catch (UnknownSystemException e) {
            throw new InputException("`crs` is " + CoordinateSystem.nameIn(value) + ", which is not known, because "
                    + e.getMessage() + "; it must be a code such as EPSG:32632, a PROJ string or a .prj file's text");
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "`encoding` is " + value + "; it must be a name such as UTF-8, windows-1250 or Shift_JIS");
        }
    }

    /** Says what unit the input's distances are in. */
    public InstanceReader unit(Unit unit) {
        return setting("unit", unit.toString());
    }

    /** Also reads a numeric column of the sites or the demand, for {@link Instance#values}. */
    public InstanceReader values(String column, Option.Rows rows) {
        requireNonNull(further.get(rows)).add(column);
        return this;
    }

    /** Also reads the column that says which of the {@link Instance#groups()} a row is in. */
    public InstanceReader groupBy(String column) {
        group = Optional.of(column);
        return this;
    }

    /** Reports results for each zone that a column of the demand names. */
    public InstanceReader zones(String column) {
        zone = Optional.of(column);
        files.remove("zones");
        return this;
    }

    /** Reports results for each zone of a layer of polygons, or of a raster of codes. The column {@code zones.id} names the polygons. */
    public InstanceReader zones(Path file) {
        zone = Optional.empty();
        files.put("zones", file);
        return this;
    }

    /** Says whether the files' other columns and their polygons are kept, for {@link Report#tables()}. */
    public InstanceReader keepOwnData(boolean keep) {
        ownData = keep;
        return this;
    }

    /** Shares what is read with other readers. */
    public InstanceReader sharing(SharedFiles files) {
        shared = Optional.of(files);
        return this;
    }

    /** Says which column, by name or by number from 1, has a role such as {@code from} or {@code weight}. A role such as {@code existing.lat} means one of the {@link #FILES} alone. */
    public InstanceReader column(String role, String nameOrNumber) {
        int point = role.indexOf('.');
        Role known = Role.named(role.substring(point + 1))
                .orElseThrow(() -> new InputException("unknown column role " + role + "; the roles are "
                        + Arrays.stream(Role.values()).map(Role::toString).collect(Collectors.joining(", "))));
        if (point >= 0) {
            return setting(requireFile(role.substring(0, point)) + "." + known, nameOrNumber);
        }
        columns.put(known, nameOrNumber);
        return this;
    }

    /** Sets the metric of points. */
    public InstanceReader metric(Metric metric) {
        this.metric = Optional.of(metric);
        return this;
    }

    /** Sets the metric of plain coordinates that would otherwise be refused for lack of one. A warning says so. */
    public InstanceReader metricIfUnsaid(Metric metric) {
        return setting("metric if unsaid", metric.name());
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
        return setting("encoding", encoding.name());
    }

    /** Settles how a table's numbers such as 1,200 are read. */
    public InstanceReader decimalMark(DecimalMark mark) {
        decimalMark = Optional.of(mark);
        return this;
    }

    /** Chooses one of a file's trees, counted from 1. */
    public InstanceReader tree(int number) {
        return setting("tree", Integer.toString(number));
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
        boolean terrain = TerrainAssembly.SURFACES.stream().anyMatch(files::containsKey);
        Assembly.Plan plan = new Assembly.Plan(
                Map.copyOf(files),
                new EnumMap<>(columns),
                Map.copyOf(settings),
                where,
                quota,
                new Reading.Distances(
                        metric,
                        rounding,
                        torus,
                        zeroNegativeLengths,
                        directed,
                        terrain || files.containsKey("roads"),
                        terrain),
                new Reading.Wanted(
                        Set.copyOf(requireNonNull(further.get(Option.Rows.SITES))),
                        Set.copyOf(requireNonNull(further.get(Option.Rows.DEMAND))),
                        group,
                        siteGroup.map(column -> column.equals("zone") ? zone.orElse(column) : column),
                        zone,
                        ownData),
                decimalMark,
                travel,
                unweighted,
                skipBadRows);
        Assembly.Once once = (read, options, work) ->
                shared.map(all -> all.once(read, options, work)).orElseGet(work);
        List<Path> all = Stream.concat(Stream.of(input), new TreeMap<>(files).values().stream())
                .toList();
        return (Instance) once.get(
                all, plan, () -> new Instance(new Assembly(plan, threads, new Formats(engine), once).read(input)));
    }
}
