package dev.locus.io.internal.write;

import dev.locus.io.internal.figure.Presentation;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a reader needs to know of how a report came about. */
public record About(String title, String date, List<Map.Entry<String, String>> facts, List<String> warnings) {
    /** Takes it from a report's plans. What not all of them share is listed under the labels of those that have it. */
    public static About of(List<Part> parts, Presentation presentation, List<String> warnings) {
        List<Part> solved =
                parts.stream().filter(part -> part.outcome().isPresent()).toList();
        Map<Map.Entry<String, String>, List<String>> owners = new LinkedHashMap<>();
        Set<String> allWarnings = new LinkedHashSet<>(warnings);
        for (Part part : solved) {
            Outcome outcome = part.outcome().orElseThrow();
            factsOf(outcome)
                    .forEach(fact -> owners.computeIfAbsent(fact, added -> new ArrayList<>())
                            .add(part.heading()));
            allWarnings.addAll(outcome.allWarnings());
        }
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        owners.forEach((fact, labels) -> facts.add(
                labels.size() == solved.size()
                        ? fact
                        : Map.entry(
                                fact.getKey() + " (" + String.join("; ", labels.subList(0, Math.min(3, labels.size())))
                                        + (labels.size() > 3 ? " and more)" : ")"),
                                fact.getValue())));
        return new About(
                presentation.title(),
                LocalDate.now(ZoneId.systemDefault()).toString(),
                facts,
                List.copyOf(allWarnings));
    }

    private static List<Map.Entry<String, String>> factsOf(Outcome outcome) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        if (outcome.space().isPresent()) {
            facts.add(Map.entry("Travel", TextSummary.measures(outcome)));
        }
        outcome.files()
                .ifPresent(files -> files.files()
                        .forEach((option, file) ->
                                facts.add(Map.entry("File: " + option, String.valueOf(file.getFileName())))));
        outcome.files()
                .ifPresent(
                        files -> files.notes().assumed().forEach((what, value) -> facts.add(Map.entry(what, value))));
        outcome.presentation().assumptions().forEach((name, value) -> {
            if (outcome.files().filter(files -> files.files().containsKey(name)).isEmpty()) {
                facts.add(Map.entry(name, value));
            }
        });
        return facts;
    }

    /** Returns all of it as names and values. */
    List<Map.Entry<String, String>> items() {
        return Stream.of(
                        Stream.of(Map.entry("Title", title), Map.entry("Date", date))
                                .filter(item -> !item.getValue().isEmpty()),
                        facts.stream(),
                        warnings.stream().map(warning -> Map.entry("Warning", warning)))
                .flatMap(items -> items)
                .toList();
    }
}
