package org.recourse.api.program;

/**
 * The consecutive columns and rows of a core that belong to one stage. Both ends are exclusive.
 *
 * @param name what the model calls the stage
 */
public record Stage(String name, int firstColumn, int endColumn, int firstRow, int endRow) {
    public Stage {
        if (firstColumn > endColumn || firstRow > endRow) {
            throw new IllegalArgumentException("Stage " + name + " ends before it starts.");
        }
    }

    public int columnCount() {
        return endColumn - firstColumn;
    }

    public int rowCount() {
        return endRow - firstRow;
    }
}
