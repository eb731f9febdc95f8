package org.cmvbt.scenarios.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.cmvbt.Retention;
import org.cmvbt.internal.steps.Step;
import org.cmvbt.internal.steps.StepHook;
import org.cmvbt.scenarios.internal.Call;
import org.cmvbt.scenarios.internal.LiveCall;
import org.cmvbt.scenarios.internal.NumberedKeys;
import org.cmvbt.scenarios.internal.Reorganization;
import org.cmvbt.scenarios.internal.Run;
import org.cmvbt.scenarios.internal.Scenario;
import org.cmvbt.scenarios.internal.Setup;
import org.cmvbt.scenarios.internal.SnapshotCall;
import org.cmvbt.scenarios.internal.Ticks;
import org.cmvbt.scenarios.internal.TransactionCall;
import org.cmvbt.scenarios.internal.TreeSpecimen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RacesTest {
    private static final List<Scenario> RACES =
            LongStream.rangeClosed(1, 150).mapToObj(Races::of).toList();

    @Test
    void aSeedAlwaysGivesTheSameRace() {
        for (Scenario race : RACES.subList(0, 20)) {
            assertThat(Races.named(race.name()).orElseThrow()).hasToString(race.toString());
        }
    }

    @Test
    void theyHaveEverySettingAndEveryKindOfCall() {
        assertThat(RACES).extracting(race -> race.setup().keys()).contains(NumberedKeys.values());
        assertThat(RACES).extracting(race -> race.setup().retention()).contains(Retention.values());
        assertThat(RACES).flatExtracting(race -> race.setup().habits()).contains(Setup.Habit.values());
        assertThat(RACES)
                .extracting(race -> race.setup().capacity())
                .contains(5, 9, 10, 15)
                .anyMatch(b -> b > 64);
        assertThat(RACES).extracting(race -> race.threads().size()).containsOnly(2, 3, 4);
        assertThat(RACES.stream()
                        .flatMap(race -> race.threads().stream())
                        .flatMap(List::stream)
                        .<Class<?>>map(Call::getClass))
                .contains(SnapshotCall.class.getClasses())
                .contains(
                        Call.Compact.class,
                        Call.Failing.class,
                        LiveCall.class,
                        TransactionCall.Finish.class,
                        TransactionCall.Retried.class);
    }

    @Test
    void mostHaveAReorganizationAndSomeHaveOneAboveTheLeaves() {
        Set<Reorganization> seen = new HashSet<>();
        int reorganizing = 0;
        for (Scenario race : RACES) {
            List<Reorganization> events = new ArrayList<>();
            StepHook hook = (step, subject, value) -> events.add(new Reorganization(step, value));
            Run run = new Run(
                    new TreeSpecimen(race.setup(), hook, race.setup().tuning(() -> 0)),
                    race.setup(),
                    new Ticks(),
                    race.preparation());
            events.clear();
            race.threads().forEach(calls -> calls.forEach(call -> call.perform(run)));
            reorganizing +=
                    events.stream().anyMatch(event -> event.step() == Step.ALLOCATE || event.step() == Step.REUSE)
                            ? 1
                            : 0;
            seen.addAll(events);
        }

        assertThat(reorganizing).isGreaterThan(RACES.size() / 2);
        assertThat(seen)
                .contains(
                        new Reorganization(Step.MERGE, 1),
                        new Reorganization(Step.KEY_SPLIT, 1),
                        new Reorganization(Step.VERSION_SPLIT, 1),
                        new Reorganization(Step.SPLIT_ROOT, 1),
                        new Reorganization(Step.PROMOTE_CHILD, 1));
    }

    @Test
    void theNameOfAPartGivesThatPart() {
        Scenario part = Races.partOf(RACES.get(0), List.of(0, 1, 2, 4));

        assertThat(part.name()).isEqualTo("generated/1/0-2,4");
        assertThat(Races.named(part.name()).orElseThrow()).hasToString(part.toString());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Races.named("generated/1/0-9999"))
                .withMessageContaining("numbered from 0");
    }

    @ParameterizedTest
    @EnumSource
    @SuppressWarnings("unchecked") // Keys without a comparator have an order.
    void keysAreInTheOrderOfTheirNumbers(NumberedKeys keys) {
        Comparator<Object> order =
                keys.comparator != null ? keys.comparator : (one, other) -> ((Comparable<Object>) one).compareTo(other);
        for (int number = 1; number < NumberedKeys.COUNT; number++) {
            assertThat(order.compare(keys.key(number - 1), keys.key(number))).isNegative();
            assertThat(keys.number(keys.key(number))).isEqualTo(number);
        }
    }
}
