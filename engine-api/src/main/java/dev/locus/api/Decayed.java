package dev.locus.api;

import dev.locus.api.cost.Decay;
import dev.locus.api.spi.Arguments;
import dev.locus.api.spi.Distance;
import dev.locus.api.spi.Numbers;
import dev.locus.api.spi.Option;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A {@link Decay} that has been checked, as a constraint of a maximal cover or as the law of a market. */
final class Decayed extends Constraint implements Decay {
    private static final String FORMS = "linear:D, half:D, gauss:D, power:B,D or steps:D1=V1,D2=V2";

    /** Its value gives the law once the unit of its distances is known. */
    static final Option<Function<ToDoubleFunction<Distance>, Decay>> OPTION = Option.of(
            "decay", "LAW", "How demand falls with distance: " + FORMS + ".", text -> units -> parse(text, units));

    private final Decay law;
    private final double end;

    /** Tries the law at 0 and at each power of two that distances usually have. */
    Decayed(Decay law) {
        this.law = law;
        double before = 1e100;
        double zero = Double.MAX_VALUE;
        for (int exponent = -41; exponent <= 60; exponent++) {
            double distance = exponent < -40 ? 0 : Math.scalb(1.0, exponent);
            double pull = law.at(distance);
            if (!(pull >= 0 && pull <= before)) {
                throw new IllegalArgumentException("the pull at " + Numbers.text(distance) + " is " + Numbers.text(pull)
                        + "; a decay must be from 0 to 1e100, and never rise as the distance grows");
            }
            before = pull;
            zero = pull == 0 ? Math.min(zero, distance) : zero;
        }
        end = zero;
    }

    @Override
    public double at(double distance) {
        return distance < end ? law.at(distance) : 0;
    }

    /** A distance from which on there is no pull. */
    double end() {
        return end;
    }

    @Override
    public Feature feature() {
        return Feature.DECAY;
    }

    @Override
    Set<String> kinds() {
        return Set.of("max-cover");
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    void requireFit(PlacementProblem problem) {
        if (problem.find(MultipleCover.class).isPresent()
                || problem.find(Standby.class).isPresent()) {
            throw new IllegalArgumentException(
                    "`decay` counts the nearest facility alone, so it does not go with `times`, `busy` or `backup`; give only one");
        }
    }

    static Optional<Decay> posed(Study study, Arguments arguments) {
        return arguments.find(OPTION).map(law -> law.apply(distance -> distance.in(study)));
    }

    private static Decay parse(String text, ToDoubleFunction<Distance> units) {
        String[] parts = text.split(":", 2);
        List<String> terms = parts.length < 2 ? List.of() : List.of(parts[1].split(",", -1));
        ToDoubleFunction<String> distance = term -> units.applyAsDouble(Distance.parse("decay", term.strip()));
        try {
            if (parts[0].equalsIgnoreCase("steps") && terms.stream().allMatch(term -> term.contains("="))) {
                return Decay.steps(
                        terms.stream()
                                .map(term -> term.substring(0, term.indexOf('=')))
                                .mapToDouble(distance)
                                .toArray(),
                        terms.stream()
                                .map(term -> term.substring(term.indexOf('=') + 1))
                                .mapToDouble(RuleOptions::fraction)
                                .toArray());
            }
            return switch (parts[0].toLowerCase(Locale.ROOT) + terms.size()) {
                case "linear1" -> Decay.linear(distance.applyAsDouble(terms.get(0)));
                case "half1" -> Decay.half(distance.applyAsDouble(terms.get(0)));
                case "gauss1" -> Decay.gauss(distance.applyAsDouble(terms.get(0)));
                case "power2" -> Decay.power(Numbers.parse(terms.get(0)), distance.applyAsDouble(terms.get(1)));
                default -> throw new IllegalArgumentException("that is no law");
            };
        } catch (IllegalArgumentException refused) {
            String why = String.valueOf(refused.getMessage())
                    .replaceFirst("^it must", "each distance must")
                    .replaceFirst("^`decay` is ", "it has ");
            throw new IllegalArgumentException("`decay` is " + text + "; " + why + ". The laws are " + FORMS, refused);
        }
    }
}
