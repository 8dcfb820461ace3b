package dev.locus.io.internal.format.geo;

import dev.locus.io.internal.text.Limits;
import dev.locus.io.internal.text.Source;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** A streaming JSON parser within the input limits, which also takes the comments and trailing commas that people type. */
final class Json {
    private Json() {}

    static JsonParser parser(Source source) {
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
