import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Gathers the archive's manual: {@code java Manual.java CHECKOUT OUT}. Whatever a page links to elsewhere in the checkout
 * is copied to {@code source}, and the link is led there.
 */
public final class Manual {
    private static final List<String> KEPT_IN_PLACE = List.of("docs", "CHANGELOG.md", "LICENSE");

    /** The path, without its anchor, after {@code [text](} or {@code [label]: }. */
    private static final Pattern LINKED = Pattern.compile("(?<=]\\(|]: )[\\w.][\\w./-]*(?=[#)\\s])");

    private final Path checkout;
    private final Path out;
    private final Deque<Path> wanted = new ArrayDeque<>();

    private Manual(Path checkout, Path out) {
        this.checkout = checkout;
        this.out = out;
    }

    public static void main(String[] args) throws IOException {
        new Manual(Path.of(args[0]).toRealPath(), Path.of(args[1]).toAbsolutePath()).gather();
    }

    private void gather() throws IOException {
        clear();
        KEPT_IN_PLACE.forEach(name -> wanted.add(checkout.resolve(name)));
        Set<Path> done = new HashSet<>();
        while (!wanted.isEmpty()) {
            Path path = wanted.remove();
            if (done.add(path)) {
                copy(path);
            }
        }
    }

    private void clear() throws IOException {
        try (Stream<Path> old = Files.walk(Files.createDirectories(out))) {
            for (Path path : old.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }

    private void copy(Path path) throws IOException {
        Files.createDirectories(placeOf(path).getParent());
        if (Files.isDirectory(path)) {
            try (Stream<Path> children = Files.list(path)) {
                children.filter(child -> !child.getFileName().toString().matches("target|\\..*"))
                        .forEach(wanted::add);
            }
        } else if (path.toString().endsWith(".md")) {
            String page = LINKED.matcher(Files.readString(path)).replaceAll(link -> follow(path, link));
            Files.writeString(placeOf(path), page);
        } else {
            Files.copy(path, placeOf(path));
        }
    }

    /** Returns the link as the archive needs it. A dead one stays as it is, for the tests to report. */
    private String follow(Path page, MatchResult link) {
        Path target = page.resolveSibling(link.group()).normalize();
        if (!target.startsWith(checkout) || !Files.exists(target)) {
            return link.group();
        }
        wanted.add(target);
        String way = placeOf(page).getParent().relativize(placeOf(target)).toString();
        return Matcher.quoteReplacement(way.replace('\\', '/'));
    }

    private Path placeOf(Path path) {
        Path name = checkout.relativize(path);
        return (KEPT_IN_PLACE.stream().anyMatch(name::startsWith) ? out : out.resolve("source")).resolve(name);
    }
}
