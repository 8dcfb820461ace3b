package dev.locus.core.internal.routing;

import dev.locus.api.Problem;
import dev.locus.api.spi.Property;
import dev.locus.core.ConfigurationException;
import dev.locus.core.internal.plugin.InstalledSolver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Checks a configuration's names against the installed solvers. Unknown names are errors; absent plugins only warn. */
final class ConfigurationCheck {
    private static final List<String> STANDARD_KINDS =
            List.of("median", "center", "cover", "max-cover", "backup", "compete", "disperse", "partition", "path");

    private final Map<String, InstalledSolver> solvers = new TreeMap<>();
    private final Set<String> plugins = new TreeSet<>();
    private final Set<String> damagedPlugins;
    private final List<String> warnings = new ArrayList<>();
    private final List<BoundRule> rules = new ArrayList<>();

    ConfigurationCheck(Policy policy, List<InstalledSolver> installed, Set<String> damagedPlugins) {
        this.damagedPlugins = damagedPlugins;
        for (InstalledSolver solver : installed) {
            solvers.put(solver.id(), solver);
            plugins.add(InstalledSolver.pluginOf(solver.id()));
        }
        for (String name : policy.disabled()) {
            if (name.contains("/")) {
                find("disable", name);
            } else if (!plugins.contains(name)) {
                warnAbsent("disable", name);
            }
        }
        for (String solver : policy.settings().keySet()) {
            find("solvers", solver);
        }
        Map<String, Property<?>> properties = Router.propertiesOf(installed);
        int number = 0;
        for (Policy.Route rule : policy.rules()) {
            String place = "rule " + ++number;
            InstalledSolver solver = find(place, rule.solver());
            Optional<String> absent = rule.conditions().stream()
                    .map(Map.Entry::getKey)
                    .filter(name -> !properties.containsKey(name) && mayBeAbsent(name))
                    .findFirst();
            if (solver != null && absent.isPresent()) {
                warnAbsent(place, absent.get());
            } else if (solver != null) {
                requireKnownKind(number, rule, solver);
                rules.add(new BoundRule(number, rule, properties));
            }
        }
    }

    List<BoundRule> rules() {
        return rules;
    }

    List<String> warnings() {
        return warnings;
    }

    static ConfigurationException unknownSolver(String id, Collection<String> known) {
        return new ConfigurationException("unknown solver " + id
                + (known.isEmpty() ? "; no solver is installed" : "; the known ones are " + String.join(", ", known)));
    }

    private @Nullable InstalledSolver find(String place, String id) {
        InstalledSolver solver = solvers.get(id);
        if (solver == null) {
            if (!mayBeAbsent(id)) {
                throw new ConfigurationException(
                        place + ": " + unknownSolver(id, solvers.keySet()).getMessage());
            }
            warnAbsent(place, id);
        }
        return solver;
    }

    /** Whether an unknown solver or property belongs to a plugin that is missing, or is missing a part. */
    private boolean mayBeAbsent(String name) {
        String plugin = InstalledSolver.pluginOf(name);
        return name.contains("/") && (!plugins.contains(plugin) || damagedPlugins.contains(plugin));
    }

    private void warnAbsent(String place, String name) {
        warnings.add(place + ": " + name + " is not installed, so this entry is skipped; the installed plugins are "
                + (plugins.isEmpty() ? "none" : String.join(", ", plugins)));
    }

    /** The name of a host's own kind of problem is known only to its instances, so it cannot be checked here. */
    private static void requireKnownKind(int number, Policy.Route rule, InstalledSolver solver) {
        boolean standard = solver.problemType().getPackageName().equals(Problem.class.getPackageName());
        if (standard && !rule.problem().map(STANDARD_KINDS::contains).orElse(true)) {
            throw new ConfigurationException("rule " + number + ": unknown problem "
                    + rule.problem().get() + "; the known ones are " + String.join(", ", STANDARD_KINDS));
        }
    }
}
