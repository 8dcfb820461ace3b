package dev.locus.io.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * One column that a reader wants.
 *
 * @param name what to call it in messages
 * @param ids the table that codes its ids, or null for a column of numbers
 * @param mayBeMissing whether an empty cell, NaN or infinity stands for "no value", which is read as infinity
 */
public record Field(String name, int column, @Nullable IdTable ids, boolean mayBeMissing) {
    /** Returns a column of ids. */
    public static Field id(Object name, int column, IdTable ids) {
        return new Field(name.toString(), column, ids, false);
    }

    /** Returns a column of texts, any of which may be empty. */
    public static Field text(Object name, int column) {
        return new Field(name.toString(), column, new IdTable(), true);
    }

    /** Returns a column of finite numbers. */
    public static Field number(Object name, int column) {
        return new Field(name.toString(), column, null, false);
    }

    /** Returns a column of costs, in which a gap means out of reach. */
    public static Field cost(Object name, int column) {
        return new Field(name.toString(), column, null, true);
    }
}
