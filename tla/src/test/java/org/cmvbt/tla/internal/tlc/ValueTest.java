package org.cmvbt.tla.internal.tlc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cmvbt.shared.internal.report.NoVerdictException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValueTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "-7",
                "\"read committed\"",
                "\"\"",
                "<<>>",
                "{}",
                "<<1, <<\"a\", TRUE>>>>",
                "(61 :> [a |-> {1, 2}] @@ 62 :> <<>>)"
            })
    void printsWhatItRead(String text) {
        assertThat(Value.parse(text)).hasToString(text);
    }

    @Test
    void spellingsOfOneValueAreEqual() {
        assertThat(Value.parse("<< 5,\n 6 >>")).isEqualTo(Value.parse("(2 :> 6 @@ 1 :> 5)"));
        assertThat(Value.parse("[a |-> 1, b |-> 2]")).isEqualTo(Value.parse("[b |-> 2, a |-> 1]"));
        assertThat(Value.parse("1..3")).isEqualTo(Value.parse("{3, 2, 1}"));
        assertThat(Value.parse("<<5, 6>>")).isNotEqualTo(Value.parse("<<6, 5>>"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<<1", "[a 1]", "1 2", "\"open"})
    void brokenOutputIsNoVerdict(String text) {
        assertThatThrownBy(() -> Value.parse(text)).isInstanceOf(NoVerdictException.class);
    }
}
