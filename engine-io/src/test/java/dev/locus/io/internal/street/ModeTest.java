package dev.locus.io.internal.street;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModeTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        highway=residential                                | 30 30   | 5 5 | 15 15
        highway=proposed                                   |         |     |
        highway=motorway                                   | 100 0   |     |
        highway=motorway,oneway=no,maxspeed=none           | 130 130 |     |
        highway=trunk,motorroad=yes,foot=yes               | 80 80   | 5 5 |
        highway=primary_link,oneway=-1,maxspeed=DE:urban   | 0 50    | 5 5 | 0 15
        highway=tertiary,junction=roundabout               | 40 0    | 5 5 | 15 0
        highway=tertiary,oneway=yes,oneway:bicycle=no      | 40 0    | 5 5 | 15 15
        highway=tertiary,oneway=yes,cycleway=opposite_lane | 40 0    | 5 5 | 15 15
        highway=tertiary,oneway=reversible                 |         | 5 5 |
        highway=road,maxspeed=25 mph,maxspeed:backward=20  | 40 20   | 5 5 | 15 15
        highway=road,maxspeed=signals                      | 30 30   | 5 5 | 15 15
        highway=service,access=private                     |         |     |
        highway=service,access=no,foot=designated          |         | 5 5 |
        highway=service,vehicle=no,motorcar=destination    | 15 15   | 5 5 |
        highway=road,motor_vehicle:forward=no              | 0 30    | 5 5 | 15 15
            highway=road,vehicle:backward=no,bicycle=yes       | 30 0    | 5 5 | 15 15
            highway=road,oneway:vehicle=-1                     | 0 30    | 5 5 | 0 15
            highway=road,impassable=yes                        |         | 5 5 |
            highway=service,service=emergency_access           |         | 5 5 | 15 15
            highway=steps,motor_vehicle=yes                    |         | 5 5 | 5 5
            highway=footway,bicycle=dismount                   |         | 5 5 | 5 5
            man_made=pier                                      |         | 5 5 | 5 5
            railway=platform                                   |         | 5 5 | 5 5
            route=ferry,foot=yes                               |         | 5 5 | 5 5
            highway=primary,maxspeed=GB:nsl_single             | 97 97   | 5 5 | 15 15
            highway=primary,maxspeed=DE:rural                  | 100 100 | 5 5 | 15 15
            highway=primary,maxspeed=80,surface=sand           | 20 20   | 5 5 | 15 15
            highway=footway                                    |         | 5 5 |
        highway=footway,access=yes                         |         | 5 5 |
        highway=footway,bicycle=yes,oneway:foot=yes        |         | 5 0 | 15 15
        highway=track,motor_vehicle=yes                    | 10 10   | 5 5 | 15 15
        """)
    void eachModeReadsTheTags(String tags, String drive, String walk, String bike) {
        Tags way = new Tags(Arrays.stream(tags.split(",", -1))
                .map(tag -> tag.split("=", 2))
                .collect(Collectors.toMap(tag -> tag[0], tag -> tag[1])));
        assertThat(Stream.of(Mode.values())
                        .map(mode -> mode.speeds(way, OptionalDouble.empty())
                                .map(speeds -> Math.round(speeds.forward()) + " " + Math.round(speeds.backward()))
                                .orElse(null)))
                .containsExactly(drive, walk, bike);
    }
}
