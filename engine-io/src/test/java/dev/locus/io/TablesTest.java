package dev.locus.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.spi.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    @TempDir
    Path folder;

    private Network edges(String text) {
        return (Network)
                Instance.reader().read(Samples.write(folder, "edges.csv", text)).space();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from;to;length\r\nhub;a;1200,5\r\nhub;b;2\r\n",
                "from;to;length\nhub;a;1.200,5\nhub;b;2\n",
                "sep=;\nfrom;to;length\nhub;a;1 200,5\nhub;b;2",
                "FROM\tTo\tLength (km)\rhub\ta\t1200.5\rhub\tb\t2\r",
                "Feeder 7, surveyed,\n,,\n# note\nsource,target,weight,colour\nhub,a,\"1,200.5\",red\n\n,,,\nhub , b , 2,\n",
                "# from to length\nhub   a  1200.5\n  hub\tb 2\n",
                "hub|a|1200.5\nhub|b|2\n",
                "from, to, length_m\n\"hub\", \"a\", 1200.5\nhub, b, 2\n"
            })
    void anOrdinaryFileReadsAsACleanOne(String text) {
        Network network = edges(text);
        assertThat(network.lengths().toArray()).containsExactly(1200.5, 2);
        assertThat(List.of(
                        network.ids().get(0),
                        network.ids().get(1),
                        network.ids().get(2)))
                .containsExactly("hub", "a", "b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void anyUsualEncodingGivesTheSameIds(String encoding) {
        Path file = Samples.write(
                folder, "edges.csv", "from,to,length\nZ\u00fcrich,b,1\n".getBytes(Charset.forName(encoding)));
        assertThat(Instance.reader().read(file).space().ids().get(0)).isEqualTo("Z\u00fcrich");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "from,to,length/a,b,-2 | line 2 | -2",
                "from,to,length/a,b,1/b,c,far | line 3 | far",
                "from,to,length/a,b,1,5 | line 2 | 4 fields",
                "from;to;length/a;b;1,200 | line 2 | `decimal mark`",
                "from,to,length/a,,1 | line 2 | empty",
                "from,to,length/a,b,1/\"b,c,1 | line 3 | quote",
                "from,to,length/a,b,1e308/b,c,1e308 | edges.csv | overflow",
                "x,y/1,2 | edges.csv | `metric`",
                "x,y/1,2/3 | line 3 | y is empty",
                "demand,site,cost,weight/m,n,1,2/m,s,1,3 | line 3 | must agree"
            })
    void badInputNamesThePlaceAndTheValueOrTheWayOut(String text, String place, String value) {
        assertThatThrownBy(() -> edges(text.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(place, value);
    }

    @Test
    void idsAreText() {
        assertThat(edges("from,to,length\n7,007,1\n7,7.0,1\n7,+7,1\n7,99999999999,1\n7,900000000,1\n")
                        .size())
                .isEqualTo(6);
    }

    @Test
    void weightsAddUpAndBareListsLoseNoRow() {
        Instance instance = Instance.reader()
                .nodes(Samples.write(folder, "nodes.csv", "node,2\nb c,3\nnode,2\n"))
                .sites(Samples.write(folder, "sites.txt", "node\nb c\n"))
                .read(Samples.write(folder, "edges.csv", "from,to,length\nnode,a,1\na,b c,1\n"));
        assertThat(instance.space().weights().toArray()).containsExactly(4, 0, 3);
        assertThat(MedianProblem.of(instance.space(), 1)
                        .withSites(instance.sites().orElseThrow())
                        .sites())
                .containsExactly(0, 2);
    }

    @Test
    void sitesWithCoordinatesBecomePlacesOfTheirOwn() {
        Instance instance = Instance.reader()
                .metric(Metric.L2)
                .existing(Samples.write(folder, "old.csv", "x,y\n9,9\n"))
                .read(Samples.write(folder, "p.csv", "x,y\n0,0\n1,1\n"));
        MedianProblem problem = MedianProblem.of(instance.space(), 1)
                .withSites(instance.nodes())
                .withExisting(instance.existing());
        assertThat(problem.sites()).containsExactly(0, 1);
        assertThat(instance.space().site(problem.existing()[0]).coordinates()).containsExactly(9, 9);
    }

    /** The same rows through the fast path and, compressed, through the general one. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"'' | LF | ''", "n | CRLF | ''", "'' | LF | 12345678901,x,1e3", "'' | CRLF | \"q\",1,2"})
    void aLargeFileReadsTheSameOnEitherPath(String prefix, String end, String oddRow) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringJoiner text = new StringJoiner(end.equals("LF") ? "\n" : "\r\n").add("from,to,length");
        for (int row = 1; row < 70_000; row++) {
            double length = row % 3 == 0
                    ? random.nextDouble()
                    : row % 3 == 1 ? random.nextLong(1L << row % 50) : random.nextInt(99_999) / 100.0;
            text.add(prefix + row * 14_000 + "," + prefix + random.nextInt(row) * 14_000 + "," + Numbers.text(length));
        }
        Path packed = folder.resolve("edges.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(text.add(oddRow).toString().getBytes(UTF_8));
        }
        assertThat(rows(edges(text.toString())))
                .isEqualTo(rows((Network) Instance.reader().read(packed).space()));
        assertThatThrownBy(() -> edges(text.toString().strip() + "\n1,2,-5\n"))
                .hasMessageContaining("line " + (oddRow.isEmpty() ? 70_001 : 70_002));
    }

    private static String rows(Network network) {
        return IntStream.range(0, network.edgeCount())
                .mapToObj(e -> network.from(e) + " " + network.ids().get(network.to(e)) + " "
                        + network.lengths().get(e))
                .collect(Collectors.joining("\n"));
    }
}
