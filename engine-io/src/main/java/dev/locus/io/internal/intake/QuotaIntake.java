package dev.locus.io.internal.intake;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Ids;
import dev.locus.api.spi.Numbers;
import dev.locus.io.InputException;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Cells;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Field;
import dev.locus.io.internal.table.RowIds;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Source;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of {@code group,min,max}. An empty min is 0, and an empty max is no limit. */
final class QuotaIntake extends Intake {
    private final Map<String, SiteTerms.Quota> quotas = new LinkedHashMap<>();
    private final Set<String> groups;

    /** Takes the groups that the sites have. */
    QuotaIntake(Source source, Reading reading, Set<String> groups) {
        super(source, reading);
        this.groups = groups;
    }

    Map<String, SiteTerms.Quota> quotas() {
        return quotas;
    }

    @Override
    void takeTable(Source source) throws IOException {
        Table opened = reading().open(source, Set.of(), 2, groups::contains);
        boolean bare = !opened.hasHeader()
                && opened.names().size() == 3
                && groups.contains(opened.sample(0).get(0));
        Table table = bare ? opened : opened.withFirstRowAsHeader();
        int least = bare ? 1 : column(table, "min", "minimum", "least");
        int most = bare ? 2 : column(table, "max", "maximum", "most");
        int named = IntStream.concat(
                        IntStream.of(column(
                                table, "group", reading().wanted().siteGroup().orElseThrow())),
                        IntStream.range(0, table.names().size()))
                .filter(column -> column >= 0 && column != least && column != most)
                .findFirst()
                .orElse(-1);
        if (named < 0 || (least < 0 && most < 0)) {
            throw fault(Columns.listing(table.names()) + "; quotas need the columns group, min and max");
        }
        Field group = Field.text("group", named);
        Field min = Field.optional("min", least);
        Field max = Field.optional("max", most);
        Cells cells = table.read(
                Stream.of(group, min, max).filter(field -> field.column() >= 0).toList());
        Ids names = new RowIds(requireNonNull(group.ids()), cells.codes(group));
        for (int row = 0; row < names.size(); row++) {
            double from = least < 0 || Double.isInfinite(cells.numbers(min)[row]) ? 0 : cells.numbers(min)[row];
            double to = most < 0 ? Double.POSITIVE_INFINITY : cells.numbers(max)[row];
            if (from < 0 || from > to || from != Math.rint(from) || to != Math.rint(to)) {
                throw cells.fault(
                        row,
                        "the quota is " + Numbers.text(from) + " to " + Numbers.text(to)
                                + "; min and max must be whole numbers of 0 or more, and min at most max");
            }
            if (!groups.contains(names.get(row))) {
                throw cells.fault(
                        row,
                        "no site has the group " + Faults.show(names.get(row)) + "; the groups are "
                                + groups.stream().limit(12).collect(Collectors.joining(", "))
                                + (groups.size() > 12 ? " and more" : ""));
            }
            if (quotas.put(names.get(row), new SiteTerms.Quota(from, to)) != null) {
                throw cells.fault(row, Faults.show(names.get(row)) + " has a quota already; give each group one row");
            }
        }
    }

    private static int column(Table table, String... headers) {
        return Arrays.stream(headers)
                .mapToInt(header -> Columns.indexOf(header, table.names()))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    @Override
    InputException unfit() {
        return fault("this is no table; `quota` takes MIN..MAX, or rows of group,min,max");
    }
}
