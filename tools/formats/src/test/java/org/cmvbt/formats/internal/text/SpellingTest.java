package org.cmvbt.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    @ParameterizedTest
    @CsvSource({"PUT, put", "ptu, put", "pt, put", "our,", "nisetr, insert", "inverts, invert", "intact,", "'',"})
    void nearestWordIsWithinOneSlipIfShortAndTwoIfLong(String typed, String meant) {
        assertThat(Spelling.nearest(typed, List.of("put", "insert", "invert")).orElse(null))
                .isEqualTo(meant);
    }
}
