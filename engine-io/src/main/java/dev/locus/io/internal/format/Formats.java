package dev.locus.io.internal.format;

import dev.locus.io.Format;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells a file's format from its content, and hands it to that format's reader. */
public final class Formats {
    private static final Pattern COMMENT_LINES = Pattern.compile("\\A(?:\\s*+#(?!(?i:nexus))[^\\n]*+)*+\\s*+");
    private static final Pattern NEWICK = Pattern.compile("(?is)#nexus.*|(?:\\[[^\\]]*+\\]\\s*+)*+\\(.*");
    private static final Pattern GRID = Pattern.compile("(?im)^\\s*+n(cols|rows)[ \\t]++\\d[\\d.]*+[ \\t]*+$");
    private static final Pattern TSPLIB = Pattern.compile("(?im)^\\s*+(EDGE_WEIGHT_TYPE\\s*+:|NODE_COORD_SECTION)");
    private static final Pattern TABLE_NAME = Pattern.compile("(?i)\\.(csv|tsv)(\\.gz)?$");
    private static final Pattern NEWICK_NAME = Pattern.compile("(?i)\\.(nwk|newick|tree?|dnd|nex|nexus)(\\.gz)?$");

    private Formats() {}

    /** Reads a space, in the given format or else in the one detected. */
    public static Loaded read(Source source, Optional<Format> given, Reading reading) throws IOException {
        if (source.isShort() && source.head().isBlank()) {
            throw source.fault("the file is empty");
        }
        Format format = given.or(() -> ofContent(source)).orElse(null);
        if (format == null) {
            return readTable(source, reading);
        }
        return switch (format) {
            case EDGES -> EdgeTable.read(reading.open(source, EdgeTable.ROLES, 2, id -> false), reading, false);
            case POINTS -> PointTable.read(reading.open(source, PointTable.ROLES, 1, id -> false), reading);
            case MATRIX -> CostTables.read(reading.open(source, CostTables.ROLES, 2, id -> false), reading);
            case GRID -> new EsriGrid(source).read(reading);
            case NEWICK -> Nexus.read(source, reading);
            case GEOJSON -> GeoJson.read(source, reading);
            case GRAPHML -> new GraphMl(source, reading).read();
            case ORLIB -> OrLibrary.read(source, reading);
            case TSPLIB -> new TspLib(source, reading).read();
        };
    }

    /** Returns the format of anything that is not a table. */
    static Optional<Format> ofContent(Source source) {
        String head = source.head().substring(0, Math.min(4096, source.head().length()));

        String start = COMMENT_LINES.matcher(head).replaceFirst("");
        if (start.startsWith("{")) {
            return Optional.of(Format.GEOJSON);
        }
        if (start.startsWith("<")) {
            return Optional.of(Format.GRAPHML);
        }
        if (GRID.matcher(start).find()) {
            return Optional.of(Format.GRID);
        }
        if (TSPLIB.matcher(start).find()) {
            return Optional.of(Format.TSPLIB);
        }
        boolean newick = NEWICK_NAME.matcher(source.name()).find()
                || (NEWICK.matcher(start).matches()
                        && !TABLE_NAME.matcher(source.name()).find());
        return newick ? Optional.of(Format.NEWICK) : Optional.empty();
    }

    private static Loaded readTable(Source source, Reading reading) throws IOException {
        Set<Role> roles = EnumSet.allOf(Role.class);
        Table table = reading.open(source, roles, 2, id -> false);
        Columns chosen = reading.columns();
        boolean chosenCosts = chosen.isChosen(Role.DEMAND) || chosen.isChosen(Role.SITE);
        boolean chosenPoints = chosen.isChosen(Role.X) || chosen.isChosen(Role.LAT);
        if (!chosenCosts && !chosenPoints && EdgeTable.fits(table)) {
            boolean alsoPoints = !chosen.isChosen(Role.FROM) && !chosen.isChosen(Role.TO) && PointTable.fits(table);
            if (alsoPoints && reading.metric().isPresent()) {
                return PointTable.read(table, reading);
            }
            if (alsoPoints) {
                reading.warn(
                        source.name()
                                + ": the rows are read as edges, though they have coordinates too; --as edges or --as points settles it");
            }
            return EdgeTable.read(table, reading, false);
        }
        if (!chosenCosts && PointTable.fits(table)) {
            return PointTable.read(table, reading);
        }
        if (CostTables.fits(table)) {
            return CostTables.read(table, reading);
        }
        if (table.hasHeader()) {
            throw source.fault(Columns.listing(table.names()) + ", which make no edge, point or cost table;"
                    + " name them with --columns, as in from=A,to=B,length=C or x=A,y=B, or give --as");
        }
        if (reading.metric().isPresent()) {
            return PointTable.read(table, reading);
        }
        boolean fractional = Stream.of(0, 1)
                .flatMap(column -> table.sample(column).stream())
                .anyMatch(cell -> NumberSpelling.isNumber(cell) && cell.contains("."));
        if (table.names().size() < 2
                || table.names().size() > 3
                || (fractional && table.isNumeric(0) && table.isNumeric(1))) {
            throw source.fault(
                    "no known header says what the columns are; add one, such as from,to,length or x,y,weight,"
                            + " name your own with --columns, as in lat=A,lon=B, or give --as");
        }
        return EdgeTable.read(table, reading, true);
    }
}
