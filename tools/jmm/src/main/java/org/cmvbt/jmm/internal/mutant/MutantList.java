package org.cmvbt.jmm.internal.mutant;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * What is known of each mutant, from {@code mutants.txt}.
 *
 * @param refutedIn for a wrong one, a scenario that shows it
 * @param harmlessBecause for any other, the argument
 */
public record MutantList(Map<String, String> refutedIn, Map<String, String> harmlessBecause) {
    private static final String REFUTED = "Refuted in ";
    private static final String HARMLESS = "Harmless: ";
    private static final String ITEM = "- ";

    public static MutantList load() {
        MutantList ledger = new MutantList(new LinkedHashMap<>(), new LinkedHashMap<>());
        try (InputStream in = Objects.requireNonNull(MutantList.class.getResourceAsStream("mutants.txt"))) {
            for (String paragraph : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\\R{2}", -1)) {
                String heading =
                        paragraph.lines().filter(line -> !line.startsWith(ITEM)).collect(joining(" "));
                paragraph
                        .lines()
                        .filter(line -> line.startsWith(ITEM))
                        .forEach(line -> ledger.add(line.substring(ITEM.length()), heading));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ledger;
    }

    private void add(String mutant, String heading) {
        if (heading.startsWith(REFUTED)) {
            refutedIn.put(mutant, heading.substring(REFUTED.length()));
        } else if (heading.startsWith(HARMLESS)) {
            harmlessBecause.put(mutant, heading.substring(HARMLESS.length()));
        } else {
            throw new IllegalStateException("mutants.txt has no verdict above " + mutant);
        }
    }
}
