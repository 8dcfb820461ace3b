package dev.locus.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every public signature is a promise. {@code -Dlocus.api.add} records new ones; nothing removes one. */
class PublicApiIT {
    private static final Path LISTING = Path.of("public-api.txt");
    private static final Set<String> PACKAGES = Set.of(
            "dev.locus.api",
            "dev.locus.api.spi",
            "dev.locus.api.cost",
            "dev.locus.api.rule",
            "dev.locus.api.terrain",
            "dev.locus.core",
            "dev.locus.api.sample",
            "dev.locus.io",
            "dev.locus.io.spi",
            "dev.locus.io.output",
            "dev.locus.testkit",
            "dev.locus.testkit.suite");

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> signatures(Class<?> type) {
        return Stream.of(
                        Stream.of(type.toGenericString()),
                        Stream.concat(
                                        Stream.ofNullable(type.getGenericSuperclass()),
                                        Arrays.stream(type.getGenericInterfaces()))
                                .filter(parent -> parent != Object.class)
                                .map(parent -> type.getName() + " is a " + parent.getTypeName()),
                        Arrays.stream(type.getDeclaredConstructors())
                                .filter(member -> isVisible(member.getModifiers()))
                                .map(Constructor::toGenericString),
                        Arrays.stream(type.getDeclaredMethods())
                                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                                .map(Method::toGenericString),
                        Arrays.stream(type.getDeclaredFields())
                                .filter(member -> isVisible(member.getModifiers()))
                                .map(Field::toGenericString))
                .flatMap(lines -> lines)
                .map(line -> type.getName().substring("dev.locus.".length()) + ": "
                        + line.replace("synchronized ", "")
                                .replaceAll("(dev\\.locus|java)(\\.[a-z]+)+\\.(?=[A-Z])", ""));
    }

    @Test
    void noPublicSignatureIsRemovedOrAlteredOrAddedUnnoticed() throws IOException {
        Set<String> current = new ClassFileImporter()
                .withImportOption(place -> !place.contains("/internal/")).importPackages(PACKAGES).stream()
                        .filter(type -> PACKAGES.contains(type.getPackageName()))
                        .map(JavaClass::reflect)
                        .filter(type -> Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                                .allMatch(outer -> isVisible(outer.getModifiers())))
                        .flatMap(PublicApiIT::signatures)
                        .collect(Collectors.toCollection(TreeSet::new));
        // Spark's module checks its own lines.
        Files.readAllLines(LISTING).stream()
                .filter(line -> line.startsWith("spark."))
                .forEach(current::add);

        assertThat(Files.readAllLines(LISTING).stream().filter(line -> !current.contains(line)))
                .as("removed or altered")
                .isEmpty();
        if (Boolean.getBoolean("locus.api.add")) {
            Files.write(LISTING, current);
        }
        Files.readAllLines(LISTING).forEach(current::remove);
        assertThat(current)
                .as("new; if each is to be kept for good, run with -Dlocus.api.add")
                .isEmpty();
    }
}
