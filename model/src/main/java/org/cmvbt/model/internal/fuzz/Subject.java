package org.cmvbt.model.internal.fuzz;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.cmvbt.MultiversionMap;
import org.cmvbt.model.internal.fuzz.Counterexample.Line;

/**
 * A kind of map to fuzz.
 *
 * @param factory makes an empty map, which is closed after use if it is {@link AutoCloseable}
 * @param source a Java expression that does the same, for the printed test
 * @param keepsAllVersions whether the map promises, beyond the interface, that no version is ever gone
 */
public record Subject(Callable<MultiversionMap<Long, Long>> factory, String source, boolean keepsAllVersions)
        implements Target<Step> {
    /** Returns the name by which Java source refers to a class. */
    public static String nameOf(Class<?> type) {
        return Objects.requireNonNullElse(type.getCanonicalName(), type.getName());
    }

    @Override
    public List<Step> script(Plan plan) {
        return Script.of(plan);
    }

    @Override
    public Session<Step> open() throws Exception {
        return new Judge(create(), keepsAllVersions);
    }

    MultiversionMap<Long, Long> create() throws Exception {
        return Objects.requireNonNull(factory.call(), "the factory returned null");
    }

    @Override
    public void guess(Shrinker<Step> shrinker) throws InterruptedException {
        new Simpler(shrinker).guess();
    }

    @Override
    public void simplify(Shrinker<Step> shrinker) throws InterruptedException {
        new Simpler(shrinker).simplify();
    }

    @Override
    public String source(Step step) {
        return Listing.alone(step);
    }

    @Override
    public List<Line> lines(Failure<Step> failure) {
        return new Listing(failure)
                .statements().stream()
                        .map(statement -> statement.repeats() > 1
                                ? new Line(statement.source(), statement.repeats() + " writes")
                                : Story.line(
                                        statement.source(), statement.call().outcome()))
                        .toList();
    }

    @Override
    public String test(Failure<Step> failure, Duration timeout) {
        return PrintedTest.of(this, new Listing(failure), timeout);
    }
}
