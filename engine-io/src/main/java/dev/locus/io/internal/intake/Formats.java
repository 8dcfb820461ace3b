package dev.locus.io.internal.intake;

import dev.locus.core.Engine;
import dev.locus.io.InputException;
import dev.locus.io.spi.InputFormat;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a file's format among those that are built in and those of the plugins, which are asked only when need be. */
public final class Formats {
    private final Optional<Supplier<Engine>> engine;

    /** Without an engine, plugins come from the class path. */
    public Formats(Optional<Supplier<Engine>> engine) {
        this.engine = engine;
    }

    private List<InputFormat> ofPlugins(Optional<String> fileName) {
        return engine.map(Supplier::get)
                .map(host -> fileName.map(name -> host.extensionsFor(InputFormat.class, name))
                        .orElseGet(() -> host.extensions(InputFormat.class)))
                .orElseGet(() -> ServiceLoader.load(InputFormat.class).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList());
    }

    private InputFormat named(String name) {
        Predicate<InputFormat> fits = format -> format.name().equalsIgnoreCase(name);
        return TextFormat.ALL.stream()
                .filter(fits)
                .findFirst()
                .or(() -> ofPlugins(Optional.empty()).stream().filter(fits).findFirst())
                .orElseThrow(() -> new InputException("`format` is " + name + "; it must be one of "
                        + Stream.concat(TextFormat.ALL.stream(), ofPlugins(Optional.empty()).stream())
                                .map(InputFormat::name)
                                .collect(Collectors.joining(", "))));
    }

    /** Returns the format that the user named. In a workbook or its like, the name of a kind of table says what the sheet holds. */
    InputFormat named(String name, Intake file) {
        InputFormat named = named(name);
        if (named instanceof TextFormat text
                && text.isOfTables()
                && file.source().looksBinary()
                && !(of(file) instanceof TextFormat)) {
            file.readTablesAs(text);
            return of(file);
        }
        return named;
    }

    InputFormat of(Intake file) {
        if (TextFormat.ALL.stream().noneMatch(file::hasEnding)) {
            Optional<InputFormat> byName = Stream.of(file.name(), file.name().replaceFirst("(?i)\\.gz$", ""))
                    .distinct()
                    .flatMap(name -> ofPlugins(Optional.of(name)).stream())
                    .filter(file::hasEnding)
                    .findFirst();
            if (byName.isPresent()) {
                return byName.get();
            }
        }
        ForeignFormats.refuse(file);
        byte[] start = file.start();
        boolean foreign = file.source().looksBinary()
                || (start.length > 0 && start[0] == '<' && !file.endsWith(".graphml"))
                || !file.name().contains(".");
        return (foreign
                        ? ofPlugins(Optional.empty()).stream()
                                .filter(format -> format.recognises(file))
                                .findFirst()
                        : Optional.<InputFormat>empty())
                .or(() -> {
                    file.requireText();
                    return TextFormat.ALL.stream()
                            .filter(format -> format.recognises(file))
                            .findFirst();
                })
                .orElseThrow();
    }
}
