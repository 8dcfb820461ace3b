package dev.locus.io.internal.table;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.locus.io.InputException;
import dev.locus.io.internal.text.Cursor;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Names;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits text into rows with FastCSV. The separator {@code ' '} stands for any run of spaces and tabs. */
final class RowReader extends AbstractBaseCsvCallbackHandler<Row> {
    private final String file;
    private final char separator;
    private final boolean spacedQuotes;
    private final Iterator<Row> rows;
    private List<String> fields = new ArrayList<>();
    private boolean comment;

    RowReader(String file, Reader text, char separator, boolean spacedQuotes) {
        this.file = file;
        this.separator = separator;
        this.spacedQuotes = spacedQuotes;
        this.rows = CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.READ)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(spacedQuotes)
                .maxBufferSize(Limits.ROW)
                .build(this, separator == ' ' ? new TabsAsSpaces(text) : text)
                .iterator();
    }

    /** Returns the next row that has any text, or null at the end. */
    @Nullable
    Row next() {
        try {
            while (rows.hasNext()) {
                Row row = rows.next();
                if (row.width() > 0) {
                    return row;
                }
            }
            return null;
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException fault) {
                throw fault;
            }
            throw badQuote();
        }
    }

    private InputException badQuote() {
        return Faults.at(
                file,
                getStartingLineNumber(),
                "a quote is not closed or is followed by more text, or a field is"
                        + " too long; put quotes around a whole field and double those inside it");
    }

    @Override
    protected void handleBegin(long line) {
        fields = new ArrayList<>();
        comment = false;
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
        if (length > Limits.FIELD || index >= Limits.COLUMNS) {
            throw Faults.at(
                    file,
                    getStartingLineNumber(),
                    "a field has more than " + Limits.FIELD + " characters, or the row more than " + Limits.COLUMNS
                            + " fields; is it a table?");
        }
        add(Cursor.trim(new String(text, offset, length)), quoted);
    }

    private void add(String field, boolean quoted) {
        if (fields.isEmpty() && !quoted) {
            comment = (field.startsWith("#") && !Names.isSpreadsheetError(field))
                    || field.startsWith("%")
                    || field.startsWith("//")
                    || field.startsWith("```");
        }
        if (separator != ' ' || quoted || !field.isEmpty()) {
            fields.add(field);
        }
    }

    /** A comment is split too, without regard to quotes, because it may be the header. */
    @Override
    protected void handleComment(char[] text, int offset, int length) {
        String line = "#" + new String(text, offset, Math.min(length, Limits.FIELD));
        String[] pieces = line.split(Pattern.quote(String.valueOf(separator)), -1);
        if (Names.isSpreadsheetError(Cursor.trim(pieces[0]))) {
            splitAsData('"' + pieces[0] + '"' + line.substring(pieces[0].length()));
            return;
        }
        for (String field : pieces) {
            add(Cursor.trim(field), false);
        }
    }

    /** FastCSV takes a row that starts with #DIV/0! for a comment, though the quotes in it count. */
    private void splitAsData(String line) {
        try {
            fields.addAll(requireNonNull(new RowReader(file, new StringReader(line), separator, spacedQuotes).next())
                    .fields());
        } catch (InputException unclosed) {
            throw badQuote();
        }
    }

    @Override
    protected Row buildRecord() {
        return new Row(getStartingLineNumber(), fields, comment);
    }

    private static final class TabsAsSpaces extends FilterReader {
        TabsAsSpaces(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            for (int i = offset; i < offset + read; i++) {
                buffer[i] = buffer[i] == '\t' ? ' ' : buffer[i];
            }
            return read;
        }
    }
}
