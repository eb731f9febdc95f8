package org.cmvbt.tla.internal.smt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cmvbt.shared.internal.process.Scratch;
import org.cmvbt.shared.internal.report.NoVerdictException;
import tla2sany.drivers.FrontEndException;
import tla2sany.drivers.SANY;
import tla2sany.modanalyzer.SpecObj;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;
import tla2sany.st.Location;
import util.FilenameToStream;
import util.ToolIO;

/** A module as SANY, the parser that TLC uses too, has read it, with some definitions put in the place of others. */
final class ParsedModule {
    /** Their definitions are only stand-ins for what TLC has built in. */
    private static final Set<String> STANDARD = Set.of(
            "Naturals", "Integers", "Reals", "Sequences", "FiniteSets", "Bags", "TLC", "Randomization", "RealTime");

    /** A bound name and the set that it ranges over. */
    record Binder(FormalParamNode name, SemanticNode range) {}

    final ModuleNode module;
    private final Map<String, String> texts;
    private final Map<SymbolNode, SymbolNode> replaced = new HashMap<>();

    ParsedModule(Map<String, String> modules, String root, Map<String, String> replacements) {
        texts = modules;
        module = parse(modules, root);
        replacements.forEach((old, replacement) -> {
            if (symbol(old).getArity() != symbol(replacement).getArity()) {
                throw new NoVerdictException(replacement + " does not take as many arguments as " + old);
            }
            replaced.put(symbol(old), symbol(replacement));
        });
    }

    SymbolNode symbol(String name) {
        return Stream.<SymbolNode>concat(Stream.of(module.getOpDefs()), Stream.of(module.getConstantDecls()))
                .filter(symbol -> symbol.getName().toString().equals(name))
                .findAny()
                .orElseThrow(() -> new NoVerdictException(module.getName() + ".tla does not define " + name));
    }

    /** The body of a definition that has no parameters. */
    SemanticNode body(String name) {
        SymbolNode symbol = symbol(name);
        if (replaced.getOrDefault(symbol, symbol) instanceof OpDefNode definition && definition.getArity() == 0) {
            return definition.getBody();
        }
        throw new NoVerdictException(name + " in " + module.getName() + ".tla must be a formula without parameters");
    }

    SymbolNode operatorOf(OpApplNode node) {
        return replaced.getOrDefault(node.getOperator(), node.getOperator());
    }

    /** Whether an operator is one that a spec defines, and not part of the language or a standard module. */
    static boolean isOurs(SymbolNode operator) {
        return operator instanceof OpDefNode definition
                && definition.getKind() == ASTConstants.UserDefinedOpKind
                && !STANDARD.contains(definition.getLocation().source());
    }

    /** The node, if it applies one of the named operators. */
    static Optional<OpApplNode> applying(SemanticNode node, String... names) {
        return node instanceof OpApplNode application && List.of(names).contains(nameOf(application))
                ? Optional.of(application)
                : Optional.empty();
    }

    static String nameOf(OpApplNode node) {
        return node.getOperator().getName().toString();
    }

    static List<SemanticNode> conjuncts(SemanticNode node) {
        return applying(node, "$ConjList", "\\land")
                .map(and -> Stream.of(and.getArgs())
                        .flatMap(operand -> conjuncts(operand).stream())
                        .toList())
                .orElse(List.of(node));
    }

    static List<Binder> binders(OpApplNode node) {
        List<Binder> binders = new ArrayList<>();
        for (int i = 0; i < node.getBdedQuantBounds().length; i++) {
            if (node.isBdedQuantATuple()[i]) {
                throw new Refusal("a tuple of bound names");
            }
            for (FormalParamNode name : node.getBdedQuantSymbolLists()[i]) {
                binders.add(new Binder(name, node.getBdedQuantBounds()[i]));
            }
        }
        return binders;
    }

    /** A formula as it is written, on one line and without the comments at the ends of its lines. */
    String textOf(SemanticNode node) {
        Location place = node.getLocation();
        List<String> lines = new ArrayList<>(Objects.requireNonNull(texts.get(place.source()))
                .lines()
                .toList()
                .subList(place.beginLine() - 1, place.endLine()));
        lines.set(lines.size() - 1, lines.get(lines.size() - 1).substring(0, place.endColumn()));
        lines.set(0, lines.get(0).substring(place.beginColumn() - 1));
        return lines.stream()
                .map(line -> line.replaceFirst("\\\\\\*.*", "").strip())
                .collect(Collectors.joining(" "));
    }

    static String place(SemanticNode node) {
        return node.getLocation().source() + ".tla, line " + node.getLocation().beginLine();
    }

    /** SANY reads only files, and keeps its state in static fields. */
    private static synchronized ModuleNode parse(Map<String, String> modules, String root) {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream usual = ToolIO.out;
        try (PrintStream messages = new PrintStream(log, true, UTF_8);
                Scratch scratch = new Scratch()) {
            try {
                ToolIO.out = messages;
                SpecObj spec = new SpecObj(root, new Copies(modules, scratch.resolve("")));
                SANY.frontEndMain(spec, root, messages);
                if (spec.getErrorLevel() == 0 && spec.getSemanticErrors().isSuccess() && spec.getRootModule() != null) {
                    return spec.getRootModule();
                }
            } finally {
                ToolIO.out = usual;
            }
        } catch (IOException | FrontEndException e) {
            throw new NoVerdictException("cannot read " + root + ".tla: " + e, e);
        }
        throw new NoVerdictException(root + ".tla does not parse:\n"
                + log.toString(UTF_8).replaceAll("(?m)^(Parsing file|Semantic processing|$).*\\R", ""));
    }

    /** Copies each module into a folder when SANY asks for it. */
    private record Copies(Map<String, String> modules, Path folder) implements FilenameToStream {
        @Override
        public File resolve(String name, boolean isModule) {
            String bare = name.replaceFirst("\\.tla$", "");
            Path file = folder.resolve(bare + ".tla");
            try (InputStream standard = SANY.class.getResourceAsStream("/tla2sany/StandardModules/" + bare + ".tla")) {
                if (standard != null) {
                    Files.write(file, standard.readAllBytes());
                } else if (modules.containsKey(bare)) {
                    Files.writeString(file, modules.get(bare));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return file.toFile();
        }

        @Override
        public String getFullPath() {
            return folder.toString();
        }

        @Override
        public boolean isStandardModule(String name) {
            return STANDARD.contains(name);
        }
    }
}
