package dev.locus.core.internal.routing;

import dev.locus.api.Feature;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Detected;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Property;
import dev.locus.core.internal.plugin.InstalledSolver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drops the solvers that cannot run, applies the configured rules, and otherwise orders by estimate. */
public final class Router {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);
    /** Any heap has this much to spare, and asking the runtime costs more than a small solve. */
    private static final long ALWAYS_FITS = 1 << 20;

    private static final Comparator<RoutedPlan.Row> BY_ESTIMATE = Comparator.comparingDouble(RoutedPlan.Row::seconds);

    private final Map<String, InstalledSolver> solvers = new LinkedHashMap<>();
    private final Set<String> disabled = new HashSet<>();
    private final List<BoundRule> rules;
    private final Collection<Property<?>> properties;
    private final Policy policy;

    Router(List<InstalledSolver> installed, List<BoundRule> rules, Policy policy) {
        this.rules = List.copyOf(rules);
        this.properties = propertiesOf(installed).values();
        this.policy = policy;
        for (InstalledSolver solver : installed) {
            solvers.put(solver.id(), solver);
            if (policy.disabled().contains(solver.id())
                    || policy.disabled().contains(InstalledSolver.pluginOf(solver.id()))) {
                disabled.add(solver.id());
            }
        }
    }

    /** The standard properties, then the plugins' own; of two with one name the first counts. */
    static Map<String, Property<?>> propertiesOf(Collection<InstalledSolver> solvers) {
        Map<String, Property<?>> properties = new LinkedHashMap<>();
        Detected.all().forEach(property -> properties.put(property.name(), property));
        for (InstalledSolver solver : solvers) {
            for (Property<?> property : solver.properties()) {
                properties.putIfAbsent(property.name(), guarded(solver, property));
            }
        }
        return properties;
    }

    /** A plugin's property runs under the plugin's class loader, and counts as absent if it throws. */
    private static <T> Property<T> guarded(InstalledSolver owner, Property<T> property) {
        return Property.of(property.name(), property.type(), profile -> {
                    try {
                        return owner.call(() -> profile.find(property));
                    } catch (Throwable e) {
                        LOG.warn("the property {} of {} failed", property, owner.id(), e);
                        return Optional.empty();
                    }
                })
                .withValues(property.values());
    }

    public Collection<InstalledSolver> solvers() {
        return solvers.values();
    }

    public boolean isDisabled(InstalledSolver solver) {
        return disabled.contains(solver.id());
    }

    public InstalledSolver solver(String id) {
        InstalledSolver solver = solvers.get(id);
        if (solver == null) {
            throw ConfigurationCheck.unknownSolver(id, solvers.keySet());
        }
        return solver;
    }

    public RoutedPlan route(Profile profile, Request options) {
        String forced = options.solver().map(id -> solver(id).id()).orElse("");
        if (options.detectsAll()) {
            properties.forEach(profile::find);
        }
        List<RoutedPlan.Row> usable = new ArrayList<>();
        List<RoutedPlan.Row> refused = new ArrayList<>();
        for (InstalledSolver solver : solvers.values()) {
            boolean isForced = solver.id().equals(forced);
            if (isForced || solver.problemType().isInstance(profile.problem()) || hasOwnCopy(solver, profile)) {
                RoutedPlan.Row row = assess(solver, profile, isForced);
                (row.isApplicable() ? usable : refused).add(row);
            }
        }
        usable.sort(BY_ESTIMATE);
        dropWhatDoesNotFit(usable, refused, forced);
        if (!forced.isEmpty()) {
            return promote(forced, usable)
                    ? new RoutedPlan(profile, usable, refused, 1, "it was forced")
                    : RoutedPlan.refusal(profile, usable, refused, forced);
        }
        for (BoundRule rule : rules) {
            if (indexOf(rule.solver(), usable) >= 0 && rule.matches(profile)) {
                promote(rule.solver(), usable);
                return new RoutedPlan(profile, usable, refused, usable.size(), rule + " matches");
            }
        }
        return usable.isEmpty()
                ? RoutedPlan.refusal(profile, usable, refused, "")
                : new RoutedPlan(profile, Lineup.of(usable, options), refused);
    }

    private RoutedPlan.Row assess(InstalledSolver solver, Profile profile, boolean forced) {
        Assessment assessment;
        if (hasOwnCopy(solver, profile)) {
            assessment = Assessment.notApplicable("has its own copy of the problem's class; call sharePackage(\""
                    + solver.problemType().getPackageName() + "\") on the engine's builder");
        } else if (!solver.problemType().isInstance(profile.problem())) {
            assessment = Assessment.notApplicable(
                    "does not take " + profile.problem().kind() + " problems");
        } else if (!forced && disabled.contains(solver.id())) {
            assessment = Assessment.notApplicable("is disabled in the configuration");
        } else if (!solver.supports().containsAll(profile.problem().features())) {
            assessment = Assessment.notApplicable(profile.problem().features().stream()
                    .filter(feature -> !solver.supports().contains(feature))
                    .map(Feature::toString)
                    .collect(Collectors.joining(" or ", "does not support ", "")));
        } else {
            try {
                assessment = solver.assess(profile);
            } catch (OutOfMemoryError e) {
                assessment = Assessment.notApplicable("ran out of memory while assessing; raise the heap with -Xmx");
            } catch (Throwable e) {
                LOG.warn("{} failed to assess a problem", solver.id(), e);
                assessment = Assessment.notApplicable("failed to assess the problem: " + e);
            }
        }
        double seconds = Math.min(Double.MAX_VALUE, assessment.seconds() * policy.costFactor(solver.id()));
        return new RoutedPlan.Row(solver.id(), assessment, seconds, assessment.reason());
    }

    private static boolean hasOwnCopy(InstalledSolver solver, Profile profile) {
        Class<?> posed = profile.problem().getClass();
        return posed != solver.problemType()
                && posed.getName().equals(solver.problemType().getName());
    }

    private void dropWhatDoesNotFit(List<RoutedPlan.Row> usable, List<RoutedPlan.Row> refused, String forced) {
        long free = -1;
        boolean collected = false;
        for (int i = 0; i < usable.size(); i++) {
            RoutedPlan.Row row = usable.get(i);
            long needed = row.assessment().bytes();
            if (needed <= Math.min(ALWAYS_FITS, policy.memoryLimit())) {
                continue;
            }
            free = free < 0 ? freeHeap() : free;
            boolean wouldRun = forced.isEmpty()
                    ? usable.subList(0, i).stream()
                                    .noneMatch(before -> before.assessment().isExact())
                            || rules.stream().anyMatch(rule -> rule.solver().equals(row.solver()))
                    : row.solver().equals(forced);
            if (needed > free && needed <= Runtime.getRuntime().maxMemory() && wouldRun && !collected) {
                // The heap in use includes garbage, which must not cost the best solver its turn.
                System.gc();
                collected = true;
                free = freeHeap();
            }
            if (needed > Math.min(free, policy.memoryLimit())) {
                String room = policy.memoryLimit() < free
                        ? "the configured limit is " + Numbers.bytes((double) policy.memoryLimit())
                        : Numbers.bytes((double) free) + " of the heap is free; raise it with -Xmx";
                refused.add(usable.remove(i--)
                        .refusedBecause("needs " + Numbers.bytes((double) needed) + " of memory, and " + room));
            }
        }
    }

    /** A collector cannot give large arrays the whole heap, so a tenth is held back. */
    private static long freeHeap() {
        Runtime runtime = Runtime.getRuntime();
        return Math.max(0, runtime.maxMemory() / 10 * 9 - runtime.totalMemory() + runtime.freeMemory());
    }

    private static int indexOf(String solver, List<RoutedPlan.Row> rows) {
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).solver().equals(solver)) {
                return i;
            }
        }
        return -1;
    }

    private static boolean promote(String solver, List<RoutedPlan.Row> usable) {
        int index = indexOf(solver, usable);
        if (index > 0) {
            usable.add(0, usable.remove(index));
        }
        return index >= 0;
    }
}
