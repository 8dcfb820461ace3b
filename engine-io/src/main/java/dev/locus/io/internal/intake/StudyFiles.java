package dev.locus.io.internal.intake;

import static java.util.Objects.requireNonNull;

import dev.locus.io.internal.read.FileSettings;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Columns;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.table.Table;
import dev.locus.io.internal.text.BadRows;
import dev.locus.io.internal.text.NoData;
import dev.locus.io.internal.text.Notes;
import dev.locus.io.internal.text.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Opens the files of one study, each with the options that hold for it, and keeps count of the options that were used. */
final class StudyFiles {
    final Assembly.Plan plan;
    final Notes notes = new Notes();
    final Set<String> asked = new HashSet<>();
    final Set<Role> used = EnumSet.noneOf(Role.class);

    private final Formats formats;
    private final Assembly.Once once;
    private final int threads;

    private record Kept(Object value, Notes notes, Set<String> asked, Set<Role> used) {}

    StudyFiles(Assembly.Plan plan, int threads, Formats formats, Assembly.Once once) {
        this.plan = plan;
        this.threads = threads;
        this.formats = formats;
        this.once = once;
    }

    /** With a file of weights, the choices of id and weight mean that file, and so does a column's number. */
    Reading reading(String purpose) {
        FileSettings settings = new FileSettings(purpose, plan.settings(), asked);
        Map<Role, String> own = new EnumMap<>(Role.class);
        Arrays.stream(Role.values())
                .filter(role -> plan.settings().containsKey(purpose + "." + role))
                .forEach(role -> own.put(role, requireNonNull(plan.settings().get(purpose + "." + role))));
        Map<Role, String> columns = new HashMap<>(plan.columns());
        if (plan.file("nodes").isPresent() && !purpose.equals("nodes")) {
            columns.entrySet()
                    .removeIf(choice -> purpose.equals("input")
                            ? choice.getKey() == Role.ID || choice.getKey() == Role.WEIGHT
                            : Columns.isNumber(choice.getValue()));
        }
        columns.putAll(own);
        Consumer<Role> use = role -> {
            if (settings.own(role.toString()).isEmpty()) {
                used.add(role);
            }
        };
        return new Reading(
                new Columns(columns, own.keySet(), use),
                new Table.Options(
                        plan.decimalMark(),
                        threads,
                        plan.skipBadRows() ? BadRows.Policy.SKIP : BadRows.Policy.OFFER_TO_SKIP,
                        NoData.NONE,
                        notes),
                plan.distances(),
                plan.wanted(),
                settings);
    }

    /** Reads the file of an option, if that was given. */
    <T extends Intake> Optional<T> read(String purpose, BiFunction<Source, Reading, T> use) {
        return plan.file(purpose).map(file -> read(file, purpose, use));
    }

    /** A space checks itself as it is built, and what it objects to is a fault of the file. */
    <T extends Intake> T read(Path file, String purpose, BiFunction<Source, Reading, T> use) {
        Reading reading = reading(purpose);
        return Source.read(file, reading.settings().get("encoding").map(Charset::forName), notes::warn, source -> {
            T intake = use.apply(source, reading);
            try {
                intake.readAs(reading.settings()
                        .get("format")
                        .map(name -> formats.named(name, intake))
                        .orElseGet(() -> formats.of(intake)));
            } catch (IllegalArgumentException refused) {
                throw source.fault(String.valueOf(refused.getMessage()));
            }
            return intake;
        });
    }

    /**
     * Does slow work on some files, unless another job has done it with the same settings. Either way this study gets its notes.
     *
     * @param paths the files, by their options
     * @param dependsOn whatever else decides the result
     */
    <T> T shared(Class<T> type, Map<String, Path> paths, Object dependsOn, Function<StudyFiles, T> work) {
        Map<String, Path> inOrder = new TreeMap<>(paths);
        Kept kept = (Kept) once.get(
                inOrder.values(), List.of(type, inOrder, plan.settings(), plan.decimalMark(), dependsOn), () -> {
                    StudyFiles own = new StudyFiles(plan, threads, formats, once);
                    return new Kept(work.apply(own), own.notes, own.asked, own.used);
                });
        notes.addAll(kept.notes());
        asked.addAll(kept.asked());
        used.addAll(kept.used());
        return type.cast(kept.value());
    }

    /** Returns the files of those of some options that were given. */
    Map<String, Path> of(String... purposes) {
        return Arrays.stream(purposes)
                .filter(plan.files()::containsKey)
                .collect(Collectors.toMap(
                        purpose -> purpose, purpose -> plan.file(purpose).orElseThrow()));
    }
}
