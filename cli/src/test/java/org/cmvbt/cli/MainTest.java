package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class MainTest {
    static Set<String> commands() {
        return new CommandLine(Main.class).getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpHasAnExample(String command) {
        Invocation help = Invocation.of(command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out()).contains("Usage: cmvbt " + command, "Example", "./cmvbt ");
    }

    @Test
    void misspeltWordGetsASuggestion() {
        assertThat(Invocation.of("chekc").err()).contains("Did you mean", "check");
        assertThat(Invocation.of("run", "--writres", 2).err()).contains("--writers");
    }

    @Test
    void noCommandIsAUsageError() {
        Invocation nothing = Invocation.of();
        assertThat(nothing.status()).isEqualTo(ExitStatus.BAD_INPUT);
        assertThat(nothing.err()).contains("cmvbt --help");
    }
}
