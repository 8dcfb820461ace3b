package dev.locus.api;

import dev.locus.api.cost.TripCost;
import dev.locus.api.spi.Amounts;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Option;
import dev.locus.api.spi.ProblemKind;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** A built-in kind, and the options that the kinds which place facilities share. */
record StandardKind(
        String name,
        String summary,
        String example,
        boolean takesSites,
        List<Option<?>> options,
        BiFunction<Study, Arguments, Problem<?>> poser)
        implements ProblemKind {
    static final Option<Long> P = Option.whole(
            "p",
            "N",
            "The most new facilities; A..B answers for each count, and 0 judges the existing ones.",
            0,
            Integer.MAX_VALUE);
    static final Option<Demand> DEMAND = Option.choice(
            "demand", "With edges, every point of every edge is unweighted demand.", List.of(Demand.values()));

    @Override
    public Problem<?> pose(Study study, Arguments arguments) {
        Problem<?> problem = poser.apply(study, arguments);
        if (study.rivals().isPresent() && !(problem instanceof CompetitionProblem)) {
            throw new IllegalArgumentException("`rivals` mean nothing to " + name + "; ask compete, or leave them out");
        }
        return problem;
    }

    @Override
    public List<String> warnings(Arguments arguments) {
        return Capacities.warnings(arguments);
    }

    /** Some options, and after them those for rules on sites and those of {@link Capacities}. */
    static List<Option<?>> withRulesAndCapacities(Option<?>... own) {
        return Stream.of(List.of(own), RuleOptions.ON_SITES, Capacities.OPTIONS)
                .<Option<?>>flatMap(List::stream)
                .toList();
    }

    static int p(Study study, Arguments arguments) {
        return RuleOptions.count(study, arguments).orElseGet(() -> statedP(study));
    }

    static int statedP(Study study) {
        return study.p()
                .orElseThrow(() ->
                        new IllegalArgumentException("`p` is missing; give the number of facilities, as in `p` 2"));
    }

    static Demand demand(Arguments arguments) {
        return arguments.find(DEMAND).orElse(Demand.NODES);
    }

    static Space space(Study study, Arguments arguments) {
        return demand(arguments) == Demand.EDGES ? study.alongEdges() : study.space();
    }

    /** Gives a problem the study's sites and existing facilities, and the constraints that the arguments ask for. */
    static PlacementProblem complete(PlacementProblem usual, Study study, Arguments arguments) {
        // The order is that in which they apply to a trip.
        Stream<Constraint> onTrips = Stream.of(
                        Capacities.posed(study, arguments),
                        OpeningCosts.posed(study, arguments),
                        DistanceLimit.posed(study, arguments),
                        arguments.find(RuleOptions.CUTOFF).map(distance -> new Cutoff(distance.in(study))),
                        FreeRadius.posed(study, arguments),
                        arguments
                                .find(RuleOptions.POWER)
                                .filter(power -> power != 1)
                                .map(power -> new Costed(TripCost.power(power))),
                        arguments.find(RuleOptions.RATE).map(Rate::new),
                        MultipleCover.posed(arguments),
                        arguments.find(RuleOptions.SHARE).map(Share::new))
                .flatMap(Optional::stream);
        List<Constraint> constraints = Stream.concat(onTrips, RuleOptions.onSites(study, arguments))
                .filter(constraint -> !(usual.hasRadius() && constraint.bendsDistance()))
                .toList();
        boolean anywhere = usual.allowsAnywhere() && constraints.stream().noneMatch(Constraint::needsSites);
        PlacementProblem problem = usual.withSites(
                        study.sites().orElseGet(() -> anywhere ? Sites.anywhere() : study.nodes()))
                .withExisting(study.existing());
        for (Constraint constraint : constraints) {
            problem = problem.with(constraint);
        }
        // Where a second facility at one place would count, no candidate may stand in for the place of an existing one.
        if (problem.countsFacilities()
                && !study.twinsOfExisting().in(problem.space()).isEmpty()) {
            Sites free = Sites.of(problem.sites()).without(study.twinsOfExisting());
            problem = problem.withSites(free.in(problem.space()).isEmpty() ? study.existing() : free);
        }
        RuleOptions.requireCosts(problem, study, arguments);
        if (RuleOptions.count(study, arguments).orElse(1) > 0
                || arguments.find(RuleOptions.MOVE).isPresent()) {
            for (Option<Amounts> option : List.of(Capacities.CAPACITY, OpeningCosts.OPTION)) {
                requireForCandidates(arguments.find(option), problem, study);
            }
        }
        return problem;
    }

    /** A column that only the existing facilities have is enough to judge them, but says nothing of new ones. */
    private static void requireForCandidates(Optional<Amounts> amounts, PlacementProblem problem, Study study) {
        amounts.flatMap(Amounts::column).ifPresent(column -> {
            double[] values = amounts.orElseThrow().in(study);
            int[] existing = problem.existing();
            if (Arrays.stream(problem.sites())
                            .anyMatch(site -> Double.isNaN(values[site]) && Arrays.binarySearch(existing, site) < 0)
                    && Arrays.stream(problem.sites())
                            .allMatch(site -> Double.isNaN(values[site]) || Arrays.binarySearch(existing, site) >= 0)) {
                throw new IllegalArgumentException("only the existing facilities have a column " + column
                        + "; add it to the sites or the input, give a number, or judge the existing ones with `p` 0");
            }
        });
    }
}
