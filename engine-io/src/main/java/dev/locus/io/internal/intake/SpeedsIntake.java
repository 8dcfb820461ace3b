package dev.locus.io.internal.intake;

import dev.locus.api.spi.Numbers;
import dev.locus.io.InputException;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.read.SpeedTable;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of {@code class,speed}, and perhaps {@code mode}. */
final class SpeedsIntake extends Intake {
    private static final double KILOMETRES_PER_MILE = 1.609344;

    private Optional<SpeedTable> speeds = Optional.empty();

    SpeedsIntake(Source source, Reading reading) {
        super(source, reading);
    }

    SpeedTable speeds() {
        return speeds.orElseThrow(this::unfit);
    }

    @Override
    void takeTable(Source source) throws IOException {
        Table opened = reading().refusingBadRows().open(source, Set.of(), 2, id -> false);
        boolean bare = !opened.hasHeader() && opened.names().size() == 2 && opened.isNumeric(1);
        Table table = bare ? opened : opened.withFirstRowAsHeader();
        int speedColumn = bare ? 1 : column(table, header -> header.matches(".*(speed|kmh|kph|mph).*"));
        int classColumn = IntStream.concat(
                        IntStream.of(column(table, "class"::equals)),
                        IntStream.range(0, table.names().size()).filter(column -> !table.isRowNumber(column)))
                .filter(column -> column >= 0 && column != speedColumn)
                .findFirst()
                .orElse(-1);
        if (speedColumn < 0 || classColumn < 0) {
            throw fault(Columns.listing(table.names())
                    + "; `speeds` needs a column of classes and one called speed, in km/h");
        }
        Field kind = Field.text("class", classColumn);
        Field speed = Field.number("speed", speedColumn);
        Field mode = Field.text("mode", column(table, "mode"::equals));
        Cells cells = table.read(Stream.of(kind, speed, mode)
                .filter(field -> field.column() >= 0)
                .toList());
        double factor =
                table.names().get(speedColumn).toLowerCase(Locale.ROOT).contains("mph") ? KILOMETRES_PER_MILE : 1;
        Map<String, Double> byClass = new LinkedHashMap<>();
        Set<String> walked = new HashSet<>();
        for (int row = 0; row < cells.numbers(speed).length; row++) {
            String key = SpeedTable.key(cells.ids(kind).get(row));
            double own = factor * cells.numbers(speed)[row];
            if (own < 0 || key.isEmpty()) {
                throw cells.fault(
                        row,
                        key.isEmpty()
                                ? "the class is missing; give each row one"
                                : "speed is " + Numbers.text(own) + "; it must be 0 or more, in km/h");
            }
            if (own > SpeedTable.FASTEST) {
                warn("the class " + Faults.show(key) + " has a speed of " + Numbers.rounded(own, 6)
                        + " km/h, which looks like another unit; `speeds` takes km/h");
            }
            if (byClass.computeIfAbsent(key, first -> own) != own) {
                throw cells.fault(
                        row, "the class " + Faults.show(key) + " has another speed already; give each class one row");
            }
            String how = mode.column() < 0 ? "" : cells.ids(mode).get(row).toLowerCase(Locale.ROOT);
            if (how.isEmpty() ? own <= SpeedTable.FASTEST_WALK : how.matches(".*(walk|foot).*")) {
                walked.add(key);
            }
        }
        speeds = Optional.of(
                new SpeedTable(name(), table.names().get(classColumn).strip(), byClass, walked));
    }

    private static int column(Table table, Predicate<String> fits) {
        return IntStream.range(0, table.names().size())
                .filter(column -> fits.test(
                        table.names().get(column).toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "")))
                .findFirst()
                .orElse(-1);
    }

    @Override
    InputException unfit() {
        return fault("this is no table; `speeds` takes rows of class,speed");
    }
}
