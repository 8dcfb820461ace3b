package dev.locus.io.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.locus.api.PlacementProblem;
import dev.locus.api.spi.Numbers;
import dev.locus.io.internal.intake.Assembled;
import dev.locus.io.internal.plot.Colouring;
import dev.locus.io.internal.plot.Scene;
import dev.locus.io.internal.plot.Sketch;
import dev.locus.io.internal.street.StreetNetwork;
import dev.locus.io.output.JsonOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One file that needs no network: Leaflet, our script, and the scene as JSON. The script sets every text as text. */
public final class Page {
    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
    private static final int MOST_FACILITIES = 3000;
    private static final int LONGEST_NAME = 60;
    private static final int CURVE_STEPS = 120;

    private Page() {}

    /** Returns the page of a scene, with the picture of a range's curve if there is one. */
    public static String of(Scene scene, Optional<String> curve) throws IOException {
        StringWriter json = new StringWriter();
        JsonOutput.write(data(scene, curve), json);
        Map<String, String> parts = Map.of(
                "styles",
                resource(LEAFLET + "leaflet.css") + resource("page.css"),
                "leaflet",
                resource(LEAFLET + "leaflet.js").replaceFirst("//# sourceMappingURL=.*", ""),
                "data",
                json.toString().replace("<", "\\u003c"),
                "script",
                resource("map.js") + resource("panel.js"));
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(parts.getOrDefault(slot.group(1), "")));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Map<String, Object> data(Scene scene, Optional<String> curve) {
        Sketch sketch = Sketch.of(scene);
        Canvas canvas = new Canvas(scene, sketch);
        Colouring colouring = new Colouring(scene);
        Drawing drawing = new Drawing(scene, canvas, colouring);
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("question", question(scene));
        data.put("answer", scene.title());
        data.put(
                "notes",
                Stream.concat(
                                scene.notes().stream(),
                                Stream.of("Only the first " + MOST_FACILITIES + " facilities are marked.")
                                        .filter(note -> scene.marks().size() > MOST_FACILITIES))
                        .toList());
        data.put("gap", scene.gap());
        data.put("unit", scene.sample().unit());
        data.put("total", scene.space().weights().sum());
        data.put("unserved", scene.hasFacilities() ? scene.unserved() : 0);
        data.put("mean", scene.meanDistance());
        data.put("worst", scene.worstDistance());
        data.put("within", within(scene));
        data.put("curve", curve.orElse(""));
        data.put("palette", Colouring.PALETTE);
        data.put("globe", canvas.globe);
        data.put("schematic", sketch.schematic());
        data.put("phylogeny", scene.isPhylogeny());
        data.put("streets", !scene.streets().isEmpty());
        data.put(
                "credited",
                scene.files()
                        .flatMap(Assembled::streets)
                        .filter(StreetNetwork::fromOpenStreetMap)
                        .isPresent());
        data.put("span", canvas.span);
        data.put("box", List.of(canvas.left, canvas.top, canvas.side));
        data.put("facilities", facilities(scene, sketch, canvas, colouring));
        data.put("demand", new TreeMap<>(drawing.demand()));
        data.put("lines", drawing.lines(sketch.lines()));
        return data;
    }

    private static String question(Scene scene) {
        long fresh = scene.marks().stream().filter(mark -> !mark.existing()).count();
        long old = scene.marks().size() - fresh;
        String places =
                String.format(Locale.ROOT, "%,d", scene.space().weights().positives()) + " places";
        if (!scene.hasFacilities()) {
            return scene.sample().description().objective() + " among " + places;
        }
        if (fresh == 0) {
            return "How well are " + places + " served today?";
        }
        return scene.sample().problem() instanceof PlacementProblem placing
                        && placing.facilityLimit().isEmpty()
                ? "How many " + (old > 0 ? "more " : "") + "facilities do " + places + " need, and where?"
                : "Where should " + (fresh == 1 ? "one facility" : fresh + " facilities") + " go to serve " + places
                        + (old > 0 ? ", beside " + old + " existing?" : "?");
    }

    /** The share of all demand that is served within each of equal steps up to the longest trip. */
    private static List<Double> within(Scene scene) {
        double[] weight = new double[CURVE_STEPS + 1];
        double worst = Math.max(Double.MIN_NORMAL, scene.worstDistance());
        scene.servedNodes()
                .forEach(node -> weight[(int) Math.ceil(scene.distance()[node] / worst * CURVE_STEPS)] +=
                        scene.space().weights().get(node));
        Arrays.parallelPrefix(weight, Double::sum);
        double total = scene.space().weights().sum();
        double scale = weight[CURVE_STEPS] > 0 ? (1 - scene.unserved() / total) / weight[CURVE_STEPS] : 0;
        return Arrays.stream(weight)
                .filter(sum -> scale > 0)
                .mapToObj(sum -> Math.rint(1e4 * sum * scale) / 1e4)
                .toList();
    }

    private static List<List<Object>> facilities(Scene scene, Sketch sketch, Canvas canvas, Colouring colouring) {
        int count = scene.marks().size();
        int[] places = new int[count];
        double[] weight = new double[count];
        double[] cost = new double[count];
        double[] worst = new double[count];
        scene.servedNodes().forEach(node -> {
            int f = scene.facility()[node];
            places[f]++;
            weight[f] += scene.space().weights().get(node);
            cost[f] += scene.space().weights().get(node) * scene.distance()[node];
            worst[f] = Math.max(worst[f], scene.distance()[node]);
        });
        return IntStream.range(0, Math.min(MOST_FACILITIES, count))
                .mapToObj(f -> {
                    Scene.Mark mark = scene.marks().get(f);
                    double[] at = canvas.project(sketch.marks().get(f));
                    return List.<Object>of(
                            at[0],
                            at[1],
                            shortened(mark.name()),
                            mark.existing(),
                            colouring.shade(f),
                            mark.served(),
                            places[f],
                            weight[f] > 0 ? cost[f] / weight[f] : 0.0,
                            worst[f],
                            shortened(mark.remark()));
                })
                .toList();
    }

    static String shortened(String name) {
        return name.codePoints()
                .limit(LONGEST_NAME)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    static String figure(double amount) {
        return Math.abs(amount) >= 1000 ? String.format(Locale.ROOT, "%,.0f", amount) : Numbers.rounded(amount, 3);
    }
}
