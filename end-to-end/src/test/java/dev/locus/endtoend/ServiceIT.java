package dev.locus.endtoend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** {@code locus serve}, as a client sees it. Bodies are written with single quotes. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class ServiceIT {
    private static final JsonMapper JSON = new JsonMapper();
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final int CLIENTS = 20;
    private static final String SMALL = "{'input': 'small.csv', 'metric': 'l2'}";
    private static final String ENDLESS =
            "{'question': 'cover', 'input': 'large.csv', 'metric': 'l2', 'radius': 50000, 'time-limit': 1000, 'threads': 1}";

    private static Installation locus;
    private static Process service;
    private static URI address;
    private static String token;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        locus = Installation.unpack(folder);
        locus.run(
                "locus generate points -n 40 -o small.csv && locus generate points -n 6000 -o large.csv && cp small.csv ../secret.csv && ln -s ../secret.csv link.csv && cp small.csv beside.csv && ln -s ../secret.csv beside.prj");
        service =
                locus.start("exec locus serve --end-with-input --max-studies 3 --max-plans 8 --max-solves " + CLIENTS);
        JsonNode started = JSON.readTree(service.inputReader(UTF_8).readLine());
        address = URI.create(started.path("url").asString());
        token = started.path("token").asString();
    }

    @AfterEach
    void dropAllStudies() throws Exception {
        for (JsonNode study : json("GET", "/studies", "").path("studies")) {
            send("DELETE", "/studies/" + study.asString(), "");
        }
        awaitNoSolves();
    }

    @AfterAll
    static void itEndsWithItsInput() throws Exception {
        service.getOutputStream().close();
        assertThat(service.waitFor()).isZero();
    }

    private static HttpRequest request(String method, String path, String body) {
        return HttpRequest.newBuilder(address.resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
                .header("Authorization", "Bearer " + token)
                .build();
    }

    private static HttpResponse<String> send(String method, String path, String body) throws Exception {
        return CLIENT.send(request(method, path, body), HttpResponse.BodyHandlers.ofString());
    }

    /** Returns the body, or its last event. */
    private static JsonNode json(String method, String path, String body) throws Exception {
        return JSON.readTree(send(method, path, body)
                .body()
                .lines()
                .reduce((earlier, later) -> later)
                .orElseThrow());
    }

    private static String plansOf(String options) throws Exception {
        return "/studies/" + json("POST", "/studies", options).path("study").asString() + "/plans";
    }

    private static void awaitNoSolves() throws Exception {
        while (json("GET", "/studies", "").path("solving").asInt() > 0) {
            Thread.sleep(20);
        }
    }

    /** Sends a request as it is written, and returns the connection. */
    private static Socket raw(String request, String headers, String body) throws IOException {
        Socket socket = new Socket(address.getHost(), address.getPort());
        socket.getOutputStream()
                .write((request + " HTTP/1.1\r\n"
                                + headers.replace(";", "\r\n")
                                        .replace("HOST", address.getAuthority())
                                        .replace("TOKEN", token)
                                + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body)
                        .getBytes(UTF_8));
        return socket;
    }

    private static String statusLine(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    }

    private static JsonNode withoutTimes(JsonNode result) {
        return ((ObjectNode) result).without(List.of("seconds", "routing", "decision", "details"));
    }

    private static long liveBytes() throws Exception {
        String histogram = locus.run("'" + Path.of(System.getProperty("java.home"), "bin", "jcmd") + "' "
                        + service.pid() + " GC.class_histogram")
                .out();
        return Long.parseLong(histogram.strip().replaceFirst("(?s).*\\s", ""));
    }

    @Test
    void twentyClientsGetTheCommandLinesAnswersAThousandTimesInMemoryThatDoesNotGrow() throws Exception {
        Files.write(
                locus.work().resolve("jobs.txt"),
                IntStream.rangeClosed(1, 5)
                        .mapToObj(p -> "median small.csv --metric l2 --threads 1 -p " + p)
                        .toList());
        List<JsonNode> expected = locus.run("locus batch jobs.txt")
                .out()
                .lines()
                .map(line -> withoutTimes(JSON.readTree(line)))
                .toList();
        String plans = plansOf(SMALL);
        List<Callable<Void>> questions = IntStream.range(0, 500)
                .<Callable<Void>>mapToObj(k -> () -> {
                    JsonNode answer =
                            json("POST", plans, "{'question': 'median', 'threads': 1, 'p': " + (1 + k % 5) + "}");
                    assertThat(answer.has("result")).as(answer.toString()).isTrue();
                    withoutTimes(answer.path("result"))
                            .properties()
                            .forEach(member -> assertThat(member.getValue())
                                    .as(member.getKey())
                                    .isEqualTo(expected.get(k % 5).path(member.getKey())));
                    return null;
                })
                .toList();
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        long[] bytes = new long[2];
        for (int half = 0; half < 2; half++) {
            for (Future<Void> answered : clients.invokeAll(questions)) {
                answered.get();
            }
            bytes[half] = liveBytes();
        }
        clients.shutdown();

        assertThat(bytes[1] - bytes[0]).isLessThan(1_000_000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Host: HOST;Authorization: Bearer TOKEN                              | 200",
                "Host: HOST;Authorization: Bearer TOKEN;Origin: http://HOST          | 200",
                "Host: HOST                                                          | 401",
                "Host: HOST;Authorization: Bearer 0TOKEN                             | 401",
                "Host: other.example;Authorization: Bearer TOKEN                     | 403",
                "Host: HOST;Authorization: Bearer TOKEN;Origin: http://other.example | 403",
                "Host: HOST;Authorization: Bearer TOKEN;Origin: null                 | 403"
            })
    void onlyItsOwnClientsAreAnswered(String headers, int status) throws IOException {
        try (Socket socket = raw("GET /studies", headers, "")) {
            assertThat(statusLine(socket)).startsWith("HTTP/1.1 " + status);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'p': -1                       | 400 | -p is -1",
                "'p': 1, 'metric': null        | 400 | --metric",
                "'p': [[1]]                    | 400 | nested",
                "'p':                          | 400 | not JSON",
                "'p': 1, 'plugins': '.'        | 400 | no option",
                "'p': 1, 'config': 'a.toml'    | 400 | no option",
                "'p': 1, 'output': 'a.csv'     | 400 | no option",
                "'p': 1, 'input': '-'          | 400 | standard input",
                "'p': 1, 'sites': '../secret.csv' | 403 | outside",
                "'p': 1, 'input': 'link.csv'   | 403 | outside",
                "'p': 1, 'input': 'beside.csv' | 403 | outside",
                "'p': 1, 'columns': {'weight': 'nope'} | 400 | nope",
                "'p': 1, 'crs': '../none.prj'  | 403 | outside"
            })
    void badInputIsRefusedWithItsReason(String options, int status, String reason) throws Exception {
        HttpResponse<String> response = send("POST", plansOf(SMALL), "{'question': 'median', " + options + "}");

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(response.body()).contains(reason);
    }

    @Test
    void aPlanComesInEveryFormatUntilItsStudyIsDropped() throws Exception {
        Files.writeString(
                locus.work().resolve("study.toml"),
                "version = 1\nquestion = 'median'\ninput = 'small.csv'\nmetric = 'l2'\np = 2\n");
        String plans = plansOf("{'study': 'study.toml'}");
        String plan = "/plans/" + json("POST", plans, "{}").path("plan").asString();

        assertThat(send("GET", plan + "/outputs/csv", "").body())
                .isEqualTo(locus.run("locus median small.csv --metric l2 -p 2 --format csv")
                        .out());
        for (String format : List.of("text", "json", "assignments", "geojson", "svg", "html", "xlsx", "geopackage")) {
            assertThat(send("GET", plan + "/outputs/" + format, "").statusCode())
                    .as(format)
                    .isEqualTo(200);
        }
        assertThat(send("GET", plan + "/outputs/geotiff", "").body()).contains("terrain");
        assertThat(send("POST", plans.replace("plans", "files?name=new.toml"), "")
                        .statusCode())
                .isEqualTo(403);
        send("DELETE", plans.replace("/plans", ""), "");
        assertThat(send("GET", plan + "/outputs/json", "").statusCode()).isEqualTo(404);
    }

    @Test
    void aCancelledSolveKeepsItsBestPlanWhileAnotherFails() throws Exception {
        String plans = plansOf(ENDLESS);
        Iterator<JsonNode> events = CLIENT.send(request("POST", plans, "{}"), HttpResponse.BodyHandlers.ofLines())
                .body()
                .map(JSON::readTree)
                .iterator();
        assertThat(json("POST", plans, "{'solver': 'tree-pmedian/hulls'}")
                        .path("code")
                        .asInt())
                .isEqualTo(422);
        JsonNode event = events.next();
        while (!event.has("objective")) {
            event = events.next();
        }

        JsonNode result = json("POST", "/plans/" + event.path("plan").asString() + "/cancel", "");

        assertThat(result.path("limit").asString()).isEqualTo("interrupt");
        assertThat(result.path("facilities").size())
                .isBetween(1, event.path("objective").asInt());
    }

    @Test
    void limitsAreKeptAndClientsThatLeaveEndTheirSolves() throws Exception {
        String plans = plansOf(ENDLESS);
        assertThat(List.of(
                        send("POST", "/studies", "{}"), send("POST", "/studies", "{}"), send("POST", "/studies", "{}")))
                .map(HttpResponse::statusCode)
                .containsExactly(201, 201, 429);
        try (Socket socket =
                raw("POST " + plans, "Host: HOST;Authorization: Bearer TOKEN", " ".repeat((1 << 20) + 1))) {
            assertThat(statusLine(socket)).startsWith("HTTP/1.1 413");
        }
        List<Socket> clients = new ArrayList<>();
        for (int k = 0; k <= CLIENTS; k++) {
            clients.add(raw("POST " + plans, "Host: HOST;Authorization: Bearer TOKEN", "{}"));
            assertThat(statusLine(clients.get(k))).startsWith("HTTP/1.1 " + (k < CLIENTS ? 200 : 429));
        }
        for (Socket client : clients) {
            client.close();
        }
        awaitNoSolves();
    }
}
