package dev.locus.core.internal.routing;

import dev.locus.api.spi.Profile;
import dev.locus.api.spi.Property;
import dev.locus.core.ConfigurationException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;

/** A rule whose conditions have been checked against the known properties. */
final class BoundRule {
    private static final String[] OPERATORS = {"<=", ">=", "!=", "==", "<", ">", "="};

    private final int number;
    private final Policy.Route rule;
    private final List<Predicate<Profile>> conditions = new ArrayList<>();

    BoundRule(int number, Policy.Route rule, Map<String, Property<?>> properties) {
        this.number = number;
        this.rule = rule;
        for (Map.Entry<String, Object> condition : rule.conditions()) {
            Property<?> property = properties.get(condition.getKey());
            if (property == null) {
                throw new ConfigurationException("rule " + number + ": unknown property " + condition.getKey()
                        + "; the known ones are " + String.join(", ", properties.keySet()));
            }
            Predicate<Object> test = testFor(property, condition.getValue());
            conditions.add(profile -> profile.find(property).filter(test).isPresent());
        }
    }

    String solver() {
        return rule.solver();
    }

    boolean matches(Profile profile) {
        return rule.problem().map(profile.problem().kind()::equals).orElse(true)
                && conditions.stream().allMatch(condition -> condition.test(profile));
    }

    private Predicate<Object> testFor(Property<?> property, Object wanted) {
        if (!Number.class.isAssignableFrom(property.type())) {
            if (!property.type().isInstance(wanted)) {
                throw misfit(property, wanted, property.type() == Boolean.class ? "true or false" : "a string");
            }
            if (!property.values().isEmpty() && !property.values().contains(wanted)) {
                throw misfit(property, wanted, "one of " + property.values());
            }
            return wanted::equals;
        }
        try {
            DoublePredicate all = value -> true;
            for (String comparison : wanted.toString().split(",", -1)) {
                all = all.and(parse(comparison.strip()));
            }
            DoublePredicate test = all;
            return value -> test.test(((Number) value).doubleValue());
        } catch (NumberFormatException unreadable) {
            throw misfit(property, wanted, "a number or a comparison such as \"<= 100\"");
        }
    }

    private static DoublePredicate parse(String comparison) {
        String operator = Arrays.stream(OPERATORS)
                .filter(comparison::startsWith)
                .findFirst()
                .orElse("");
        String digits = comparison.substring(operator.length()).strip().replace("_", "");
        if (digits.matches("0\\d.*")) {
            // "<= 1,000" would otherwise be read as "<= 1" and "= 0".
            throw new NumberFormatException(digits);
        }
        double limit = new BigDecimal(digits).doubleValue();
        return switch (operator) {
            case "<=" -> value -> value <= limit;
            case ">=" -> value -> value >= limit;
            case "<" -> value -> value < limit;
            case ">" -> value -> value > limit;
            case "!=" -> value -> value != limit;
            default -> value -> value == limit;
        };
    }

    private ConfigurationException misfit(Property<?> property, Object wanted, String expected) {
        return new ConfigurationException(
                "rule " + number + ": the condition on " + property + " is " + wanted + "; it must be " + expected);
    }

    @Override
    public String toString() {
        return "rule " + number + " (" + rule.text() + ")";
    }
}
