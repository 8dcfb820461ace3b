package dev.locus.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.locus.api.CostTable;
import dev.locus.api.Unit;
import dev.locus.io.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sheets as spreadsheets and their libraries write them. */
class WorkbookTest {
    private static final String STYLES =
            "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='00000'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='20'/></cellXfs></styleSheet>";

    @TempDir
    Path folder;

    /** Rows are parted by semicolons and cells by commas. A cell in angle brackets is what follows {@code <c}. */
    private Path book(String rows, String... merges) throws IOException {
        StringBuilder sheet = new StringBuilder("<worksheet><sheetData>");
        for (String row : rows.split(";", -1)) {
            sheet.append("<row>");
            for (String cell : row.split(",", -1)) {
                sheet.append(
                                cell.startsWith("<")
                                        ? "<c " + cell.substring(1)
                                        : cell.matches("[-\\d.]*")
                                                ? "<c><v>" + cell + "</v>"
                                                : "<c t='inlineStr'><is><t>" + cell + "</t></is>")
                        .append("</c>");
            }
            sheet.append("</row>");
        }
        sheet.append("</sheetData>");
        Arrays.stream(merges)
                .forEach(range -> sheet.append("<mergeCell ref='").append(range).append("'/>"));
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : Map.of(
                            "xl/workbook.xml",
                            "<workbook><sheet name='One' id='a'/><calcPr fullCalcOnLoad='1'/></workbook>",
                            "xl/_rels/workbook.xml.rels",
                            "<Relationships><Relationship Id='a' Type='sheet' Target='one.xml'/></Relationships>",
                            "xl/styles.xml",
                            STYLES,
                            "xl/one.xml",
                            sheet + "</worksheet>")
                    .entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return file;
    }

    @Test
    void mergedIdsStandInEachOfTheirRows() throws IOException {
        CostTable table = (CostTable) Instance.reader()
                .read(book("demand,site,cost;a,s,1;,t,2;b,s,3;,t,4", "A2:A3", "A4:A5"))
                .space();
        assertThat(table.cost(table.ids().indexOf("b"), table.siteIds().indexOf("t")))
                .isEqualTo(4);
    }

    @Test
    void aHeaderMayTakeTwoRowsAndNotesAndTotalsAreNoData() throws IOException {
        Instance read = Instance.reader()
                .read(book(
                        "name,Position,,weight;,lat,lon,;a,1,2,10,,checked in May;b,1.5,2,<t='n'><v>20</v>,,<t='d'><v>2020-01-01</v>;Total,,,30;;Source: census",
                        "A1:A2",
                        "B1:C1",
                        "D1:D2"));
        assertThat(read.space().weights().toArray()).containsExactly(10, 20);
        assertThat(read.name(1)).contains("b");
    }

    @Test
    void cellsAreReadAsTheyAreShown() throws IOException {
        Instance read = Instance.reader()
                .format("matrix")
                .read(book("zip,s,t;<s='1'><v>1001</v>,<s='2'><v>0.03125</v>,<s='2'><v>0.0625</v>"));
        assertThat(read.space().ids().get(0)).isEqualTo("01001");
        assertThat(((CostTable) read.space()).cost(0, 1)).isEqualTo(90);
        assertThat(read.unit()).contains(Unit.MINUTE);
    }

    @Test
    void aFormulaThatWasNeverCalculatedIsAnErrorOnlyWhereItIsNeeded() throws IOException {
        String formula = "<t='n'><f>6*7</f><v>0</v>";
        assertThat(Instance.reader()
                        .read(book("lat,lon,other;1,2," + formula))
                        .space()
                        .size())
                .isOne();
        assertThatThrownBy(() -> Instance.reader().read(book("lat,lon,weight;1,2," + formula)))
                .hasMessageContaining("line 2: weight is \"a formula without its value");
    }
}
