package dev.locus.parquet;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import dev.locus.api.spi.Numbers;
import dev.locus.io.spi.Content;
import dev.locus.io.spi.Input;
import dev.locus.io.spi.InputFormat;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** A Parquet file, which is read as a CSV file is. Nested columns are left out. */
public final class ParquetFormat implements InputFormat {
    /** Creates the format. */
    public ParquetFormat() {}

    @Override
    public String name() {
        return "parquet";
    }

    @Override
    public List<String> endings() {
        return List.of(".parquet");
    }

    @Override
    public boolean recognises(Input input) {
        return new String(input.start(), StandardCharsets.ISO_8859_1).startsWith("PAR1");
    }

    @Override
    public void read(Input input, Content content) throws IOException {
        if (!recognises(input)) {
            throw input.fault("it is not a Parquet file; is it the right file, and whole?");
        }
        File file = input.file().toFile();
        FileMetaData metadata = ParquetReader.readMetadata(file).getFileMetaData();
        List<Type> columns = metadata.getSchema().getFields().stream()
                .filter(ParquetFormat::isPlain)
                .toList();
        List<String> names = columns.stream().map(Type::getName).toList();
        if (metadata.getKeyValueMetaData().containsKey("geo")
                && names.stream().noneMatch(name -> name.matches("(?i)x|lat|latitude"))) {
            throw input.fault(
                    "this is GeoParquet, whose geometries are not read; add columns of coordinates, or convert it, as with: ogr2ogr out.gpkg in.parquet");
        }
        Rows rows = new Rows(columns.stream()
                .mapToInt(column -> column.getLogicalTypeAnnotation()
                                instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
                        ? decimal.getScale()
                        : 0)
                .toArray());
        try (Stream<List<String>> all = ParquetReader.streamContent(
                file, rows, path -> path.length == 1 && names.contains(path[0]) ? names.indexOf(path[0]) : null)) {
            content.table(Stream.concat(Stream.of(names), all).iterator());
        }
    }

    /** Whether a column has one number, truth value or text in each row. */
    private static boolean isPlain(Type column) {
        return column.isPrimitive()
                && !column.isRepetition(Type.Repetition.REPEATED)
                && switch (column.asPrimitiveType().getPrimitiveTypeName()) {
                    case BINARY ->
                        column.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.StringLogicalTypeAnnotation;
                    case FIXED_LEN_BYTE_ARRAY, INT96 -> false;
                    default -> true;
                };
    }

    /** Makes text of each row's values. A decimal is stored as a whole number, and its column says where the point goes. */
    private record Rows(int[] scales) implements Hydrator<String[], List<String>, Integer> {
        @Override
        public String[] start() {
            String[] cells = new String[scales.length];
            Arrays.fill(cells, "");
            return cells;
        }

        @Override
        public String[] add(String[] cells, Integer column, @Nullable Object value) {
            cells[column] = value instanceof Double number
                    ? Numbers.text(number)
                    : value instanceof Number whole && scales[column] != 0
                            ? BigDecimal.valueOf(whole.longValue(), scales[column])
                                    .stripTrailingZeros()
                                    .toPlainString()
                            : Objects.toString(value, "");
            return cells;
        }

        @Override
        public List<String> finish(String[] cells) {
            return Arrays.asList(cells);
        }
    }
}
