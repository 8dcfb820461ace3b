package dev.locus.service;

import dev.locus.io.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** A running HTTP server, which leads each request through the gate to its route. */
public final class Service<P> implements AutoCloseable {
    /** Threads beyond those that follow solves, so that a cancellation always gets one. */
    private static final int SPARE_THREADS = 100;

    private final Planner<P> planner;
    private final ExecutorService solvers = Executors.newCachedThreadPool();
    private final Routes<P> routes;
    private final List<Map.Entry<Pattern, Routes.Route>> byPath;
    private final Gate gate;
    private final Server server;
    private final String url;

    /** Starts listening. Port 0 is any free one, and the names are those by which clients may know this machine. */
    public Service(Planner<P> planner, String host, int port, List<String> names, Limits limits) {
        this.planner = planner;
        routes = new Routes<>(planner, limits, solvers);
        byPath = routes.all().stream()
                .map(route -> Map.entry(
                        Pattern.compile(route.path().replace(".", "\\.").replaceAll("\\{\\w+}", "([^/]+)")), route))
                .toList();
        server = new Server(new QueuedThreadPool(limits.solves() + SPARE_THREADS, 4));
        HttpConfiguration configuration = new HttpConfiguration();
        configuration.setSendServerVersion(false);
        ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(configuration));
        connector.setHost(host);
        connector.setPort(port);
        connector.setAcceptQueueSize(1024);
        server.addConnector(connector);
        server.setHandler(new Dispatcher());
        try {
            InetAddress address = InetAddress.getByName(host);
            gate = new Gate(Stream.concat(names.stream(), Stream.of(host)).toList(), address.isLoopbackAddress());
            connector.open();
            url = "http://" + (address.isAnyLocalAddress() ? "127.0.0.1" : host.contains(":") ? "[" + host + "]" : host)
                    + ":" + connector.getLocalPort();
        } catch (IOException e) {
            throw new InputException("cannot listen on " + host + ", port " + port + ": "
                    + (e.getCause() == null ? e : e.getCause()).getMessage() + "; choose another `host` or `port`");
        }
        LifeCycle.start(server);
    }

    /** Returns where it listens, without a slash at the end. */
    public String url() {
        return url;
    }

    /** Returns the secret that each request must carry. */
    public String token() {
        return gate.token();
    }

    /** Holds a study that no request has loaded, and returns its id. */
    public String hold(Planner.Study<P> study) {
        return routes.holdings().add(study);
    }

    private void dispatch(Request request, Response response) throws IOException, InterruptedException {
        gate.requireOwnOrigin(request.getHeaders());
        String path = Request.getPathInContext(request);
        boolean known = false;
        for (Map.Entry<Pattern, Routes.Route> entry : byPath) {
            Matcher match = entry.getKey().matcher(path);
            known |= match.matches();
            if (match.matches() && entry.getValue().method().equals(request.getMethod())) {
                if (entry.getValue().needsToken()) {
                    gate.requireToken(request.getHeaders());
                }
                entry.getValue()
                        .action()
                        .answer(new Exchange(
                                request,
                                response,
                                IntStream.rangeClosed(1, match.groupCount())
                                        .mapToObj(match::group)
                                        .toList()));
                return;
            }
        }
        gate.requireToken(request.getHeaders());
        throw new Refusal(
                known ? HttpStatus.METHOD_NOT_ALLOWED_405 : HttpStatus.NOT_FOUND_404,
                "there is no route " + request.getMethod() + " " + path + "; GET /openapi.json lists them");
    }

    private final class Dispatcher extends Handler.Abstract {
        @Override
        public boolean handle(Request request, Response response, Callback callback)
                throws IOException, InterruptedException {
            // A large file may take minutes to read, and nothing is sent until then.
            request.addIdleTimeoutListener(timeout -> false);
            try {
                dispatch(request, response);
            } catch (RuntimeException | OutOfMemoryError e) {
                if (response.isCommitted() || e instanceof HttpException) {
                    throw e;
                }
                Refusal refusal = planner.refusalOf(e);
                new Exchange(request, response, List.of()).send(refusal.status(), refusal.json());
            }
            callback.succeeded();
            return true;
        }
    }

    @Override
    public void close() {
        solvers.shutdownNow();
        LifeCycle.stop(server);
    }
}
