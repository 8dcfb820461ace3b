package dev.locus.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import blue.strategic.parquet.ParquetWriter;
import dev.locus.api.CostTable;
import dev.locus.io.InputException;
import dev.locus.io.Instance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetFormatTest {
    @TempDir
    Path folder;

    @Test
    void aRoutersTableIsReadWithItsGaps() throws IOException {
        Path file = folder.resolve("trips.parquet");
        String schema =
                "message trips { required binary from_id (STRING); required int64 to_id; optional double travel_time_p50; }";
        try (ParquetWriter<Map<String, Object>> out = ParquetWriter.writeFile(
                MessageTypeParser.parseMessageType(schema), file.toFile(), (row, cells) -> row.forEach(cells::write))) {
            out.write(Map.of("from_id", "Süd", "to_id", 1L, "travel_time_p50", 1.234));
            out.write(Map.of("from_id", "Süd", "to_id", 2L));
        }
        CostTable table = (CostTable) Instance.reader().read(file).space();
        assertThat(table.ids().get(0)).isEqualTo("Süd");
        assertThat(table.cost(0, 0)).isEqualTo(1.234);
        assertThat(table.cost(0, 1)).isInfinite();

        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 40));
        assertThatThrownBy(() -> Instance.reader().read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is it whole?");
    }
}
