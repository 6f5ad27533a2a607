package org.recourse.model.syntax;

import java.util.List;

/**
 * One statement of a file.
 *
 * @param start its first token
 * @param heads the names that it declares, with their indexing
 * @param parts what it says about them
 */
public record Statement(Kind kind, Token start, List<Node> heads, List<Node> parts) {
    /** What a statement is, with the parts that it has. */
    public enum Kind {
        /** The members, or a bare link if they must be given. */
        SET,
        /** Perhaps the value, and then perhaps the default for members that it leaves out. */
        PARAMETER,
        /** The formula. */
        LET,
        /** The number, or an index and its numbers. */
        STAGE,
        /** A link for each bound or keyword. */
        VARIABLE,
        /** Perhaps the set that its outcomes are members of. */
        UNCERTAIN,
        /** The text. */
        TITLE,
        /** The name that it is about, its text and its unit, of which one may be blank; or a set and pairs for it. */
        LABEL,
        /** The formula. */
        OBJECTIVE,
        /** The comparison. */
        CONSTRAINT,
        /** The first stage that repeats, and the discount. */
        REPEAT,
        /** The call that names the family, and then the indexing after {@code for}, which may be empty. */
        DISTRIBUTION
    }
}
