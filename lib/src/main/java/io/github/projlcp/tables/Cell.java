package io.github.projlcp.tables;

/** A cell that is remembered for a message. */
record Cell(String text, int line) {}
