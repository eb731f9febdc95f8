package org.cmvbt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.cmvbt.shared.internal.report.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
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

    @ParameterizedTest
    @CsvSource({
        "rnu, run",
        "sepc, spec",
        "help run, --help",
        "run --wirters=2, --writers",
        "run --hist x, --history",
        "check --htlm page.html history.jsonl, --html",
        "fuzz -Seed 1, --seed",
        "spec --lsit, --list",
        "faults --chekers fuzz, --checkers",
        "explore --prot 1, --port",
        "bench --quikc, --quick",
        "bench througput, throughput",
        "spec sibling-unlached, sibling-unlatched"
    })
    void misspeltWordGetsTheRightSuggestion(String arguments, String meant) {
        Invocation mistake = Invocation.of((Object[]) arguments.split(" "));
        assertThat(mistake.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(mistake.err()).contains("you mean '" + meant + "'?").doesNotContain("\tat ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"dance", "run first.txt json", "bench speed"})
    void wordLikeNoOtherGetsNoSuggestion(String arguments) {
        Invocation mistake = Invocation.of((Object[]) arguments.split(" "));
        assertThat(mistake.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(mistake.err()).doesNotContain("you mean");
    }

    @Test
    void noCommandIsAUsageError() {
        Invocation nothing = Invocation.of();
        assertThat(nothing.status()).isEqualTo(Verdict.BAD_INPUT);
        assertThat(nothing.err()).contains("cmvbt --help");
    }
}
