package dev.locus.core.internal.plugin;

import static java.util.Objects.requireNonNull;

import dev.locus.api.Feature;
import dev.locus.api.Problem;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Property;
import dev.locus.api.spi.SolveContext;
import dev.locus.api.spi.Solver;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A solver with what it said of itself when it was loaded. Calls into it run under its plugin's class loader. */
public record InstalledSolver(
        Solver<?, ?> solver,
        String id,
        String description,
        Class<?> problemType,
        List<Property<?>> properties,
        Set<Feature> supports,
        String source) {

    public static InstalledSolver of(Solver<?, ?> solver, String source) {
        String id = solver.id();
        int slash = id.indexOf('/');
        if (slash < 1 || slash == id.length() - 1 || slash != id.lastIndexOf('/')) {
            throw new IllegalArgumentException("its id " + id + " is not of the form plugin/name");
        }
        List<Property<?>> properties = List.copyOf(solver.properties());
        for (Property<?> property : properties) {
            if (!property.name().startsWith(pluginOf(id) + "/")) {
                throw new IllegalArgumentException(
                        "the name of its property " + property + " does not start with " + pluginOf(id) + "/");
            }
        }
        return new InstalledSolver(
                solver,
                id,
                requireNonNull(solver.description()),
                requireNonNull(solver.problemType()),
                properties,
                Set.copyOf(solver.supports()),
                source);
    }

    public static String pluginOf(String id) {
        int slash = id.indexOf('/');
        return slash < 0 ? id : id.substring(0, slash);
    }

    public static <T> T under(@Nullable ClassLoader loader, Supplier<T> call) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            return call.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    public <T> T call(Supplier<T> call) {
        return under(solver.getClass().getClassLoader(), call);
    }

    public Assessment assess(Profile profile) {
        return call(() -> requireNonNull(assessWith(solver, profile), "its assessment is null"));
    }

    private static <P extends Problem<S>, S> Assessment assessWith(Solver<P, S> solver, Profile profile) {
        return solver.assess(solver.problemType().cast(profile.problem()), profile);
    }

    // A class implements Problem<S> for one S only, so a solver that takes this problem's class has this solution type.
    @SuppressWarnings("unchecked")
    public <S> Answer<S> solve(Problem<S> problem, SolveContext<S> context) {
        Solver<Problem<S>, S> typed = (Solver<Problem<S>, S>) solver;
        return call(() -> requireNonNull(typed.solve(problem, context), "its answer is null"));
    }
}
