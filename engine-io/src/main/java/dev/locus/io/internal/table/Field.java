package dev.locus.io.internal.table;

import org.jspecify.annotations.Nullable;

/**
 * One column that a reader wants.
 *
 * @param name what to call it in messages
 * @param ids the table that codes its ids or texts, or null for a column of numbers
 */
public record Field(String name, int column, @Nullable IdTable ids, Kind kind) {
    /** What a column may hold. */
    public enum Kind {
        /** An id in every row. */
        ID,
        /** Any text, or none. */
        TEXT,
        /** A finite number, without which the row is of no use. */
        NUMBER,
        /** A finite number. The user's value for "none" leaves the row out. */
        LENGTH,
        /** A number of 0 or more. The user's value for "none" counts as 0. */
        WEIGHT,
        /** A number of 0 or more, or a gap, which is read as infinity. */
        COST,
        /** Any number, or a gap, which is read as infinity. */
        OPTIONAL
    }

    /** Returns a column of ids. */
    public static Field id(Object name, int column, IdTable ids) {
        return new Field(name.toString(), column, ids, Kind.ID);
    }

    /** Returns a column of texts, any of which may be empty. */
    public static Field text(Object name, int column) {
        return new Field(name.toString(), column, new IdTable(), Kind.TEXT);
    }

    /** Returns a column of texts that are only written out again, and so change nothing about how the table is read. */
    public static Field carried(int column) {
        return text("", column);
    }

    /** Returns whether it is such a column. */
    public boolean isCarried() {
        return name.isEmpty() && kind == Kind.TEXT;
    }

    /** Returns a column of finite numbers. */
    public static Field number(Object name, int column) {
        return new Field(name.toString(), column, null, Kind.NUMBER);
    }

    /** Returns the column of edges' lengths. */
    public static Field length(int column) {
        return new Field(Role.LENGTH.toString(), column, null, Kind.LENGTH);
    }

    /** Returns the column of weights. */
    public static Field weight(int column) {
        return new Field(Role.WEIGHT.toString(), column, null, Kind.WEIGHT);
    }

    /** Returns a column of costs, in which a gap means out of reach. */
    public static Field cost(Object name, int column) {
        return new Field(name.toString(), column, null, Kind.COST);
    }

    /** Returns a column of numbers that may have gaps. */
    public static Field optional(Object name, int column) {
        return new Field(name.toString(), column, null, Kind.OPTIONAL);
    }

    /** Returns whether a cell may be empty. */
    public boolean mayBeMissing() {
        return kind == Kind.TEXT || kind == Kind.COST || kind == Kind.OPTIONAL;
    }

    boolean isAmount() {
        return kind == Kind.WEIGHT || kind == Kind.COST;
    }
}
