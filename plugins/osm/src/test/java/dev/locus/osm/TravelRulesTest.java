package dev.locus.osm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.locus.api.Space;
import dev.locus.api.Unit;
import dev.locus.io.Instance;
import dev.locus.io.InstanceReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A crossing on the equator whose four arms are each a hundredth of a degree long, with a home at the end of each. */
class TravelRulesTest {
    private static final double ARM = 1.11195;
    private static final String HOMES = "id,lon,lat\nwest,-0.01,0\neast,0.01,0\nnorth,0,0.01\nsouth,0,-0.01\n";
    private static final String LEFT_TURN =
            restriction("no_left_turn", 1, "<member type='node' role='via' ref='5'/>", 3);

    @TempDir
    Path folder;

    private static String way(int id, int from, int to, String kind) {
        return "<way id='" + id + "'><nd ref='" + from + "'/><nd ref='" + to + "'/><tag k='highway' v='" + kind
                + "'/></way>";
    }

    private static String restriction(String rule, int from, String via, int to) {
        return "<relation id='" + from + to + "'><member type='way' role='from' ref='" + from + "'/>" + via
                + "<member type='way' role='to' ref='" + to
                + "'/><tag k='type' v='restriction'/><tag k='restriction' v='" + rule + "'/></relation>";
    }

    private Instance read(InstanceReader reader, String tagsOfTheCrossing, String more, String moreHomes)
            throws IOException {
        String map =
                "<osm><node id='1' lon='-0.01' lat='0'/><node id='2' lon='0.01' lat='0'/><node id='3' lon='0' lat='0.01'/><node id='4' lon='0' lat='-0.01'/>"
                        + "<node id='5' lon='0' lat='0'>" + tagsOfTheCrossing + "</node>"
                        + IntStream.rangeClosed(1, 4)
                                .mapToObj(arm -> way(arm, arm, 5, "residential"))
                                .collect(Collectors.joining())
                        + more + "</osm>";
        return reader.roads(Files.writeString(folder.resolve("map.osm"), map))
                .read(Files.writeString(folder.resolve("homes.csv"), HOMES + moreHomes));
    }

    /** The trip from one home to a facility at another, in arms. */
    private static double trip(Instance instance, String from, String to) {
        Space space = instance.space();
        double[] distances = new double[space.size()];
        space.distancesFrom(space.ids().indexOf(to), distances);
        return Math.rint(100 * distances[space.ids().indexOf(from)] / ARM) / 100;
    }

    @Test
    void aForbiddenTurnMakesACarTurnRoundAtTheNextDeadEnd() throws IOException {
        Instance instance = read(Instance.reader(), "", LEFT_TURN, "");
        assertThat(trip(instance, "west", "north")).isEqualTo(4);
        assertThat(trip(instance, "north", "west")).isEqualTo(2);
        assertThat(trip(read(Instance.reader().setting("mode", "bike"), "", LEFT_TURN, ""), "west", "north"))
                .isEqualTo(2);
    }

    @Test
    void homesAtTheCrossingAndJustPastItAreNoWayRound() throws IOException {
        for (InstanceReader reader :
                List.of(Instance.reader(), Instance.reader().offRoad(4))) {
            Instance instance = read(reader, "", LEFT_TURN, "at,0,0\npast,0.001,0\nbeside,0.002,0.0001\n");
            assertThat(trip(instance, "west", "north")).isEqualTo(4);
            assertThat(List.of(
                            trip(instance, "west", "at"),
                            trip(instance, "at", "north"),
                            trip(instance, "past", "north"),
                            trip(instance, "past", "past")))
                    .containsExactly(1.0, 1.0, 1.1, 0.0);
        }
    }

    @Test
    void anOnlyTurnForbidsTheOthersAndARestrictionMayLeadThroughAWay() throws IOException {
        Instance only = read(
                Instance.reader(),
                "",
                restriction("only_straight_on", 1, "<member type='node' role='via' ref='5'/>", 2),
                "");
        assertThat(List.of(trip(only, "west", "east"), trip(only, "west", "south")))
                .containsExactly(2.0, 4.0);
        Instance through = read(
                Instance.reader(),
                "",
                "<node id='6' lon='0.01' lat='0.01'/>" + way(6, 2, 6, "residential")
                        + restriction("no_left_turn", 1, "<member type='way' role='via' ref='2'/>", 6),
                "far,0.01,0.01\non,0.005,0\n");
        assertThat(List.of(trip(through, "west", "far"), trip(through, "south", "far"), trip(through, "west", "east")))
                .containsExactly(5.0, 3.0, 2.0);
    }

