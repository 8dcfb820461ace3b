package dev.locus.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class OpenApiTest {
    private final JsonNode description = new JsonMapper().readTree(Routes.class.getResourceAsStream("openapi.json"));

    @Test
    void itDescribesExactlyTheRoutesWithTheirParametersAndWhetherTheyNeedTheToken() {
        List<String> described = new ArrayList<>();
        description
                .path("paths")
                .forEachEntry((path, methods) -> methods.forEachEntry((method, operation) -> {
                    described.add(method.toUpperCase(Locale.ROOT) + " " + path + " " + !operation.has("security"));
                    assertThat(operation
                                    .path("parameters")
                                    .valueStream()
                                    .filter(one -> one.path("in").asString().equals("path"))
                                    .map(one -> "{" + one.path("name").asString() + "}"))
                            .containsExactlyElementsOf(List.of(path.split("/", -1)).stream()
                                    .filter(part -> part.startsWith("{"))
                                    .toList());
                }));

        assertThat(new Routes<>(null, new Limits(1, 1, 1), Runnable::run).all())
                .map(route -> route.method() + " " + route.path() + " " + route.needsToken())
                .containsExactlyInAnyOrderElementsOf(described);
    }

    @Test
    void everyReferenceLeadsSomewhere() {
        assertThat(description.findValuesAsString("$ref"))
                .isNotEmpty()
                .allMatch(reference -> description.at(reference.substring(1)).isObject());
    }
}
