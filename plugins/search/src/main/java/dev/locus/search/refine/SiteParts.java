package dev.locus.search.refine;

import dev.locus.api.spi.SolveContext;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Works through the sites of a coarse problem in a fixed number of parts, so that sums do not depend on the thread count. */
final class SiteParts {
    static final int COUNT = 4;

    private SiteParts() {}

    interface Task {
        void run(int site, int part);
    }

    /** Uses threads only if that is said to pay. */
    static void run(int sites, boolean shared, SolveContext<?> context, Task task) {
        IntConsumer whole = part -> {
            for (int site = (int) ((long) sites * part / COUNT), end = (int) ((long) sites * (part + 1) / COUNT);
                    site < end;
                    site++) {
                task.run(site, part);
            }
        };
        if (shared) {
            context.parallel(COUNT, whole);
        } else {
            IntStream.range(0, COUNT).forEach(whole);
        }
    }
}