    @Test
    void restrictionsThatWouldTrapACarAreLeftOutWithAWarning() throws IOException {
        Instance instance = read(
                Instance.reader(),
                "",
                IntStream.rangeClosed(2, 4)
                        .mapToObj(arm -> restriction("no_exit", 1, "<member type='node' role='via' ref='5'/>", arm))
                        .collect(Collectors.joining()),
                "");
        assertThat(trip(instance, "west", "north")).isEqualTo(2);
        assertThat(instance.warnings()).anyMatch(warning -> warning.contains("forbidden turns are allowed"));
    }

    @Test
    void aBollardStopsCarsAndAPrivateGateEverybody() throws IOException {
        String ring = way(6, 1, 3, "residential") + way(7, 3, 2, "residential") + way(8, 2, 4, "residential");
        String bollard = "<tag k='barrier' v='bollard'/>";
        assertThat(trip(read(Instance.reader(), bollard, ring, ""), "west", "east"))
                .isEqualTo(2.83);
        assertThat(trip(read(Instance.reader().setting("mode", "walk"), bollard, ring, ""), "west", "east"))
                .isEqualTo(2);
        assertThat(trip(read(Instance.reader(), "<tag k='barrier' v='gate'/>", ring, ""), "west", "east"))
                .isEqualTo(2);
        assertThat(trip(
                        read(
                                Instance.reader().setting("mode", "walk"),
                                "<tag k='barrier' v='gate'/><tag k='access' v='private'/>",
                                ring,
                                ""),
                        "west",
                        "east"))
                .isEqualTo(2.83);
    }

    @Test
    void theWayToTheStreetCountsOnlyWhenAskedAndNotBetweenPlacesAtOneSpot() throws IOException {
        String village = "village,0,0.03\nclinic,0,0.03\n";
        Instance free = read(Instance.reader().setting("cost", "time"), "", "", village);
        assertThat(trip(free, "village", "south")).isEqualTo(4);
        assertThat(free.warnings())
                .anyMatch(warning -> warning.contains("`off-road`") && warning.contains("a weight of 2"));
        Instance walked = read(Instance.reader().setting("cost", "time").offRoad(4), "", "", village);
        assertThat(List.of(
                        trip(walked, "village", "south"),
                        trip(walked, "south", "clinic"),
                        trip(walked, "village", "clinic")))
                .containsExactly(34.0, 34.0, 0.0);
        assertThat(trip(read(Instance.reader().offRoad(4), "", "", village), "village", "south"))
                .isEqualTo(4);
    }

    @Test
    void aTableOfSpeedsReplacesTheUsualOnesAndOpensTracks() throws IOException {
        Path speeds = Files.writeString(folder.resolve("speeds.csv"), "highway,speed\nresidential,20\ntrack,60\n");
        Instance instance = read(Instance.reader().speeds(speeds), "", way(6, 1, 3, "track"), "");
        assertThat(List.of(trip(instance, "east", "south"), trip(instance, "west", "north")))
                .containsExactly(6.0, 1.41);
        assertThat(instance.unit()).contains(Unit.MINUTE);
    }

    @Test
    void anIslandThatCanOnlyBeEnteredIsAnIslandToo() throws IOException {
        String island =
                "<node id='6' lon='0.04' lat='0'/><node id='7' lon='0.05' lat='0'/>" + way(6, 6, 7, "residential")
                        + "<way id='8'><nd ref='1'/><nd ref='6'/><tag k='highway' v='residential'/><tag k='oneway' v='yes'/></way>";
        Instance instance = read(Instance.reader().setting("cost", "time"), "", island, "port,0.04,0\n");
        assertThat(trip(instance, "port", "east")).isEqualTo(36);
    }

    @Test
    void aHomeAcrossANarrowRiverIsReported() throws IOException {
        String bank =
                "<node id='6' lon='0.012' lat='0'/><node id='7' lon='0.02' lat='0'/>" + way(6, 6, 7, "residential");
        assertThat(read(Instance.reader(), "", bank, "bank,0.012,0\n").warnings())
                .anyMatch(warning -> warning.contains("cut off from the rest") && warning.contains("bank"));
    }

    @Test
    void anIslandKeepsItsStreetsAndItsCrossingCounts() throws IOException {
        String island =
                "<node id='6' lon='0.04' lat='0'/><node id='7' lon='0.05' lat='0'/>" + way(6, 6, 7, "residential");
        Instance instance = read(Instance.reader().setting("cost", "time"), "", island, "port,0.04,0\ncape,0.05,0\n");
        assertThat(List.of(trip(instance, "cape", "port"), trip(instance, "port", "east")))
                .containsExactly(2.0, 36.0);
        assertThat(instance.warnings())
                .anyMatch(warning -> warning.contains("island") && warning.contains("port, cape"));
    }
}
