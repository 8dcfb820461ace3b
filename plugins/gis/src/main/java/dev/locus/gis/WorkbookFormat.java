package dev.locus.gis;

import dev.locus.gis.internal.Parts;
import dev.locus.gis.internal.workbook.Workbook;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import java.io.IOException;
import java.util.List;

/** One sheet of an Excel workbook, which is read as a CSV file is. */
public final class WorkbookFormat implements InputFormat {
    /** Creates the format. */
    public WorkbookFormat() {}

    @Override
    public String name() {
        return "xlsx";
    }

    @Override
    public List<String> endings() {
        return List.of(".xlsx", ".xlsm");
    }

    @Override
    public boolean recognises(Input input) {
        return Parts.isZip(input)
                && (Parts.start(input).contains("xl/")
                        || Parts.start(input).contains("[Content_Types]")
                        || Parts.start(input).contains("docProps/"));
    }

    @Override
    public void read(Input input, Content content) throws IOException {
        if (!Parts.isZip(input)) {
            throw input.fault(
                    "it is not a workbook, or an old or encrypted one; save it as .xlsx without a password, or as CSV");
        }
        Parts.requireModestZip(input);
        Workbook.read(input, content);
    }
}
