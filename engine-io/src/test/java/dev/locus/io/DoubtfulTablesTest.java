package dev.locus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.CostTable;
import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A table that can be read in two ways is read in the likelier one or with a warning, never wrongly in silence. */
class DoubtfulTablesTest {
    @TempDir
    Path folder;

    private Path file(String name, String rows) {
        return Samples.write(folder, name, rows.replace('/', '\n'));
    }

    private Instance read(String rows) {
        return Instance.reader().read(file("input.csv", rows));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bus0 bus1/bus1 bus2/bus2 bus3                  | 4
            node1,node2/node2,node3/node3,node4            | 4
            node1,node2/a,b                                | 2
            source,target/source,a/a,target                | 3
            a,b,1/b,c,2/c,start,3/start,end,4/end,z,1      | 6
            "from" "to" "length"/"1" a b 1/"2" b c 2       | 3
            """)
    void idsThatLookLikeAHeaderLoseNoRow(String rows, int nodes) {
        assertThat(read(rows).space().size()).isEqualTo(nodes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,1/from,to,length/c,d,4                     | line 1: the rows above
            id,lat,lon,weight,source,target/A,1,1,5,gps,30 | `format` points
            id,lat,lon,pop/A,0,0,4/B,3,4,NA                | weight=pop
            ,n,s/m,1,2/f,3,4/Total,4,6                     | line 4: the row "Total"
            ,n,s,note/m,1,2,new/f,3,4,old                  | "note" has words
            4 3 2/1 2 1/2 3 2                              | 2 of its 3 edges
            """)
    void whatIsAssumedIsSaid(String rows, String warning) {
        assertThat(read(rows).warnings()).anyMatch(given -> given.contains(warning));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            4 3/1 2 1/2 3 2/3 4 4    | remove the first row
            city1,city2,km/a,b,1     | If this row is a header
            """)
    void aFirstRowThatDoesNotFitIsRefusedWithTheWayOut(String rows, String advice) {
        assertThatThrownBy(() -> read(rows)).hasMessageContaining(advice);
    }

    @Test
    void aWideTablesDemandColumnIsItsWeightAndASquareNeedsNoIds() {
        CostTable wide =
                (CostTable) read("customer,a,b,demand/d,10,50,1/e,50,10,2").space();
        assertThat(wide.siteIds().size()).isEqualTo(2);
        assertThat(wide.weights().toArray()).containsExactly(1, 2);
        CostTable square = (CostTable) Instance.reader()
                .format(Format.MATRIX)
                .read(file("square.csv", "0,5,7,1/5,0,3,2/7,3,0,9/8,2,9,0"))
                .space();
        assertThat(square.cost(3, 0)).isEqualTo(8);
    }

    @Test
    void ofARowNumberAndABusTheColumnWithTheInputsIdsCounts() {
        InstanceReader reader = Instance.reader().nodes(file("loads.csv", "ID,Bus,weight/1,3,10/2,4,1"));
        assertThat(reader.read(file("far.csv", "from,to,length/3,4,1"))
                        .space()
                        .weights()
                        .toArray())
                .containsExactly(10, 1);
        assertThatThrownBy(() -> reader.read(file("near.csv", "from,to,length/1,2,1/2,3,1/3,4,1")))
                .hasMessageContainingAll("ID", "Bus", "`columns` id=");
    }

    @Test
    void coordinatesUnderUnknownNamesAreNotDroppedInSilence() {
        InstanceReader reader = Instance.reader().metric(Metric.L2);
        assertThat(reader.read(file("line.csv", "easting,northng/0,0/3,4")).warnings())
                .anyMatch(warning -> warning.contains("y=northng"));
        assertThat(reader.existing(file("built.csv", "id,east,north/1,100,100"))
                        .read(file("points.csv", "x,y/0,0/3,4"))
                        .warnings())
                .anyMatch(warning -> warning.contains("east, north are not used"));
    }

    @Test
    void anIdIsFoundAsAWholeLineAndHoweverItsAccentsAreComposed() {
        Instance tree = Instance.reader()
                .existing(file("kept.txt", "A|x|2020/Zu\u0308rich"))
                .read(file("tree.nwk", "(A|x|2020:1,A:1,Z\u00fcrich:1);"));
        assertThat(MedianProblem.of(tree.space(), 1)
                        .withExisting(tree.existing())
                        .existing())
                .containsExactly(1, 3);
    }
}
