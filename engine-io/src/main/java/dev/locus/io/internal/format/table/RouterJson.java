package dev.locus.io.internal.format.table;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.DoubleArrayList;
import dev.locus.api.Column;
import dev.locus.api.CostTable;
import dev.locus.api.Ids;
import dev.locus.api.Unit;
import dev.locus.io.internal.read.Frame;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Json;
import dev.locus.io.internal.text.NoData;
import dev.locus.io.internal.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Reads the answer of OSRM's table service, or of openrouteservice's matrix: a row of seconds or metres for each source. */
public final class RouterJson {
    private final Source source;
    private final Map<String, List<double[]>> tables = new TreeMap<>();
    private final Map<String, List<double[]>> places = new HashMap<>();

    private RouterJson(Source source) {
        this.source = source;
    }

    public static boolean begins(String text) {
        return text.startsWith("{")
                && !text.contains("\"Feature")
                && Pattern.compile("\"(durations|distances|sources|destinations)\"\\s*:\\s*\\[")
                        .matcher(text)
                        .find();
    }

    /** Sources are the demand and destinations the sites, each numbered from 1. */
    public static Loaded read(Source source, Reading reading) {
        RouterJson file = Json.read(source, new RouterJson(source)::readMembers);
        List<String> names = List.copyOf(file.tables.keySet());
        int column = reading.columns().find(Role.COST, List.of("durations", "distances"), names, source.name());
        List<double[]> rows = column < 0 ? List.of() : requireNonNull(file.tables.get(names.get(column)));
        if (rows.isEmpty() || rows.stream().anyMatch(row -> row.length != rows.get(0).length)) {
            throw source.fault(
                    "it has no rows of durations or distances that are equally long; save the router's whole answer");
        }
        if (names.size() > 1 && !reading.columns().isChosen(Role.COST)) {
            reading.warn(source.name() + ": the durations are read; `columns` cost=distances reads the distances");
        }
        NoData none = reading.noData();
        double[][] costs = Reading.unreachable(source.name(), rows.get(0).length, rows.size());
        for (int site = 0; site < costs.length; site++) {
            for (int demand = 0; demand < rows.size(); demand++) {
                costs[site][demand] =
                        none.matches(rows.get(demand)[site]) ? Double.POSITIVE_INFINITY : rows.get(demand)[site];
            }
        }
        Loaded loaded = Costs.table(
                source.name(),
                Ids.numbered(1, rows.size()),
                Ids.numbered(1, costs.length),
                costs,
                Column.filled(rows.size(), 1),
                reading);
        // Only OSRM says "code", and only its distances are always metres.
        loaded.unit = names.get(column).equals("durations")
                ? Optional.of(Unit.SECOND)
                : Optional.of(Unit.METRE).filter(unit -> file.places.containsKey("code"));
        file.putOnTheMap(loaded);
        return loaded;
    }

    private void putOnTheMap(Loaded loaded) {
        List<double[]> demand = places.getOrDefault("sources", List.of());
        List<double[]> sites = places.getOrDefault("destinations", List.of());
        if (demand.size() == loaded.space.size()
                && sites.size() == loaded.space.siteIds().size()) {
            loaded.place(
                    IntStream.of(0, 1)
                            .mapToObj(axis -> Column.wrap(demand.stream()
                                    .mapToDouble(place -> place[axis])
                                    .toArray()))
                            .toList(),
                    Frame.DEGREES);
            loaded.space = ((CostTable) loaded.space)
                    .withPlaces(
                            loaded.demandPlaces,
                            IntStream.range(0, sites.size())
                                    .boxed()
                                    .collect(Collectors.toMap(site -> site, sites::get)));
        }
    }

    private RouterJson readMembers(JsonParser json) {
        json.nextToken();
        for (String member = json.nextName(); member != null; member = json.nextName()) {
            List<double[]> rows = new ArrayList<>();
            boolean array = json.nextToken() == JsonToken.START_ARRAY;
            if (array && (member.equals("durations") || member.equals("distances"))) {
                while (json.nextToken() == JsonToken.START_ARRAY) {
                    rows.add(numbers(json));
                }
                tables.put(member, rows);
            } else {
                for (int depth = json.currentToken().isStructStart() ? 1 : 0; depth > 0; ) {
                    JsonToken token = json.nextToken();
                    if (token == JsonToken.START_ARRAY && "location".equals(json.currentName())) {
                        Optional.of(numbers(json))
                                .filter(at -> at.length == 2 && Math.abs(at[0]) <= 180 && Math.abs(at[1]) <= 90)
                                .ifPresent(rows::add);
                    } else {
                        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                    }
                }
                places.put(member, rows);
            }
        }
        return this;
    }

    private double[] numbers(JsonParser json) {
        DoubleArrayList row = new DoubleArrayList();
        for (JsonToken token = json.nextToken(); token != JsonToken.END_ARRAY; token = json.nextToken()) {
            if (token != JsonToken.VALUE_NULL && !token.isNumeric()) {
                throw source.fault(
                        json.currentTokenLocation().getLineNr(),
                        "found " + Faults.show(String.valueOf(json.getString())) + " where a number or null belongs");
            }
            row.add(token == JsonToken.VALUE_NULL ? Double.POSITIVE_INFINITY : json.getDoubleValue());
        }
        return row.toArray();
    }
}
