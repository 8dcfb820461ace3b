package dev.locus.api.internal.graph;

/** Shares a range of indices among threads, if it is long enough for that to pay. */
public interface Crew {
    /** The calling thread does it all. */
    Crew ALONE = (size, task) -> task.run(0, size);

    /** Work on a half-open range. */
    interface Task {
        void run(int first, int end);
    }

    /** Runs a task on ranges that together make up 0 until a size, and returns when all have ended. */
    void share(int size, Task task);
}
