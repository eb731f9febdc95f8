import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.parser.Parser;

/**
 * Gathers the archive's manual: {@code java Manual.java CHECKOUT OUT}. Whatever a page links to elsewhere in the checkout
 * is copied to {@code source}, and the link is led there.
 */
public final class Manual {
    private static final List<String> KEPT_IN_PLACE = List.of("docs", "CHANGELOG.md", "LICENSE");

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
        FileUtils.deleteDirectory(out.toFile());
        KEPT_IN_PLACE.forEach(name -> wanted.add(checkout.resolve(name)));
        Set<Path> done = new HashSet<>();
        while (!wanted.isEmpty()) {
            Path path = wanted.remove();
            if (done.add(path)) {
                copy(path);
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
            Files.writeString(placeOf(path), withLinksFollowed(path));
        } else {
            Files.copy(path, placeOf(path));
        }
    }

    private String withLinksFollowed(Path page) throws IOException {
        String text = Files.readString(page);
        Set<String> links = new HashSet<>();
        Parser.builder().build().parse(text).accept(new AbstractVisitor() {
            @Override
            public void visit(Link link) {
                links.add(link.getDestination());
            }

            @Override
            public void visit(Image image) {
                links.add(image.getDestination());
            }
        });
        for (String link : links) {
            String followed = follow(page, URI.create(link));
            text = text.replace("](" + link + ")", "](" + followed + ")")
                    .replace("]: " + link + "\n", "]: " + followed + "\n");
        }
        return text;
    }

    /** Returns the link as the archive needs it. A dead one stays as it is, for the tests to report. */
    private String follow(Path page, URI link) {
        Path target = link.isAbsolute() || link.getPath().isEmpty()
                ? null
                : page.resolveSibling(link.getPath()).normalize();
        if (target == null || !target.startsWith(checkout) || !Files.exists(target)) {
            return link.toString();
        }
        wanted.add(target);
        String way =
                placeOf(page).getParent().relativize(placeOf(target)).toString().replace('\\', '/');
        return link.getFragment() == null ? way : way + "#" + link.getFragment();
    }

    private Path placeOf(Path path) {
        Path name = checkout.relativize(path);
        return (KEPT_IN_PLACE.stream().anyMatch(name::startsWith) ? out : out.resolve("source")).resolve(name);
    }
}
