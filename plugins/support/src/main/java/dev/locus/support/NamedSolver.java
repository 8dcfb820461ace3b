package dev.locus.support;

import dev.locus.api.Problem;
import dev.locus.api.spi.Assessment;
import dev.locus.api.spi.Solver;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What every solver here says of itself, and its cost model. A subclass must repeat {@code implements Solver}, because
 * PF4J's annotation processor looks only at a class's own interfaces.
 *
 * @param <P> the kind of problem that it takes
 * @param <S> the type of a solution
 */
public abstract class NamedSolver<P extends Problem<S>, S> implements Solver<P, S> {
    private final String id;
    private final String description;
    private final Class<P> problemType;
    private volatile @Nullable CostModel costs;

    /** Takes what the methods of the same names return. */
    protected NamedSolver(String id, Class<P> problemType, String description) {
        this.id = id;
        this.problemType = problemType;
        this.description = description;
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final Class<P> problemType() {
        return problemType;
    }

    /** Returns the estimate for named amounts of work. The rates are read on first use, to keep loading quick. */
    protected final Assessment estimate(double bytes, Map<String, Double> work) {
        CostModel model = costs;
        if (model == null) {
            model = CostModel.of(getClass(), id.substring(id.indexOf('/') + 1));
            costs = model;
        }
        return model.estimate(bytes, work);
    }
}
