package org.recourse.workbench;

import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.recourse.api.InputException;
import org.recourse.commands.session.Workbench;

/** The JDK's compiler, on one file. */
final class Javac {
    /** Workers may run the oldest Java that Recourse does. */
    private static final int RELEASE = 17;

    private static final int SHOWN_ERRORS = 10;

    private Javac() {}

    static void compile(Workbench.Source source, List<Path> classPath, Path output) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> findings = new DiagnosticCollector<>();
        List<String> options = new ArrayList<>(List.of("-proc:none", "-g"));
        if (Runtime.version().feature() > RELEASE) {
            options.addAll(List.of("--release", String.valueOf(RELEASE)));
        }
        try (StandardJavaFileManager files = compiler.getStandardFileManager(findings, Locale.US, null)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
            files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(output));
            if (!compiler.getTask(Writer.nullWriter(), files, findings, options, null, List.of(new Text(source)))
                    .call()) {
                throw new InputException(errors(source, findings));
            }
        } catch (IllegalArgumentException incomplete) {
            throw PolicyWorkbench.noCompiler();
        }
    }

    private static String errors(Workbench.Source source, DiagnosticCollector<JavaFileObject> findings) {
        List<String> lines = source.text().lines().toList();
        StringBuilder text = new StringBuilder("It does not compile.");
        findings.getDiagnostics().stream()
                .filter(finding -> finding.getKind() == Diagnostic.Kind.ERROR)
                .limit(SHOWN_ERRORS)
                .forEach(error -> {
                    int line = (int) error.getLineNumber();
                    text.append('\n').append(source.fileName()).append(line > 0 ? ":" + line : "");
                    text.append(": ").append(error.getMessage(Locale.US));
                    if (line > 0 && line <= lines.size()) {
                        text.append("\n    ").append(lines.get(line - 1).strip());
                    }
                });
        return text.append("\nCorrect it and save it again.").toString();
    }

    /** A source whose class need not be named as its file is. */
    private static final class Text extends SimpleJavaFileObject {
        private final Workbench.Source source;

        Text(Workbench.Source source) {
            super(URI.create("text:/" + source.fileName().replaceAll("[^\\p{L}\\d._-]", "_")), Kind.SOURCE);
            this.source = source;
        }

        @Override
        public CharSequence getCharContent(boolean ignoresEncodingErrors) {
            return source.text();
        }

        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return !simpleName.endsWith("-info");
        }
    }
}
