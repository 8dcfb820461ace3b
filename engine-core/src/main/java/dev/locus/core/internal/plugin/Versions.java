package dev.locus.core.internal.plugin;

import com.github.zafarkhaja.semver.Version;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Versions and ranges as people write them in a manifest, put into the strict form that the semver library reads. */
final class Versions {
    private static final Pattern VERSION =
            Pattern.compile("v?(\\d+)(?:\\.(\\d+))?(?:\\.(\\d+))?(-[\\w.-]+)?(?:[.+][\\w.+-]+)?");
    private static final Pattern COMPARISON = Pattern.compile("([<>]=?|!?=)\\s*(v?\\d+(?:\\.\\d+){0,2})(?![\\d.])");
    private static final Pattern INTERVAL = Pattern.compile("([\\[(])\\s*([\\d.]*)\\s*,\\s*([\\d.]*)\\s*([\\])])");

    private Versions() {}

    /** Returns whether one version is later than another. What is no version is earlier than any. */
    static boolean isLater(String one, String other) {
        return parse(one)
                .map(own -> parse(other).map(own::isHigherThan).orElse(true))
                .orElse(false);
    }

    /**
     * Returns whether a version is in a range. A snapshot counts as its release, and a bare version as the least that will do.
     *
     * @throws IllegalArgumentException if the range cannot be read
     */
    static boolean satisfies(String version, String range) {
        if (range.isBlank() || range.strip().equals("*")) {
            return true;
        }
        try {
            String strict = strict(range);
            Optional<Version> release = parse(version).map(Version::toStableVersion);
            return release.orElse(Version.of(0)).satisfies(strict) && release.isPresent();
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(range + " is not a version range", e);
        }
    }

    private static Optional<Version> parse(String text) {
        Matcher parts = VERSION.matcher(text.strip());
        return parts.matches()
                ? Version.tryParse(number(parts.group(1)) + "." + number(parts.group(2)) + "." + number(parts.group(3))
                        + Objects.toString(parts.group(4), ""))
                : Optional.empty();
    }

    private static String number(@Nullable String digits) {
        return digits == null ? "0" : new BigInteger(digits).toString();
    }

    private static String strict(String range) {
        String text = range.replace("-SNAPSHOT", "")
                .strip()
                .replaceFirst("^v?\\d+(\\.\\d+){0,2}$", ">=$0")
                .replaceAll("\\[\\s*([\\d.]+)\\s*]", "=$1")
                .replaceAll("([\\])])\\s*,\\s*([\\[(])", "$1|$2");
        text = INTERVAL.matcher(text)
                .replaceAll(ends ->
                        "(" + (ends.group(1).equals("[") || ends.group(2).isEmpty() ? ">=" : ">")
                                + (ends.group(2).isEmpty() ? "0" : ends.group(2))
                                + (ends.group(3).isEmpty()
                                        ? ""
                                        : (ends.group(4).equals("]") ? " & <=" : " & <") + ends.group(3))
                                + ")");
        text = COMPARISON
                .matcher(text)
                .replaceAll(found -> found.group(1) + parse(found.group(2)).orElseThrow());
        // The library gives "and" no precedence over "or".
        return Arrays.stream(text.replaceAll("(?<=[\\dx*])[\\s,]+(?=[<>!=~^])", " & ")
                        .replace("&&", "&")
                        .split("\\|\\|?", -1))
                .map(part -> "(" + part.strip() + ")")
                .collect(Collectors.joining(" || "))
                .replace("&", "&&");
    }
}
