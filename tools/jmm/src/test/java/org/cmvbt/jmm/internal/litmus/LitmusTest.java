package org.cmvbt.jmm.internal.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cmvbt.jmm.internal.schedule.CallTimer.Role;
import org.cmvbt.jmm.internal.schedule.Exploration.Telling;
import org.cmvbt.jmm.internal.schedule.Explorer;
import org.cmvbt.jmm.internal.schedule.Limits;
import org.cmvbt.jmm.internal.schedule.Schedule;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The classic tests of a memory model, in each mode. Each has one outcome that no interleaving would give. */
class LitmusTest {
    private static void assertOutcome(String outcome, String expected, String... threads) {
        var results = new Litmus(threads).results();
        switch (expected) {
            case "race" -> assertThat(results).containsExactly("data race");
            case "allowed" -> assertThat(results).contains(outcome);
            case "forbidden" -> assertThat(results).hasSizeGreaterThan(1).doesNotContain(outcome);
            default -> throw new IllegalArgumentException(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "plain,    plain,    none,    none,    race",
        "opaque,   opaque,   none,    none,    allowed",
        "release,  opaque,   none,    none,    allowed",
        "opaque,   acquire,  none,    none,    allowed",
        "release,  acquire,  none,    none,    forbidden",
        "volatile, volatile, none,    none,    forbidden",
        "opaque,   opaque,   release, acquire, forbidden",
        "opaque,   opaque,   release, none,    allowed",
        "opaque,   opaque,   none,    acquire, allowed",
        "opaque,   opaque,   acquire, release, allowed",
        "release,  opaque,   none,    acquire, forbidden",
        "opaque,   opaque,   full,    full,    forbidden"
    })
    void messagePassing(String store, String load, String writersFence, String readersFence, String expected) {
        String writer = "x=1:opaque; fence:" + writersFence + "; y=1:" + store;
        assertOutcome("|1 0", expected, writer, "y:" + load + "; fence:" + readersFence + "; x:opaque");
        // With plain data, whatever could give the wrong outcome is a race.
        assertOutcome(
                "|0",
                expected.equals("forbidden") ? expected : "race",
                writer.replace("x=1:opaque", "x=1:plain"),
                "y?:" + load + "; fence:" + readersFence + "; x:plain");
    }

    @ParameterizedTest
    @CsvSource({
        "plain,    plain,    none,    race",
        "opaque,   opaque,   none,    allowed",
        "release,  acquire,  none,    allowed",
        "release,  volatile, none,    allowed",
        "volatile, acquire,  none,    allowed",
        "volatile, volatile, none,    forbidden",
        "opaque,   opaque,   release, allowed",
        "opaque,   opaque,   acquire, allowed",
        "opaque,   opaque,   full,    forbidden"
    })
    void storeBuffering(String store, String load, String fence, String expected) {
        String thread = "%s=1:" + store + "; fence:" + fence + "; %s:" + load;
        assertOutcome("0|0", expected, thread.formatted("x", "y"), thread.formatted("y", "x"));
    }

    /** Store buffering in which one side is an update. */
    @ParameterizedTest
    @CsvSource({"release, volatile, allowed", "volatile, acquire, allowed", "volatile, volatile, forbidden"})
    void aStoreMayTakeEffectAfterALaterLoad(String store, String update, String expected) {
        assertOutcome("0|0", expected, "x=2:" + store + "; y:volatile", "y=1:volatile; x+:" + update);
    }

    @ParameterizedTest
    @CsvSource({"release, allowed", "volatile, forbidden"})
    void twoStoresEach(String store, String expected) {
        String stores = "%s=1:" + store + "; %s=2:" + store;
        // Once both threads have made their stores, the first of each has won.
        assertOutcome(
                "|1 1",
                expected,
                stores.formatted("x", "y") + "; z=1:volatile",
                stores.formatted("y", "x") + "; z!:volatile; x:volatile; y:volatile");
    }

    @Test
    void aFullFenceStandsInForVolatileAgainstAThreadThatUsesThat() {
        assertOutcome("0|0", "forbidden", "x=1:release; fence:full; y:acquire", "y=1:volatile; x:volatile");
    }

    @ParameterizedTest
    @CsvSource({
        "plain,    plain,    none, race",
        "opaque,   opaque,   none, allowed",
        "release,  acquire,  none, allowed",
        "volatile, volatile, none, forbidden",
        "release,  acquire,  full, forbidden"
    })
    void independentReadsOfIndependentWrites(String store, String load, String fence, String expected) {
        String reader = "%s:" + load + "; fence:" + fence + "; %s:" + load;
        assertOutcome(
                "||1 0|1 0",
                expected,
                "x=1:" + store,
                "y=1:" + store,
                reader.formatted("x", "y"),
                reader.formatted("y", "x"));
    }

    /** The reader finds the counter x unchanged, although it has read new data. */
    @ParameterizedTest
    @CsvSource({
        "plain,    plain,    release, acquire, race",
        "opaque,   opaque,   none,    none,    allowed",
        "opaque,   opaque,   release, acquire, forbidden",
        "release,  acquire,  none,    none,    allowed",
        "release,  acquire,  release, none,    allowed",
        "release,  acquire,  none,    acquire, allowed",
        "release,  acquire,  release, acquire, forbidden",
        "volatile, volatile, release, none,    allowed",
        "volatile, volatile, release, acquire, forbidden"
    })
    void seqlock(String store, String load, String writersFence, String readersFence, String expected) {
        assertOutcome(
                "|0 1 0",
                expected,
                "x=1:" + store + "; fence:" + writersFence + "; racy=1; x=2:" + store,
                "x:" + load + "; racy; fence:" + readersFence + "; x:" + load);
    }

    /** Each reader's last load may overtake its first. If both did, they would see x and y stored in different orders. */
    @Test
    void loadsThatOvertakeStillAgreeOnOneOrder() {
        Litmus program = new Litmus(
                "x=1:volatile; racy=1",
                "y=1:volatile; z=1:opaque",
                "racy; y:volatile; x:volatile",
                "z:opaque; x:volatile; y:volatile");
        program.explore(Limits.upTo(2), true);

        assertThat(program.outcomes)
                .contains("||1 1 0|1 1 1", "||1 1 1|1 1 0", "||1 0 1|1 0 1")
                .doesNotContain("||1 1 0|1 1 0");
    }

    @Test
    void atomicLoadsOfOneVariableNeverGoBackButPlainOnesMay() {
        assertOutcome("|1 0", "forbidden", "x=1:opaque", "x:opaque; x:opaque");
        assertOutcome("|1|1 0", "forbidden", "x=1:opaque", "x:opaque; y=1:release", "y:acquire; x:opaque");
        assertOutcome("|1 0", "allowed", "racy=1", "racy; racy");
    }

    @Test
    void aRacyLoadSeesEveryStoreThatNoOtherHides() {
        assertThat(new Litmus("racy=1; y=1:release; racy=2", "y!:acquire; racy").results())
                .containsExactly("|1", "|2");
    }

    @Test
    void updatesAreAtomicAndPassOnARelease() {
        assertThat(new Litmus("x+:acquire", "x+:release").results()).containsExactly("0|1", "1|0");
        assertThat(new Litmus("update", "update").results()).containsExactly("1|2", "2|1");
        assertOutcome("|1|2 0", "forbidden", "y=1:opaque; x=1:release", "x+:acquire", "x:acquire; y:opaque");
    }

    @Test
    void aWeakCasMayFailForNoReason() {
        assertThat(new Litmus("weak").results()).containsExactly("0", "1");
    }

    @Test
    void aVolatileFieldOrdersLikeAVolatileAccess() {
        assertOutcome("0|0", "forbidden", "field=1; x:volatile", "x=1:volatile; field");
    }

    @Test
    void finalFieldsPublishWhatTheyLeadToAndNothingElse() {
        assertThat(new Litmus("publish", "frozen").results()).containsExactly("|0", "|1");
        assertThat(new Litmus("publish", "loose").results()).containsExactly("data race");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fill", "copy", "clone", "arraycopy"})
    void aCallOnAnArrayAccessesItsElements(String call) {
        assertThat(new Litmus(call, "x=1:plain").results()).containsExactly("data race");
    }

    @Test
    void collectionsGiveOnlyTheEdgesThatCanBeReliedOn() {
        assertOutcome("|0", "forbidden", "x=1:plain; offer", "offered?; x:plain");
        assertOutcome("|0", "race", "x=1:plain; remove", "removed?; x:plain");
        assertOutcome("|0", "forbidden", "x=1:plain; remove", "removed?; fence:acquire; x:plain");
        assertOutcome("", "race", "push", "push");
    }

    @ParameterizedTest
    @ValueSource(strings = {"adder", "sort", "iterate", "duplicate"})
    void anAccessWithoutAModelIsAnError(String word) {
        assertThatThrownBy(() -> new Litmus("x=1:opaque", word).results())
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContainingAll("no model of", "Machine.java:");
    }

    @Test
    void aSynchronizedBlockExcludesOnlyAnother() {
        assertThat(new Litmus("synchronized", "synchronized").results()).containsExactly("|");
        assertThat(new Litmus("synchronized", "push").results()).containsExactly("data race");
    }

    @Test
    void aSpinLockExcludesAndItsLoopEnds() {
        String thread = "lock; x:plain; x=1:plain; z=0:release";
        assertThat(new Litmus(thread, thread).results()).containsExactly("0|1", "1|0");
        assertThat(new Litmus(thread, thread.replace("release", "opaque")).results())
                .containsExactly("data race");
    }

    @Test
    void waitingIsAFindingUnlessForAWriterAndByOneWhoMay() {
        assertThat(new Litmus("x=1:volatile", "x!:volatile")
                        .withTheLastThreadAs(Role.WRITER)
                        .results())
                .containsExactly("|");
        assertThat(new Litmus("x=1:volatile", "x!:volatile")
                        .withTheLastThreadAs(Role.READER)
                        .results())
                .containsExactly("a reader waits");
        assertThat(new Litmus("field=1", "busy")
                        .withTheLastThreadAs(Role.READER)
                        .results())
                .containsExactly("a reader waits");
        assertThat(new Litmus("x!:volatile", "x=1:volatile")
                        .withTheLastThreadAs(Role.READER)
                        .results())
                .containsExactly("a call never returns");
        assertThat(new Litmus("x!:volatile; y=1:volatile", "y!:volatile; x=1:volatile").results())
                .containsExactly("deadlock");
    }

    @Test
    void aLoopThatGivesUpIsFoundOnlyWherePatienceIsTested() {
        assertThat(new Litmus("field=1", "impatient").results()).containsExactly("|");
        assertThat(new Litmus("field=1", "impatient").testingPatience().results())
                .containsExactly("exception");
        assertThat(new Litmus("x=1:volatile", "x!:volatile")
                        .testingPatience()
                        .explore(Limits.upTo(0), true)
                        .finding())
                .isNull();
    }

    @Test
    void aFindingHasTheFewestPreemptionsAndReplays() {
        Litmus program = new Litmus(
                "y=1:volatile; x=1:volatile; y=2:volatile; x=0:volatile", "y:volatile; y:volatile; x?:volatile; throw");

        Telling found = program.explore(Limits.upTo(4), true).finding();

        assertThat(found.preemptions()).isOne();
        assertThat(found.wrong()).contains("B throws", "as asked", "Machine.java:");
        assertThat(found.story())
                .anyMatch(line -> line.matches("A is preempted before it writes .*Machine.java:\\d+.*"));
        Telling again =
                new Explorer(program).replay(Schedule.parse(found.schedule().toString()));
        assertThat(again.wrong()).isEqualTo(found.wrong());
        assertThat(again.story()).isEqualTo(found.story());
    }
}
