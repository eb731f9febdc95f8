package org.cmvbt.cli.internal.command;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.cmvbt.formats.internal.text.Spelling;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** Offers the right word for a misspelt one. picocli's own offers miss swapped letters. */
public final class Suggestion {
    private static final int SHORTEST_ABBREVIATION = 3;

    private Suggestion() {}

    /** Returns a question to put in a message, such as {@code " (did you mean 'lag'?)"}, or else nothing. */
    public static String inPassing(String typed, Collection<String> words) {
        return meant(typed, words)
                .map(word -> " (did you mean '" + word + "'?)")
                .orElse("");
    }

    /** Returns the command or option that was meant by a word which the parser did not know. */
    public static Optional<String> after(UnmatchedArgumentException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        return mistake.getUnmatched().stream()
                .flatMap(typed -> commandOrOption(typed, command).stream())
                .findFirst();
    }

    private static Optional<String> commandOrOption(String typed, CommandSpec command) {
        if (!typed.startsWith("-") && command.subcommands().isEmpty()) {
            return Optional.empty();
        }
        String bare = typed.replaceFirst("^-+", "").replaceFirst("(?s)=.*", "");
        List<String> options = command.options().stream()
                .map(OptionSpec::longestName)
                .map(name -> name.substring("--".length()))
                .toList();
        return meant(bare, command.subcommands().keySet())
                .or(() -> meant(bare, options).map(name -> "--" + name));
    }

    private static Optional<String> meant(String typed, Collection<String> words) {
        return Spelling.nearest(typed, words)
                .or(() -> words.stream()
                        .filter(word -> typed.length() >= SHORTEST_ABBREVIATION && word.startsWith(typed))
                        .findFirst());
    }
}
