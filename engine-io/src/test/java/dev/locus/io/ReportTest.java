package dev.locus.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.MedianProblem;
import dev.locus.api.Metric;
import dev.locus.api.Network;
import dev.locus.api.Placement;
import dev.locus.api.PointSet;
import dev.locus.api.Sites;
import dev.locus.api.Space;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import dev.locus.core.Engine;
import dev.locus.io.output.OutputFile;
import dev.locus.testkit.PointLayout;
import dev.locus.testkit.TreeShape;
import dev.locus.testkit.Values;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

class ReportTest {
    private static final String HOSTILE = "=<b>&\"\033[2J";

    /** Opens site 0, which is all that a writer's test needs. */
    private static final class First implements Solver<MedianProblem, Placement> {
        @Override
        public String id() {
            return "test/first";
        }

        @Override
        public String description() {
            return "opens site 0";
        }

        @Override
        public Class<MedianProblem> problemType() {
            return MedianProblem.class;
        }

        @Override
        public Assessment assess(MedianProblem problem, Profile profile) {
            return Assessment.estimate(0, 0);
        }

        @Override
        public Answer<Placement> solve(MedianProblem problem, SolveContext<Placement> context) {
            Placement first = Placement.atSites(problem.space(), 0);
            return Answer.feasible(first, problem.evaluate(first).objective().orElseThrow());
        }
    }

    private static Report report(MedianProblem problem) {
        try (Engine engine = Engine.builder().solver(new First()).build()) {
            return Report.of(problem, engine.solve(problem));
        }
    }

    private static String written(OutputFile.Content content) throws IOException {
        StringWriter out = new StringWriter();
        content.writeTo(out);
        return out.toString();
    }

    @Test
    void idsStayTextInEveryFormat() throws Exception {
        Report report =
                report(MedianProblem.of(Network.builder().edge(HOSTILE, "b", 2).build(), 1));
        assertThat(written(report::writeText))
                .doesNotContain("\033")
                .contains("the mean trip is 1 and the longest 2", "not proven", "test/first");
        assertThat(new JsonMapper()
                        .readTree(written(report::writeJson))
                        .at("/facilities/0/node")
                        .stringValue())
                .isEqualTo(HOSTILE);
        assertThat(written(report::writeCsv)).contains("\n1,\"'=<b>");
        assertThat(written(report::writeAssignments))
                .contains("\nb,1,1,\"'=<b>")
                .endsWith(",2\n");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new ByteArrayInputStream(
                                written(report::writeSvg).getBytes(UTF_8)))
                        .getDocumentElement()
                        .getTextContent())
                .contains("=<b>&\"");
    }

    @Test
    void geoJsonOutputReadsBackAsPoints(@TempDir Path folder) throws IOException {
        Report report = report(MedianProblem.of(
                PointSet.builder(Metric.GEO)
                        .point("here", 8.5, 47.25)
                        .weighing(2)
                        .build(),
                1));
        Space back = Instance.reader()
                .read(Samples.write(folder, "out.geojson", written(report::writeGeoJson)))
                .space();
        assertThat(back.site(0).coordinates()).containsExactly(8.5, 47.25);
    }

    @Test
    void aMapAcrossTheDateLineStaysInOnePiece() throws IOException {
        PointSet islands = PointSet.builder(Metric.GEO)
                .point("west", 176, -18)
                .point("east", -174, -14)
                .build();
        assertThat(written(report(MedianProblem.of(islands, 1))::writeSvg))
                .containsSubsequence(">178<", ">180<", ">-178<")
                .doesNotContain(">0<");
    }

    @Test
    void largeInputsAreBinnedToUnderTwoMegabytes() throws IOException {
        Values weights = Values.whole(1, 99);
        for (Space space : List.of(
                PointLayout.GRID.generate(1_000_000, 2, Metric.L1, weights, 1),
                TreeShape.RANDOM.generate(100_000, weights, weights, 1))) {
            assertThat(written(report(MedianProblem.of(space, 1).withExisting(Sites.of(500, 9000, 70_000)))::writeSvg)
                            .length())
                    .isBetween(10_000, 2_000_000);
        }
    }

    @Test
    void aFileIsWrittenWholeOrNotAtAllAndNeverOverAnInput(@TempDir Path folder) throws IOException {
        Path file = Samples.write(folder, "out.csv", "before");
        assertThatThrownBy(() -> new OutputFile(file, List.of()).write(out -> {
                    out.write("half");
                    throw new IOException("the disk is full");
                }))
                .hasMessageContaining("the disk is full");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
        assertThat(file).hasContent("before");
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);
        assertThatThrownBy(() -> new OutputFile(link, List.of(file))).hasMessageContaining("another name");
    }
}
