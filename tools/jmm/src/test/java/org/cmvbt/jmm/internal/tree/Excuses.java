package org.cmvbt.jmm.internal.tree;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cmvbt.jmm.internal.tree.Branches.Branch;

/**
 * What {@code untaken.txt} allows.
 *
 * @param most by method, how many of its branches may stay untaken
 */
record Excuses(Map<String, Integer> most) {
    static Excuses load() throws IOException {
        Map<String, Integer> most = new TreeMap<>();
        try (InputStream in = Excuses.class.getResourceAsStream("untaken.txt")) {
            for (String paragraph : new String(in.readAllBytes(), StandardCharsets.UTF_8).split("\\R{2}", -1)) {
                if (paragraph.startsWith("- ")) {
                    throw new IllegalStateException("untaken.txt has no reason above " + paragraph);
                }
                paragraph
                        .lines()
                        .filter(line -> line.startsWith("- "))
                        .map(line -> line.substring(2).split(": ", -1))
                        .forEach(words -> most.merge(words[0], Integer.parseInt(words[1]), Integer::sum));
            }
        }
        return new Excuses(most);
    }

    /** The methods with more untaken branches than they may have, each with the lines of those. */
    Map<String, List<Integer>> lackingFor(Collection<Branch> untaken) {
        Map<String, List<Integer>> lines = byMethod(untaken);
        lines.entrySet().removeIf(method -> method.getValue().size() <= most.getOrDefault(method.getKey(), 0));
        return lines;
    }

    /** The methods that are gone, or have fewer branches than are excused. */
    List<String> outdatedBy(Collection<Branch> all) {
        Map<String, List<Integer>> lines = byMethod(all);
        return most.keySet().stream()
                .filter(method -> lines.getOrDefault(method, List.of()).size() < most.get(method))
                .toList();
    }

    private static Map<String, List<Integer>> byMethod(Collection<Branch> branches) {
        return branches.stream()
                .collect(Collectors.groupingBy(
                        Branch::method, TreeMap::new, Collectors.mapping(Branch::line, Collectors.toList())));
    }
}
