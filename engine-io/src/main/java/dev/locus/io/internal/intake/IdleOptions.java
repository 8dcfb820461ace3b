package dev.locus.io.internal.intake;

import dev.locus.api.Network;
import dev.locus.api.Travel;
import dev.locus.io.InputException;
import dev.locus.io.internal.crs.CoordinateSystem;
import dev.locus.io.internal.read.FileSettings;
import dev.locus.io.internal.read.Loaded;
import dev.locus.io.internal.read.Reading;
import dev.locus.io.internal.table.Role;
import dev.locus.io.internal.text.Faults;
import dev.locus.io.internal.text.Notes;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeMap;

/** Finds the options that had no effect on a reading. Each gets an error or, where scripts may have relied on its being ignored, a warning. */
record IdleOptions(Assembly.Plan plan, Path input, Loaded loaded, Notes notes) {
    /** Looks at what the input itself takes. */
    void ofTheInput(Reading reading) {
        Reading.Distances distances = reading.distances();
        boolean forPoints = distances.metric().isPresent()
                || !distances.torus().isEmpty()
                || distances.rounding().isPresent();
        if (forPoints && (loaded.space.measure().isEmpty() || loaded.format.equals("pmedcap"))) {
            throw fault("`metric`, `rounding` and `torus` are for points, but this " + loaded.format
                    + " input has distances of its own; leave them out, or give "
                    + (loaded.format.equals("tsplib") ? "`metric` to use its coordinates" : "`format` points"));
        }
        if (reading.tree().isPresent() && loaded.leaves.isEmpty()) {
            throw fault("`tree` is for Newick and NEXUS files, but this is " + loaded.format + "; leave it out");
        }
        if (distances.directed() && !(loaded.space instanceof Network) && !distances.travelled()) {
            throw fault("`directed` is for edges, but this is " + loaded.format + " input; leave it out");
        }
        if (plan.file("roads").isEmpty()
                && (plan.settings().containsKey("mode")
                        || (plan.settings().containsKey("cost") && !distances.overTerrain()))) {
            throw new InputException("`mode` and `cost` are about streets; give `roads` too, or leave them out");
        }
        if (plan.travel() == Travel.FROM_FACILITY && !distances.directed() && !distances.travelled()) {
            notes.warn(
                    "`travel` changes nothing without `directed` or `roads`; a cost table's rows are always the demand");
        }
        if (plan.travel() == Travel.FROM_FACILITY
                && distances.overTerrain()
                && plan.file("elevation").isEmpty()) {
            notes.warn(
                    "`travel` changes nothing on a terrain without `elevation`, where a way takes as long as the way back");
        }
        if (distances.travelled() && forPoints) {
            notes.warn("`metric`, `rounding` and `torus` change no distance "
                    + (distances.overTerrain() ? "on a terrain" : "with `roads`, which measures along the streets"));
        }
        if (distances.travelled() && distances.directed()) {
            notes.warn("`directed` changes nothing "
                    + (distances.overTerrain() ? "on a terrain" : "with `roads`, whose one-way streets always count"));
        }
        if (plan.file("speeds").isPresent() && "length".equals(plan.settings().get("cost"))) {
            notes.warn(
                    "with `cost` length, `speeds` only opens and closes roads; leave out `cost` to measure in minutes");
        }
        if (distances.zeroNegativeLengths() && !(loaded.space instanceof Network)) {
            notes.warn("`negative lengths` changes nothing, since this " + loaded.format + " input has no edges");
        }
    }

    /** Looks at the columns and settings that no file asked for. */
    void ofAllFiles(Set<Role> usedRoles, Set<String> asked) {
        plan.columns().forEach((role, name) -> {
            if (!usedRoles.contains(role)) {
                throw fault("`columns` names " + role + "=" + name + ", but " + loaded.format
                        + " input has no such role; leave it out, or give the `nodes` file that it means");
            }
        });
        new TreeMap<>(plan.settings()).forEach((key, value) -> {
            String[] parts = key.split("\\.", 2);
            if (parts.length == 2 && !asked.contains(key)) {
                String given = FileSettings.NAMES.contains(parts[1])
                        ? "`" + parts[1] + "` " + parts[0] + "=" + value
                        : "`columns` " + key + "=" + value;
                throw new InputException(given + " has no effect, since "
                        + (parts[0].equals("input") || plan.file(parts[0]).isPresent()
                                ? "that file has no use for it"
                                : "there is no `" + parts[0] + "` file")
                        + "; leave it out");
            }
            if (!asked.contains(key) && (FileSettings.NAMES.contains(key) || key.endsWith("-layer"))) {
                notes.warn("`" + key + "` " + CoordinateSystem.nameIn(value) + " has no effect, since "
                        + (key.endsWith("-layer") ? "there is no such file with layers" : "the input has no use for it")
                        + (key.endsWith("-layer")
                                ? ""
                                : "; for another file, name it, as in `" + key + "` sites=VALUE"));
            }
        });
    }

    private InputException fault(String problem) {
        return Faults.in(input.toString(), problem);
    }
}
