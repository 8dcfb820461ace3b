package dev.locus.io.internal.table;

import dev.locus.api.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a column can mean, with the headers that say so, the most telling first. */
public enum Role {
    FROM(
            "from source src origin start fromnode frombus fromid sourceid originid originoid inputid infid fromname startnode node1 bus1 nodea parent tail u"),
    TO(
            "to target dst dest destination end tonode tobus toid targetid destinationid destinationoid destid nearfid toname endnode node2 bus2 nodeb child head v"),
    LENGTH("length distance dist len edgelength branchlength weight cost"),
    ID("id node nodeid bus busname site name label taxon leaf facility"),
    WEIGHT("weight demand"),
    X("x easting pointx xcoord"),
    Y("y northing pointy ycoord"),
    Z("z"),
    LAT("lat latitude"),
    LON("lon longitude long lng"),
    DEMAND("demand client customer demandid clientid customerid"),
    SITE("site facility siteid facilityid"),
    COST(
            "cost distance dist time length traveltime duration minutes seconds totalminutes totaltime totalcost totallength totaltraveltime totaldistance totalkilometers totalmiles neardist traveltimep50 traveltimep050");

    /** The headers of a column of points as well-known text. */
    public static final List<String> GEOMETRY = List.of("wkt", "geometry", "geom", "thegeom", "wktgeom");

    private static final Pattern BRACKETED = Pattern.compile("\\s*[(\\[].*[)\\]]$");
    private static final Pattern UNIT = Pattern.compile(
            "(\\s+in\\s+|[\\s_/,.-]+)(m|km|cm|mm|ft|mi|miles?|meters?|metres?|deg|degrees|kg|t|kw|kva|mw|s|min|h)$");
    private static final Pattern FILLER = Pattern.compile("[\\s_.*:\\u00A0-]+");

    private final String headers;

    Role(String headers) {
        this.headers = headers;
    }

    /** Returns the role with this name. */
    public static Optional<Role> named(String name) {
        return Arrays.stream(values())
                .filter(role -> role.toString().equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns a header without its case, unit and punctuation: {@code Length (km)} is {@code length}. */
    public static String simplify(String header) {
        if (header.length() > 100) {
            return header;
        }
        String bare = BRACKETED.matcher(header.toLowerCase(Locale.ROOT)).replaceFirst("");
        return FILLER.matcher(UNIT.matcher(bare).replaceFirst("")).replaceAll("");
    }

    /** Returns the unit that a header names, as in {@code Length (km)}, {@code time_min} or {@code minutes}. */
    public static Optional<Unit> unitOf(String header) {
        if (header.matches("(?i).*(time|duration).*[_.]m|travel_time_p\\d+")) {
            return Optional.of(Unit.MINUTE); // As dodgr, OpenTripPlanner and r5r write them.
        }
        String[] words = header.split("[^A-Za-z]+", 0);
        return words.length == 0
                        || (words.length == 1 && words[0].length() == 1)
                        || (header.contains("/") && words.length > 2)
                ? Optional.empty()
                : Unit.named(words[words.length - 1]).filter(unit -> unit != Unit.DEGREE);
    }

    /** Returns the simplified headers that name this role. */
    public List<String> headers() {
        return List.of(headers.split(" ", -1));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
