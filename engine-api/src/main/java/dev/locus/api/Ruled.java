package dev.locus.api;

import static java.util.Objects.requireNonNull;

import dev.locus.api.rule.SiteRule;
import java.util.Set;

/** A {@link SiteRule} as one of a problem's constraints. */
final class Ruled extends Constraint {
    private final SiteRule rule;

    Ruled(SiteRule rule) {
        this.rule = requireNonNull(rule);
    }

    SiteRule rule() {
        return rule;
    }

    @Override
    public Feature feature() {
        return Feature.SITE_RULES;
    }

    @Override
    Set<String> kinds() {
        return Set.of("median", "center", "cover", "max-cover", "backup", "disperse", "compete");
    }

    @Override
    boolean isRepeatable() {
        return true;
    }

    @Override
    boolean needsSites() {
        return true;
    }

    @Override
    boolean countsFacilities() {
        return true;
    }
}
