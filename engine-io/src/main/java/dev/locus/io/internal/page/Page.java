package dev.locus.io.internal.page;

import dev.locus.io.internal.plot.Scene;
import java.util.Optional;

public final class Page {
    private Page() {}

    public static String of(Scene scene, Optional<String> curve) {
        return "";
    }
}
