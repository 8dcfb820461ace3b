package dev.locus.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.api.spi.Numbers;
import dev.locus.io.output.JsonOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One request, with the parts of its path that its route leaves open, and its response. */
record Exchange(Request request, Response response, List<String> parameters) {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    static Refusal bad(String message) {
        return new Refusal(HttpStatus.BAD_REQUEST_400, message);
    }

    Optional<String> query(String name) {
        return Optional.ofNullable(Request.extractQueryParameters(request).getValue(name));
    }

    String requiredQuery(String name) {
        return query(name).orElseThrow(() -> bad("the query has no " + name + "; add ?" + name + "=..."));
    }

    double number(String name) {
        double value = Numbers.parse(requiredQuery(name));
        if (!Double.isFinite(value)) {
            throw bad(name + " is " + requiredQuery(name) + "; it must be a number");
        }
        return value;
    }

    /** Returns the body's members, each as its texts. A null is "false", which switches an option off. */
    Map<String, List<String>> options() throws IOException {
        InputStream in = Content.Source.asInputStream(request);
        byte[] body = in.readNBytes(Limits.REQUEST_BYTES + 1);
        if (body.length > Limits.REQUEST_BYTES) {
            // Most clients read no answer until they have sent all, so some more is taken and thrown away.
            long unused = in.skip(64L * Limits.REQUEST_BYTES);
            throw new Refusal(
                    HttpStatus.PAYLOAD_TOO_LARGE_413,
                    "the request has more than " + Limits.REQUEST_BYTES + " bytes; put data in a file, and name that");
        }
        try {
            JsonNode object = JSON.readTree(body);
            if (!object.isObject()) {
                throw bad("the body must be a JSON object, such as {\"question\": \"median\", \"p\": 3}");
            }
            Map<String, List<String>> options = new LinkedHashMap<>();
            object.properties()
                    .forEach(member -> options.put(member.getKey(), texts(member.getKey(), member.getValue())));
            return options;
        } catch (JacksonException e) {
            throw bad("the body is not JSON: " + e.getOriginalMessage());
        }
    }

    /** An object gives a text such as {@code weight=Population} for each member, as a table of a study file does. */
    private static List<String> texts(String name, JsonNode value) {
        if (value.isObject()) {
            return value.properties().stream()
                    .flatMap(member -> texts(name, member.getValue()).stream()
                            .map(own -> member.getKey() + (member.getValue().isObject() ? "." : "=") + own))
                    .toList();
        }
        return (value.isArray() ? value.valueStream() : Stream.of(value))
                .map(own -> {
                    if (own.isContainer()) {
                        throw bad(name + " has a nested list or object in its list, which must hold texts or numbers");
                    }
                    return own.isNull()
                            ? "false"
                            : own.isFloatingPointNumber() ? Numbers.text(own.doubleValue()) : own.asString();
                })
                .toList();
    }

    /** Returns the response's body, which is sent as it is written. */
    OutputStream start(int status, String type) {
        response.setStatus(status);
        response.getHeaders()
                .put(HttpHeader.CONTENT_TYPE, type)
                .put(HttpHeader.CACHE_CONTROL, "no-store")
                .put("X-Content-Type-Options", "nosniff")
                .put("X-Frame-Options", "DENY");
        return Content.Sink.asOutputStream(response);
    }

    void send(int status, Object json) throws IOException {
        try (OutputStream out = start(status, "application/json")) {
            out.write(line(json));
        }
    }

    static byte[] line(Object json) throws IOException {
        StringWriter text = new StringWriter();
        JsonOutput.write(json, text);
        return text.toString().getBytes(UTF_8);
    }
}
