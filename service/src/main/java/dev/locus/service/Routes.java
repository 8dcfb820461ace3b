package dev.locus.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.locus.io.output.JsonOutput;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.http.HttpStatus;

/** What each route does. {@code openapi.json} describes them for users. */
final class Routes<P> {
    /** A line is sent this often while a plan is solved. One that cannot be sent shows that the client has gone. */
    private static final long PROGRESS_MILLIS = 200;

    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "json",
            "application/json",
            "geojson",
            "application/geo+json",
            "svg",
            "image/svg+xml",
            "html",
            "text/html; charset=utf-8",
            "text",
            "text/plain; charset=utf-8",
            "csv",
            "text/csv; charset=utf-8",
            "assignments",
            "text/csv; charset=utf-8");

    private final Planner<P> planner;
    private final Limits limits;
    private final Executor solvers;
    private final Holdings<P> holdings;
    private final Semaphore turns;

    interface Action {
        void answer(Exchange exchange) throws IOException, InterruptedException;
    }

    /** A path has its parameters in braces. Only a route that shows nothing of the user's may do without the token. */
    record Route(String method, String path, boolean needsToken, Action action) {}

    Routes(Planner<P> planner, Limits limits, Executor solvers) {
        this.planner = planner;
        this.limits = limits;
        this.solvers = solvers;
        holdings = new Holdings<>(limits);
        turns = new Semaphore(limits.solves());
    }

    Holdings<P> holdings() {
        return holdings;
    }

    List<Route> all() {
        return List.of(
                new Route(
                        "GET",
                        "/explore",
                        false,
                        exchange -> sendText(
                                exchange,
                                "text/html; charset=utf-8",
                                resource("explore.html").replace("{{script}}", resource("explore.js")))),
                new Route(
                        "GET",
                        "/openapi.json",
                        true,
                        exchange -> sendText(exchange, "application/json", resource("openapi.json"))),
                new Route("GET", "/questions", true, exchange -> exchange.send(HttpStatus.OK_200, planner.questions())),
                new Route("GET", "/studies", true, this::listStudies),
                new Route("POST", "/studies", true, this::loadStudy),
                new Route(
                        "GET",
                        "/studies/{study}",
                        true,
                        exchange -> sendStudy(exchange, HttpStatus.OK_200, id(exchange))),
                new Route("DELETE", "/studies/{study}", true, this::dropStudy),
                new Route("POST", "/studies/{study}/plans", true, this::ask),
                new Route("POST", "/studies/{study}/comparisons", true, this::compare),
                new Route("POST", "/studies/{study}/scenarios", true, this::keep),
                new Route("POST", "/studies/{study}/files", true, this::save),
                new Route("DELETE", "/plans/{plan}", true, this::dropPlan),
                new Route("POST", "/plans/{plan}/cancel", true, this::cancel),
                new Route(
                        "GET",
                        "/plans/{plan}/outputs/{format}",
                        true,
                        exchange -> sendPlan(exchange, exchange.parameters().get(1))),
                new Route("GET", "/plans/{plan}/nearest-site", true, this::nearestSite));
    }

    private static String id(Exchange exchange) {
        return exchange.parameters().get(0);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Routes.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static void sendText(Exchange exchange, String type, String text) throws IOException {
        try (OutputStream out = exchange.start(HttpStatus.OK_200, type)) {
            out.write(text.getBytes(UTF_8));
        }
    }

    private void takeTurn() {
        if (!turns.tryAcquire()) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS_429,
                    "the service is reading or solving for " + limits.solves()
                            + " requests, which is its limit; try again, or start it with a larger --max-solves");
        }
    }

    private void listStudies(Exchange exchange) throws IOException {
        exchange.send(
                HttpStatus.OK_200,
                JsonOutput.object(
                        "studies", holdings.studies(),
                        "solving", limits.solves() - turns.availablePermits(),
                        "limits",
                                JsonOutput.object(
                                        "studies",
                                        limits.studies(),
                                        "plans",
                                        limits.plans(),
                                        "solves",
                                        limits.solves(),
                                        "requestBytes",
                                        Limits.REQUEST_BYTES)));
    }

    private void loadStudy(Exchange exchange) throws IOException {
        Map<String, List<String>> options = exchange.options();
        holdings.requireRoom();
        takeTurn();
        Planner.Study<P> study;
        try {
            study = planner.load(
                    options, !exchange.query("ownColumns").orElse("").equals("false"));
        } finally {
            turns.release();
        }
        sendStudy(exchange, HttpStatus.CREATED_201, holdings.add(study));
    }

    private void sendStudy(Exchange exchange, int status, String id) throws IOException {
        Map<String, Object> json = JsonOutput.object("study", id);
        json.putAll(holdings.study(id).description());
        exchange.send(status, json);
    }

    private void dropStudy(Exchange exchange) throws IOException {
        holdings.drop(id(exchange));
        exchange.send(HttpStatus.OK_200, JsonOutput.object("dropped", id(exchange)));
    }

    private void dropPlan(Exchange exchange) throws IOException {
        holdings.dropPlan(id(exchange));
        exchange.send(HttpStatus.OK_200, JsonOutput.object("dropped", id(exchange)));
    }

    /** Nothing is sent until the question is known to be sound, so that bad input has its status. */
    private void ask(Exchange exchange) throws IOException, InterruptedException {
        Planner.Study<P> study = holdings.study(id(exchange));
        Map<String, List<String>> options = exchange.options();
        Optional<P> start =
                exchange.query("from").map(plan -> holdings.plan(plan).get());
        Solving<P> solving = new Solving<>();
        String plan;
        takeTurn();
        try {
            Planner.Posed<P> posed = study.pose(options);
            plan = holdings.add(id(exchange), solving);
            solvers.execute(
                    () -> solving.run(listener -> posed.solve(start, listener), planner::refusalOf, turns::release));
        } catch (RuntimeException | Error e) {
            turns.release();
            throw e;
        }
        try (OutputStream out = exchange.start(HttpStatus.OK_200, "application/x-ndjson")) {
            do {
                out.write(Exchange.line(solving.progress(plan)));
            } while (!solving.endsWithin(PROGRESS_MILLIS));
            out.write(lastEvent(plan, solving));
        } finally {
            solving.cancel();
        }
    }

    private byte[] lastEvent(String id, Solving<P> solving) throws IOException {
        try {
            ByteArrayOutputStream result = new ByteArrayOutputStream();
            planner.write(solving.get(), "json", result);
            return ("{\"event\":\"result\",\"plan\":\"" + id + "\",\"result\":"
                            + result.toString(UTF_8).strip() + "}\n")
                    .getBytes(UTF_8);
        } catch (RuntimeException | OutOfMemoryError e) {
            Map<String, Object> event = JsonOutput.object("event", "error", "plan", id);
            event.putAll(planner.refusalOf(e).json());
            return Exchange.line(event);
        }
    }

    private void cancel(Exchange exchange) throws IOException {
        holdings.plan(id(exchange)).cancel();
        sendPlan(exchange, "json");
    }

    /** The stream is closed only on success, so that a failure never looks like a whole file. */
    private void sendPlan(Exchange exchange, String format) throws IOException {
        P plan = holdings.plan(id(exchange)).get();
        OutputStream out = new BufferedOutputStream(
                exchange.start(HttpStatus.OK_200, MEDIA_TYPES.getOrDefault(format, "application/octet-stream")),
                1 << 16);
        planner.write(plan, format, out);
        out.close();
    }

    private void nearestSite(Exchange exchange) throws IOException {
        exchange.send(
                HttpStatus.OK_200,
                JsonOutput.object(
                        "site",
                        planner.siteNear(
                                holdings.plan(id(exchange)).get(), exchange.number("x"), exchange.number("y"))));
    }

    private void compare(Exchange exchange) throws IOException {
        Planner.Study<P> study = holdings.study(id(exchange));
        Map<String, P> plans = new LinkedHashMap<>();
        exchange.options()
                .forEach((name, plan) ->
                        plans.put(name, holdings.plan(String.join(",", plan)).get()));
        if (plans.isEmpty()) {
            throw Exchange.bad(
                    "there is nothing to compare; send names and plans, as in {\"Today\": \"s1-p2\", \"Ours\": \"s1-p3\"}");
        }
        Solving<P> comparison = new Solving<>();
        comparison.run(listener -> study.compare(plans), planner::refusalOf, () -> {});
        P unused = comparison.get();
        exchange.send(HttpStatus.CREATED_201, JsonOutput.object("plan", holdings.add(id(exchange), comparison)));
    }

    private void keep(Exchange exchange) throws IOException {
        holdings.study(id(exchange)).keep(exchange.requiredQuery("name"), exchange.options());
        sendStudy(exchange, HttpStatus.CREATED_201, id(exchange));
    }

    private void save(Exchange exchange) throws IOException {
        String path = holdings.study(id(exchange))
                .save(
                        exchange.requiredQuery("name"),
                        exchange.query("plan").map(plan -> holdings.plan(plan).get()),
                        exchange.query("overwrite").orElse("").equals("true"));
        exchange.send(HttpStatus.CREATED_201, JsonOutput.object("file", path));
    }
}
