package org.recourse.commands;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recourse.api.Recourse;
import org.recourse.api.execution.Reply;
import org.recourse.api.format.NamedModel;
import org.recourse.api.plugin.Plugin;
import org.recourse.api.plugin.Role;
import org.recourse.commands.session.CommandSet;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The table of {@link Commands}, offered to a shell. */
final class ShellCommands implements CommandSet {
    private final Recourse recourse;
    private final Host host;
    private final Map<String, CommandSpec> specifications = new ConcurrentHashMap<>();

    ShellCommands(Recourse recourse, Host host) {
        this.recourse = recourse;
        this.host = host;
    }

    @Override
    public Map<String, String> summaries() {
        return commands(Writer.nullWriter(), new PrintWriter(Writer.nullWriter()))
                .summaries();
    }

    @Override
    public Reply run(String name, List<Object> arguments, Path directory, PrintWriter err) {
        List<Object> words = new ArrayList<>(List.of(name));
        words.addAll(arguments);
        StringWriter out = new StringWriter();
        Answer answer = commands(out, err).run(new Words(words, directory));
        boolean isHelp = arguments.contains("--help") || arguments.contains("-h");
        String text =
                isHelp ? out.toString().replaceAll("\\brecourse (?=" + name + "|plugins)", "sp:") : out.toString();
        return new Reply(answer.value(), text, answer.exitCode());
    }

    @Override
    public List<Suggestion> suggest(String name, String previous, String word) {
        OptionSpec option = optionWithValue(name, previous);
        if (option != null) {
            return values(option, word);
        }
        if (word.startsWith("-")) {
            return specification(name).options().stream()
                    .map(each -> new Suggestion(each.longestName(), ""))
                    .toList();
        }
        return switch (name) {
            case "undeploy" -> plain(host.deployments().names());
            case "new" ->
                previous.endsWith("new")
                        ? plain(NewCommand.roles().map(Role::name).toList())
                        : List.of();
            case "check" ->
                NewCommand.roles().flatMap(role -> plugins(role, word).stream()).toList();
            default -> plugins(NamedModel.ROLE, word);
        };
    }

    @Override
    public boolean takesPath(String name, String previous) {
        OptionSpec option = optionWithValue(name, previous);
        return option == null
                ? !List.of("undeploy", "new", "check").contains(name)
                : List.of(option.auxiliaryTypes()).contains(Path.class) || option.type() == Argument.class;
    }

    @Override
    public Path home() {
        return Host.home();
    }

    @Override
    public Path deployFolder() {
        return host.deployments().folder();
    }

    @Override
    public void rescan() {
        host.deployments().rescan();
    }

    @Override
    public void onDeployment(Consumer<String> listener) {
        host.deployments().reportTo(listener);
    }

    private Commands commands(Writer out, PrintWriter err) {
        return new Commands(
                recourse,
                new Console(new PrintWriter(out), err, Boolean.getBoolean("recourse.terminal")),
                host,
                Commands.Front.SHELL);
    }

    private CommandSpec specification(String name) {
        return specifications.computeIfAbsent(
                name,
                key -> commands(Writer.nullWriter(), new PrintWriter(Writer.nullWriter()))
                        .specification(key));
    }

    private @Nullable OptionSpec optionWithValue(String name, String word) {
        OptionSpec option = specification(name).optionsMap().get(word);
        return option == null || option.arity().max() == 0 || word.equals("--with") ? null : option;
    }

    private List<Suggestion> values(OptionSpec option, String word) {
        String name = option.longestName().substring(2);
        for (Role<?> role : Recourse.roles()) {
            if (name.equals(role.name()) || name.equals("master-" + role.name())) {
                return plugins(role, word);
            }
        }
        return option.paramLabel().contains("|")
                ? plain(List.of(option.paramLabel().split("\\|")))
                : List.of();
    }

    /** Suggests the names of a role's plugins, or after a colon the options of one. */
    private List<Suggestion> plugins(Role<?> role, String word) {
        List<Suggestion> suggestions = new ArrayList<>();
        for (Plugin plugin : recourse.registry().all(role.kind())) {
            if (word.startsWith(plugin.name() + ":")) {
                String settled = word.substring(0, Math.max(word.indexOf(':'), word.lastIndexOf(',')) + 1);
                plugin.options()
                        .forEach(each -> suggestions.add(new Suggestion(settled + each.name() + "=", each.help())));
            } else {
                suggestions.add(new Suggestion(plugin.name(), plugin.summary()));
            }
        }
        return suggestions;
    }

    private static List<Suggestion> plain(List<String> words) {
        return words.stream().map(word -> new Suggestion(word, "")).toList();
    }
}
