package dev.locus.io.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** A streaming JSON parser within the input limits, which also takes the comments and trailing commas that people type. */
public final class Json {
    private Json() {}

    /** Has a source parsed, and words what is wrong with its syntax. */
    public static <T> T read(Source source, Function<JsonParser, T> reader) {
        try (JsonParser json = parser(source)) {
            return reader.apply(json);
        } catch (JacksonException e) {
            if (e.getCause() instanceof IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
            String problem = "this is not valid JSON: "
                    + String.valueOf(e.getOriginalMessage()).replaceAll("\\s*\\([^()]*(Source|`)[\\s\\S]*", "");
            throw e.getLocation() == null
                    ? source.fault(problem)
                    : source.fault(e.getLocation().getLineNr(), problem);
        }
    }

    private static JsonParser parser(Source source) {
        return JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Limits.NESTING)
                        .maxStringLength(Limits.ROW)
                        .build())
                .enable(
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build()
                .createParser(ObjectReadContext.empty(), source.reader());
    }
}
