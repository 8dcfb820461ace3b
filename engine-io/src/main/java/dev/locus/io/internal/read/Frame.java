package dev.locus.io.internal.read;

import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.crs.UnknownSystemException;
import java.util.Optional;

/**
 * What coordinates mean.
 *
 * @param system if it is declared and understood
 * @param declared its name, understood or not
 * @param degrees whether they are taken for degrees
 * @param objection why a declared system is not understood
 */
public record Frame(Optional<CoordinateSystem> system, Optional<String> declared, boolean degrees, String objection) {
    public static final Frame PLAIN = new Frame(Optional.empty(), Optional.empty(), false, "");

    /** Degrees by the custom of a format or by the names of columns. */
    public static final Frame DEGREES = new Frame(Optional.empty(), Optional.empty(), true, "");

    /** Of a system that is not understood, only the look of its definition can tell whether it is in degrees. */
    public static Frame declared(String definition) {
        try {
            CoordinateSystem system = CoordinateSystem.of(definition);
            return new Frame(
                    Optional.of(system),
                    Optional.of(definition.contains("[") ? system.name() : definition),
                    system.isGeographic(),
                    "");
        } catch (UnknownSystemException e) {
            return new Frame(
                    Optional.empty(),
                    Optional.of(CoordinateSystem.nameIn(definition)),
                    definition.matches("(?is).*:4\\d{3}|\\s*GEOG.*"),
                    String.valueOf(e.getMessage()));
        }
    }

    public static Frame of(CoordinateSystem system) {
        return new Frame(Optional.of(system), Optional.of(system.name()), system.isGeographic(), "");
    }

    /** The system, where degrees of no declared system are those of GPS. */
    public Optional<CoordinateSystem> known() {
        return system.or(() -> degrees ? Optional.of(CoordinateSystem.WGS84) : Optional.empty());
    }

    /** Returns, for a declared system that is not understood, a sentence that says so and why. */
    public Optional<String> notUnderstood() {
        return declared.filter(name -> system.isEmpty())
                .map(name -> "the coordinate system " + name + " is not known, because " + objection);
    }

    /** Returns the frame after a {@code crs} that names its file, which overrides the file's own. */
    public Frame overridden(String file, Reading reading) {
        Optional<Frame> given = reading.settings().own("crs").map(Frame::declared);
        if (given.isPresent()
                && declared.isPresent()
                && !system.map(given.get().system.orElseThrow()::isSameAs).orElse(false)) {
            reading.warn(file + ": it declares the coordinate system " + declared.get()
                    + ", and `crs` overrides that with " + given.get().declared.orElseThrow());
        }
        return given.orElse(this);
    }
}
