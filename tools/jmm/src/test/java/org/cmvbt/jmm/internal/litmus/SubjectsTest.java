package org.cmvbt.jmm.internal.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cmvbt.jmm.internal.litmus.MethodRace.verdictOn;

import java.util.List;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary Java, right and wrong, beyond the single accesses of {@link LitmusTest}. */
class SubjectsTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            setValue | setValue,                                              data race
            setValue | getKey,                                                holds
            setInMap | readMap,                                               data race
            readMap | readMap,                                                holds
            next | next,                                                      data race
            addByReference | addByReference,                                  data race
            incrementByReferences | incrementByReferences then counterIsTwo,  lost
            readByReference | readByReference,                                holds
            setByte | compareBytes,                                           data race
            setByte | hashBytes,                                              data race
            harmless | harmless,                                              holds
            idleLoop | harmless,                                              a call is in an endless loop
            """)
    void aCallOutOfTheRewrittenCodeIsModelled(String race, String verdict) {
        assertThat(verdictOn(Subjects.Exits.class, race)).startsWith(verdict);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            offer,               Unseen$Ring.offer
            inheritedOffer,      Unseen$Ring.add
            run,                 Unseen$Counting.run
            callStatic,          Unseen.count
            referToStatic,       Unseen.count
            asNumber,            AtomicInteger.intValue
            asObject,            ArrayList.hashCode
            hashed,              hashCode does with a java.util.ArrayList
            hashedInArray,       hash does with a java.util.ArrayList
            concatenated,        Unseen$Counting
            inRecord,            hashCode does with a java.util.ArrayList
            inOptional,          hashCode does with a java.util.ArrayList
            asKey,               add does with a java.util.ArrayList
            compared,            compare does with a java.util.Date
            extracted,           Comparator does with a java.util.Date
            asFunction,          Unseen$Counting
            asComparator,        Unseen$Counting
            searched,            Unseen$Counting
            handedToInherited,   containsAll does with a java.util.ArrayList
            returnedToInherited, AbstractCollection does with a java.util.ArrayList$Itr
            written,             getChars does with a char[]
            random,              Math.random
            readLock,            ReentrantReadWriteLock
            timedLock,           ReentrantLock.tryLock
            """)
    void orElseThereIsNoVerdict(String method, String reason) {
        assertThatThrownBy(() -> verdictOn(Subjects.Exits.class, method + " | " + method))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContainingAll("no model of", reason, "Subjects.java:");
    }

    @Test
    void norIsThereIfUnseenCodeWasHandedOverBeforeTheRace() {
        assertThatThrownBy(() -> verdictOn(Subjects.KeptFunction.class, "contains | contains"))
                .isInstanceOf(NoVerdictException.class)
                .hasMessageContaining("Unseen$Counting");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            bare,            torn
            otherReadBefore, torn
            otherReadAfter,  torn
            lockTriedAfter,  torn
            fenceTooEarly,   torn
            twoCounters,     torn
            fenced,          holds
            """)
    void onlyItsFenceMakesTheReaderOfASeqlockRight(String reader, String verdict) {
        for (String race : List.of("write | %s", "%s | write", "write | disturb | %s")) {
            assertThat(verdictOn(Subjects.Seqlock.class, race.formatted(reader)))
                    .as(race)
                    .isEqualTo(verdict);
        }
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            plainCas | opaqueLoad,            data race
            plainCas | releasingCas,          data race
            releasingCas | opaqueLoad,        holds
            readThenFenceStores | overwrite,  data race
            writeThenFenceStores | overwrite, holds
            readThenRelease | overwrite,      holds
            """)
    void aWeakModeIsNoStrongerThanItsName(String race, String verdict) {
        assertThat(verdictOn(Subjects.WeakModes.class, race)).startsWith(verdict);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            method | block then countIsTwo,              holds
            staticMethod | staticMethod then countIsTwo, holds
            throwing | method then countIsTwo,           holds
            method | unguarded,                          data race
            method | staticMethod,                       data race
            locked | spinning then countIsTwo,           holds
            forwards | forwards | locked,                holds
            locked | tryOnce then countIsTwo,            lost
            locked | monitorOfLock,                      data race
            forwards | backwards,                        deadlock
            leak | locked,                               deadlock
            leak | method then locked,                   deadlock
            unlock | locked,                             exception: A throws java.lang.IllegalMonitorStateException
            locked | locked?,                            a reader waits
            locked | tryOnce?,                           a writer waits for a reader
            pollThenGo | setReadyThenSpin,               holds
            lookThrice | method,                         holds
            spinInLock | goInLock,                       deadlock
            refuseGo | readMuchThenGo,                   the other came first
            waitInLoop | notifyOne,                      holds
            waitInLoop | waitInLoop | notifyEach,        holds
            waitInLoop | waitInLoop | notifyOne,         deadlock
            waitInLoop | setReady,                       deadlock
            waitOnce | notifyOne,                        woken early
            await | signal,                              holds
            await | await | signal,                      deadlock
            signalWithoutItsLock | method,               exception: A throws java.lang.IllegalMonitorStateException
            ownPermit | ownPermit,                       holds
            park | unpark,                               holds
            park | unparkTooEarly,                       deadlock
            parkOnce | unpark,                           woken early
            napThenPark | method,                        deadlock
            """)
    void locksExcludeAndWaitsEnd(String race, String verdict) {
        assertThat(verdictOn(Subjects.Locking.class, race)).startsWith(verdict);
    }

    @Test
    void aDeadlockSaysWhoWaitsForWhom() {
        assertThat(verdictOn(Subjects.Locking.class, "forwards | backwards"))
                .containsSubsequence(
                        "A waits for a lock that B holds, in nested", "B waits for a lock that A holds, in nested");
    }
}
