package dev.locus.io.internal.intake;

import dev.locus.io.internal.format.benchmark.Capacitated;
import dev.locus.io.internal.format.benchmark.OrLibrary;
import dev.locus.io.internal.format.benchmark.TspLib;
import dev.locus.io.internal.format.geo.EsriGrid;
import dev.locus.io.internal.format.geo.GeoJson;
import dev.locus.io.internal.format.graph.EdgeDictionaries;
import dev.locus.io.internal.format.graph.GraphMl;
import dev.locus.io.internal.format.phylo.Nexus;
import dev.locus.io.internal.format.table.CostTables;
import dev.locus.io.internal.format.table.EdgeTable;
import dev.locus.io.internal.format.table.Phylip;
import dev.locus.io.internal.format.table.PointTable;
import dev.locus.io.internal.format.table.RouterJson;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The formats that are built in, in the order in which they are asked whether they know a text. */
record TextFormat(String name, List<String> endings, Predicate<String> begins, Parser parser) implements InputFormat {
    static final List<InputFormat> ALL = List.of(
            of(
                    "osrm",
                    "",
                    RouterJson::begins,
                    intake -> intake.take(RouterJson.read(intake.source(), intake.reading()))),
            of(
                    "geojson",
                    ".geojson .json",
                    start -> start.startsWith("{"),
                    intake -> GeoJson.read(intake.source(), intake)),
            of(
                    "graphml",
                    ".graphml",
                    start -> start.startsWith("<"),
                    intake -> intake.take(new GraphMl(intake.source(), intake.reading()).read())),
            of(
                    "grid",
                    ".asc",
                    start -> has(start, "(?im)^\\s*+n(cols|rows)[ \\t]++\\d[\\d.]*+[ \\t]*+$", "ncols"),
                    intake -> new EsriGrid(intake.source())
                            .read(intake.reading(), intake)
                            .ifPresent(intake::takeGrid)),
            of(
                    "tsplib",
                    ".tsp",
                    start -> has(
                            start,
                            "(?im)^\\s*+(EDGE_WEIGHT_TYPE\\s*+:|NODE_COORD_SECTION|EDGE_DATA_SECTION)",
                            "edge_",
                            "node_"),
                    intake -> intake.take(new TspLib(intake.source(), intake.reading()).read())),
            of(
                    "newick",
                    ".nwk .newick .tre .tree .dnd .nex .nexus",
                    start -> has(start, "(?is)\\A(#nexus|(?:\\[[^\\]]*+\\]\\s*+)*+\\()", "(", "#nexus"),
                    intake -> intake.take(Nexus.read(intake.source(), intake.reading()))),
            of("cap", "", Capacitated::beginsAsCap, intake -> intake.take(Capacitated.readCap(intake.source()))),
            of(
                    "pmedcap",
                    "",
                    Capacitated::beginsAsPmedcap,
                    intake -> intake.take(Capacitated.readPmedcap(intake.source()))),
            of("orlib", "", start -> false, intake -> intake.take(OrLibrary.read(intake.source(), intake.reading()))),
            of(
                    "edges",
                    ".edgelist",
                    EdgeDictionaries::begins,
                    intake -> intake.take(
                            EdgeDictionaries.begins(start(intake))
                                    ? EdgeDictionaries.read(intake.source(), intake.reading())
                                    : EdgeTable.read(
                                            intake.open(EdgeTable.ROLES, 2),
                                            intake.reading(),
                                            EdgeTable.Because.THE_USER_SAYS))),
            of(
                    "matrix",
                    ".phy .dist",
                    Phylip::begins,
                    intake -> intake.take(
                            Phylip.begins(start(intake))
                                    ? Phylip.read(intake.source(), intake.reading())
                                    : CostTables.read(intake.open(CostTables.ROLES, 2), intake.reading()))),
            of(
                    "points",
                    "",
                    start -> false,
                    intake -> intake.take(PointTable.read(intake.open(PointTable.ROLES, 1), intake.reading()))),
            of("table", ".csv .tsv .txt .dat", start -> true, intake -> intake.takeTable(intake.source())));

    /** Whether it says what a table holds, rather than how a file is written. */
    boolean isOfTables() {
        return List.of("edges", "matrix", "points", "table").contains(name);
    }

    interface Parser {
        void read(Intake intake) throws IOException;
    }

    private static TextFormat of(String name, String endings, Predicate<String> begins, Parser parser) {
        return new TextFormat(name, endings.isEmpty() ? List.of() : List.of(endings.split(" ", -1)), begins, parser);
    }

    /** A pattern is compiled only if a word that it needs is there, which most runs are spared. */
    private static boolean has(String start, String pattern, String... words) {
        String lower = start.toLowerCase(Locale.ROOT);
        return Arrays.stream(words).anyMatch(lower::contains)
                && Pattern.compile(pattern).matcher(start).find();
    }

    /** The beginning of the text, after any comments. */
    private static String start(Intake intake) {
        String head = intake.source().head();
        String start = head.substring(0, Math.min(4096, head.length())).stripLeading();
        while (start.startsWith("#") && !start.regionMatches(true, 0, "#nexus", 0, 6)) {
            start = start.indexOf('\n') < 0
                    ? ""
                    : start.substring(start.indexOf('\n')).stripLeading();
        }
        return start;
    }

    /** The content decides, but a name tells a tree from a table whose first cell is in brackets. */
    @Override
    public boolean recognises(Input input) {
        Intake intake = (Intake) input;
        return name.equals("newick")
                ? intake.hasEnding(this)
                        || (!intake.endsWith(".csv") && !intake.endsWith(".tsv") && begins.test(start(intake)))
                : begins.test(start(intake));
    }

    @Override
    public void read(Input input, Content content) throws IOException {
        parser.read((Intake) input);
    }
}
