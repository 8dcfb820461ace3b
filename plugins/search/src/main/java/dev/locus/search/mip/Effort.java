package dev.locus.search.mip;

import dev.locus.api.Placement;
import dev.locus.api.spi.Answer;
import dev.locus.api.spi.Settings;
import java.util.Optional;

/** How long one solve searches by itself before it turns to OR-Tools, and what became of that. */
public final class Effort {
    private final long beforeMip;
    private Optional<String> loadFailure = Optional.empty();

    private final Optional<MipBackend> backend;

    public Effort(long beforeMip, Optional<MipBackend> backend) {
        this.backend = backend;
        this.beforeMip = beforeMip;
    }

    /** Returns the effort of a search that has no library to turn to. */
    public static Effort alone() {
        return new Effort(configured(Settings.none()), Optional.empty());
    }

    /** Returns the library, once {@link #mayUseMip} has said that it is there. */
    public MipBackend backend() {
        return backend.orElseThrow();
    }

    /** Reads the setting, which is in millions of steps. */
    public static long configured(Settings settings) {
        return 1_000_000L * settings.getInt("search-before-mip", 300, 0, Integer.MAX_VALUE);
    }

    /** In steps through the clients' lists, of which a thread takes a few hundred million a second. */
    public long beforeMip() {
        return beforeMip;
    }

    /** Up to this many rows, a cover is proven sooner than the native library loads. */
    public int smallCover() {
        return beforeMip == 0 ? 0 : 80;
    }

    /** Loads OR-Tools if need be, and returns whether it is there. */
    public boolean mayUseMip() {
        loadFailure = backend.flatMap(MipBackend::failure);
        return backend.isPresent() && loadFailure.isEmpty();
    }

    /** Says so in the answer if OR-Tools was wanted and missing. */
    public Answer<Placement> annotate(Answer<Placement> answer) {
        return loadFailure.map(failure -> answer.withDetail("warning", failure)).orElse(answer);
    }
}
