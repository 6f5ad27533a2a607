package org.recourse.shell;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.apache.felix.gogo.runtime.Closure;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.SyntaxError;
import org.apache.felix.gogo.runtime.Token;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;
import org.recourse.api.InputException;

/** Runs Gogo source one statement at a time, since Gogo by itself carries on after a command that failed. */
final class Statements {
    private static final String FAIL = "__fail";

    private final CommandSession session;
    private final Calls calls;
    private final PrintStream out;
    private final PrintStream err;
    private final boolean showsAssignments;

    Statements(CommandSession session, Calls calls, PrintStream out, PrintStream err, boolean showsAssignments) {
        this.session = session;
        this.calls = calls;
        this.out = out;
        this.err = err;
        this.showsAssignments = showsAssignments;
        session.put(FAIL, (Function) (ignored, arguments) -> {
            throw Stop.error(Stop.FAILURE);
        });
    }

    /**
     * Runs statements up to the first that fails.
     *
     * @param origin the script's name for messages, or empty for what was typed
     * @param firstLine the number that the source's first line has there
     * @throws Stop once the failure has been reported
     */
    void run(String source, String origin, int firstLine) {
        Parser.Program program;
        try {
            program = new Parser(source).program();
        } catch (SyntaxError fault) {
            throw report(place(origin, firstLine + fault.line()), source, fault);
        }
        List<Parser.Executable> chain = new ArrayList<>();
        for (Parser.Executable part : program.tokens()) {
            boolean isOperator = part instanceof Parser.Operator;
            if (!isOperator || part.charAt(0) == '&' || part.charAt(0) == '|') {
                chain.add(part);
            }
            if (isOperator && part.length() == 1) {
                execute(program, chain, origin, firstLine);
                chain = new ArrayList<>();
            }
        }
        execute(program, chain, origin, firstLine);
    }

    private void execute(Parser.Program whole, List<Parser.Executable> chain, String origin, int firstLine) {
        List<Token> words = chain.isEmpty() ? List.of() : words(chain.get(0));
        if (words.isEmpty()) {
            return;
        }
        if (!(chain.get(chain.size() - 1) instanceof Parser.Operator)) {
            // Gogo's own commands signal failure by a status that only these operators can see.
            chain.add(new Parser.Operator(new Token("||")));
            chain.addAll(new Parser(FAIL).program().tokens());
        }
        String place = place(origin, firstLine + words.get(0).line());
        Object value;
        try {
            value = session.execute(new Parser.Program(whole, chain));
            // Gogo has reported what failed on the way into a pipe, and would carry on.
            if (session.put(Closure.PIPE_EXCEPTION, null) instanceof Exception piped) {
                throw piped.getSuppressed()[0] instanceof Stop stop ? stop : Stop.error(Stop.FAILURE);
            }
        } catch (Stop stop) {
            if (!stop.endsShell() && !place.isEmpty()) {
                err.println(Display.printable(place) + "The script stops here.");
            }
            throw stop;
        } catch (Exception fault) {
            throw report(place, chain.get(0).toString(), fault);
        }
        boolean isAssignment = words.size() > 1 && Token.eq("=", words.get(1));
        if (value != null) {
            session.put("_", value);
            if (!calls.hasShown(value) && (showsAssignments || !isAssignment)) {
                out.println(Display.printable(session.format(value, Converter.INSPECT))
                        .stripTrailing());
            }
        }
        if (out.checkError()) {
            // Later results would be lost too. The shell says so as it ends.
            throw Stop.exit(Stop.FAILURE);
        }
    }

    private Stop report(String place, String source, Exception fault) {
        if (fault instanceof InterruptedException) {
            return Stop.error(Stop.LIMIT);
        }
        session.put("exception", fault);
        err.println(Display.printable("error: " + place + Hints.explain(fault, source, session)));
        boolean isInput = fault instanceof IllegalArgumentException
                || fault instanceof SyntaxError
                || fault instanceof InputException;
        return Stop.error(isInput ? Stop.BAD_INPUT : Stop.FAILURE);
    }

    private static List<Token> words(Parser.Executable part) {
        if (part instanceof Parser.Pipeline pipeline) {
            return words(pipeline.tokens().get(0));
        }
        return part instanceof Parser.Statement statement ? statement.tokens() : List.of();
    }

    private static String place(String origin, int line) {
        return origin.isEmpty() ? "" : origin + ":" + line + ": ";
    }
}
