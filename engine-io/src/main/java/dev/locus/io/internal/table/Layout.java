package dev.locus.io.internal.table;

import static java.util.Objects.requireNonNull;

import dev.locus.io.InputException;
import dev.locus.io.internal.text.NumberSpelling;
import dev.locus.io.internal.text.Source;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out, as judged from its beginning.
 *
 * @param names the header's names; for a table without one, an empty name for each column
 * @param headerLine the last line that is not data, or 0
 * @param titles the rows above the header that are not comments
 * @param sample the first rows of data
 * @param lastComment the comment on the line above the first row of data
 */
record Layout(
        char separator,
        boolean spacedQuotes,
        List<String> names,
        boolean hasHeader,
        long headerLine,
        List<Row> titles,
        List<Row> sample,
        Optional<Row> lastComment) {
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',', ' ');
    private static final int SAMPLE = 200;
    private static final int MOST_TITLE_ROWS = 30;
    private static final Pattern NUMBERED_AXIS = Pattern.compile("x[1-9]\\d*");
    private static final Pattern ID_LIKE = Pattern.compile("\\p{L}|.*\\d");
    private static final Pattern SPACED_QUOTE = Pattern.compile("(?m)(^|[,;|]) +\"|\" +([,;|]|$)");

    /** What a reader expects of a table. */
    record Expectation(Set<Role> roles, Columns columns, int leastWidth, Predicate<String> isKnownId) {}

    static Layout of(Source source, Expectation expected) {
        String head = source.head();
        String text = source.isShort() || head.indexOf('\n') < 0 ? head : head.substring(0, head.lastIndexOf('\n'));
        Layout best = null;
        double bestScore = -1;
        for (char separator : SEPARATORS) {
            boolean occurs = text.indexOf(separator) >= 0 || (separator == ' ' && text.indexOf('\t') >= 0);
            if (source.isSheet() ? separator != '\t' : !occurs && separator != ',') {
                continue;
            }
            boolean spaced = separator != ' '
                    && separator != '\t'
                    && text.indexOf('"') >= 0
                    && SPACED_QUOTE.matcher(text).find();
            Layout layout = with(separator, spaced, sample(source.name(), text, separator, spaced), expected);
            double score = layout.score(expected);
            if (score > bestScore) {
                best = layout;
                bestScore = score;
            }
        }
        return requireNonNull(best);
    }

    private static List<Row> sample(String file, String text, char separator, boolean spacedQuotes) {
        RowReader reader = new RowReader(file, new StringReader(text), separator, spacedQuotes);
        List<Row> rows = new ArrayList<>();
        try {
            for (Row row = reader.next(); row != null && rows.size() < SAMPLE; row = reader.next()) {
                rows.add(row);
            }
        } catch (InputException wrongSeparatorOrReportedLater) {
            return rows;
        }
        return rows;
    }

    private static Layout with(char separator, boolean spaced, List<Row> rows, Expectation expected) {
        Row found = findHeader(separator, rows, expected);
        Row header = found == null || separator == ' '
                ? found
                : Headers.whole(found, rows, row -> rolesNamed(row, expected));
        long last = header != null ? header.line() : lastTitleLine(rows, expected);
        List<Row> data =
                rows.stream().filter(row -> row.line() > last && !row.comment()).toList();
        List<String> names = header != null
                ? headerNames(header, separator, data)
                : Collections.nCopies(data.isEmpty() ? 0 : data.get(0).width(), "");
        List<Row> titles = rows.stream()
                .filter(row -> row.line() < (found == null ? last : found.line()) && !row.comment())
                .toList();
        return new Layout(
                separator,
                spaced,
                names,
                header != null,
                last,
                titles,
                data,
                rows.stream()
                        .filter(row -> row.comment()
                                && !data.isEmpty()
                                && row.line() == data.get(0).line() - 1)
                        .findFirst());
    }

    /** Returns a title that has the shape of a row of data, since skipping it may lose data. */
    Optional<Row> titleLikeData() {
        return titles.stream()
                .filter(title -> !sample.isEmpty() && title.hasShapeOf(sample.get(0)))
                .findFirst();
    }

    /** Where blanks separate, a unit in brackets belongs to the name before it. R gives its row numbers no name. */
    private static List<String> headerNames(Row header, char separator, List<Row> data) {
        List<String> names = new ArrayList<>(header.fields().subList(0, header.width()));
        if (separator == ' ') {
            names.removeIf(name -> name.startsWith("(") || name.startsWith("["));
        }
        if ((separator == ' ' || separator == '\t')
                && data.size() > 1
                && IntStream.range(0, data.size())
                        .allMatch(i -> data.get(i).width() == names.size() + 1
                                && data.get(i).field(0).equals(Integer.toString(i + 1)))) {
            names.add(0, "");
        }
        return Headers.withoutNotesBeside(names, data);
    }

    /** The header is the row that names the most roles, unless data comes before it. */
    private static @Nullable Row findHeader(char separator, List<Row> rows, Expectation expected) {
        Row best = null;
        int bestCount = 0;
        int widest = 0;
        int titles = 0;
        for (Row row : rows) {
            Row candidate = row.comment() ? row.uncommented(separator) : row;
            if (!row.comment()
                    && expected.isKnownId().test(row.field(0))
                    && !row.field(0).equals("id")) {
                break;
            }
            int count = rolesNamed(candidate, expected);
            boolean certain = count >= 2 || candidate.field(0).equalsIgnoreCase("id");
            boolean plausible = row.comment()
                    ? certain
                            && best == null
                            && rows.stream().anyMatch(next -> !next.comment() && next.width() == candidate.width())
                    : certain
                            ? candidate.width() >= widest || !row.hasNumber()
                            : candidate.width() > widest && !row.hasNumber();
            // A header in a comment yields to any other.
            int rank = row.comment() ? Math.min(1, count) : 2 * count;
            if (plausible && rank > bestCount && !isData(candidate, rows)) {
                best = candidate;
                bestCount = rank;
            }
            if (!row.comment()) {
                widest = Math.max(widest, row.width());
                if (++titles == MOST_TITLE_ROWS || (best != null && row.hasNumber() && row.width() >= best.width())) {
                    break;
                }
            }
        }
        return best;
    }

    /** Words that could name roles are ids in {@code start,end,3}, in a row like one above it, and if other rows use them. */
    private static boolean isData(Row row, List<Row> rows) {
        if (row.hasNumber()) {
            return (row.width() == 3
                            && Role.FROM.headers().contains(row.field(0))
                            && NumberSpelling.isNumber(row.field(2)))
                    || rows.stream()
                            .anyMatch(above -> above.line() < row.line() && !above.comment() && above.hasShapeOf(row));
        }
        return row.width() == 2
                && ID_LIKE.matcher(row.field(0)).matches()
                && rows.stream()
                        .anyMatch(other -> !other.comment()
                                && !other.fields().equals(row.fields())
                                && (other.fields().contains(row.field(0))
                                        || other.fields().contains(row.field(1))));
    }

    private static int rolesNamed(Row row, Expectation expected) {
        Set<String> known = expected.columns().chosenNames(expected.roles());
        expected.roles().forEach(role -> known.addAll(role.headers()));
        if (expected.roles().contains(Role.X)) {
            known.addAll(Role.GEOMETRY);
        }
        int count = 0;
        for (String field : row.fields()) {
            if (!field.isEmpty() && !Character.isDigit(field.charAt(0))) {
                String name = Role.simplify(field);
                boolean axis = expected.roles().contains(Role.X)
                        && NUMBERED_AXIS.matcher(name).matches();
                count += axis || known.contains(name) ? 1 : 0;
            } else {
                count += known.contains(field) ? 1 : 0;
            }
        }
        return count;
    }

    /** Without a header, leading rows that are too narrow to be data and hold no number are titles. */
    private static long lastTitleLine(List<Row> rows, Expectation expected) {
        long last = 0;
        for (int k = 0; k < rows.size(); k++) {
            Row row = rows.get(k);
            // A label that spans the columns, such as "Clinics", stands above a fuller row of their names.
            boolean spanning = k + 2 < rows.size()
                    && !rows.get(k + 1).hasNumber()
                    && rows.get(k + 2).hasNumber()
                    && row.filled() < rows.get(k + 1).filled()
                    && row.width() < rows.get(k + 1).width();
            if (!row.comment()
                    && ((row.width() >= expected.leastWidth() && !spanning)
                            || row.hasNumber()
                            || expected.isKnownId().test(row.field(0)))) {
                return last;
            }
            last = row.line();
        }
        return 0;
    }

    /** A separator that splits a header into its roles beats one that merely splits most rows. */
    private double score(Expectation expected) {
        double split = sample.stream().filter(row -> row.width() >= 2).count() / Math.max(1.0, sample.size());
        long known = sample.stream()
                .filter(row -> expected.isKnownId().test(row.field(0)))
                .count();
        int named = hasHeader ? rolesNamed(new Row(0, names, false), expected) : 0;
        boolean consistent = names.size() >= 2 && (split > 0.5 || sample.isEmpty());
        if (separator == ' ' && hasHeader && sample.stream().anyMatch(row -> row.width() != names.size())) {
            named = Math.min(named, 1);
        }
        // A line that is an id as a whole is not split, even if its first piece is an id too.
        boolean wholeLines = expected.leastWidth() == 1 && split == 0 && known > 0;
        return (wholeLines ? 14.0 : 10.0) * known / Math.max(1, sample.size())
                + (consistent ? 1 + Math.min(named, 2) : names.size() == 1 ? 0.5 + 2 * named : 0)
                - (separator == ' ' ? 0.1 : 0);
    }
}
