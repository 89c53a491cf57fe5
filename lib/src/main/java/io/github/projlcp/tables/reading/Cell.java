package io.github.projlcp.tables.reading;

/** A cell that is remembered for a message. */
record Cell(String text, int line) {}
