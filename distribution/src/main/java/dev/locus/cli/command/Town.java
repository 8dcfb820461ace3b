package dev.locus.cli.command;

import dev.locus.api.spi.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.SplittableRandom;

/**
 * A made-up town on the open sea: a bent grid of streets with main roads, one-way streets, footpaths and a river with few bridges. It has a
 * home beside each junction, with more people near the centre.
 */
final class Town {
    /** A block's side, in degrees: about 130 m. */
    private static final double BLOCK = 0.0012;

    private static final int BLOCKS_BETWEEN_MAIN_ROADS = 8;

    private final int side;
    private final long seed;

    Town(int junctions, long seed) {
        side = Math.max(2, (int) Math.round(Math.sqrt(junctions)));
        this.seed = seed;
    }

    /** Writes the streets as OpenStreetMap XML. */
    void writeStreets(Writer out) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        out.write("<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6' generator='locus'>\n");
        for (int junction = 0; junction < side * side; junction++) {
            writeNode(junction + 1L, junction % side, Math.floorDiv(junction, side), out);
        }
        long last = (long) side * side;
        for (int street = 0; street < 2 * side * side; street++) {
            int column = street / 2 % side;
            int row = street / 2 / side;
            int east = street % 2;
            int north = 1 - east;
            boolean main = (east == 1 ? row : column) % BLOCKS_BETWEEN_MAIN_ROADS == 0;
            boolean crossesRiver = north == 1 && row == side * 3 / 5;
            if (column + east < side && row + north < side && (main || (!crossesRiver && random.nextInt(7) > 0))) {
                StringBuilder nodes = new StringBuilder("<nd ref='" + (street / 2 + 1) + "'/>");
                for (int bends = random.nextInt(1, 3), bend = 1; bend <= bends; bend++) {
                    double along = bend / (bends + 1.0);
                    double aside = main ? 0 : random.nextDouble(-0.07, 0.07);
                    writeNode(++last, column + east * along + north * aside, row + north * along + east * aside, out);
                    nodes.append("<nd ref='").append(last).append("'/>");
                }
                out.write("<way id='" + (street + 1) + "'>" + nodes + "<nd ref='"
                        + (street / 2 + 1 + east + north * side) + "'/>" + tags(main, random.nextInt(12)) + "</way>\n");
            }
        }
        out.write("</osm>\n");
        out.flush();
    }

    private static String tags(boolean main, int luck) {
        return "<tag k='highway' v='" + (main ? "secondary" : luck == 0 ? "footway" : "residential") + "'/>"
                + (!main && luck > 9 ? "<tag k='oneway' v='" + (luck == 10 ? "yes" : "-1") + "'/>" : "");
    }

    private void writeNode(long id, double column, double row, Writer out) throws IOException {
        out.write("<node id='" + id + "' lon='" + longitude(column, row) + "' lat='" + latitude(column, row) + "'/>\n");
    }

    void writeHomes(Writer out) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        out.write("id,lon,lat,weight,district\n");
        for (int home = 0; home < side * side; home++) {
            double column = home % side + random.nextDouble(-0.4, 0.4);
            double row = Math.floorDiv(home, side) + random.nextDouble(-0.4, 0.4);
            double remoteness = Math.hypot(column / side - 0.4, row / side - 0.45);
            out.write("home-" + (home + 1) + "," + longitude(column, row) + "," + latitude(column, row) + ","
                    + Math.round(1 + 120 * random.nextDouble() * Math.exp(-5 * remoteness)) + ","
                    + (home / side > side * 3 / 5 ? "North" : 2 * (home % side) < side ? "West" : "East") + "\n");
        }
        out.flush();
    }

    private static String longitude(double column, double row) {
        return degrees(-30 + BLOCK * (column + 1.2 * StrictMath.sin(row / 5)));
    }

    private static String latitude(double column, double row) {
        return degrees(10 + BLOCK * (row + 1.2 * StrictMath.sin(column / 6)));
    }

    private static String degrees(double angle) {
        return Numbers.text(Math.rint(angle * 1e6) / 1e6);
    }
}
