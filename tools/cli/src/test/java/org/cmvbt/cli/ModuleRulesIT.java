package org.cmvbt.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules between modules that their poms cannot express, and those between the library's packages. */
class ModuleRulesIT {
    private static final JavaClasses SHIPPED = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.cmvbt");

    private static ArchRule usesOnlyTheInterfaces(String modulePackage) {
        return noClasses()
                .that()
                .resideInAPackage(modulePackage)
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.cmvbt.internal..").or(simpleName("ConcurrentMvbt")));
    }

    @Test
    void oracleAndCheckersShareNoCodeWithTheTree() {
        usesOnlyTheInterfaces("org.cmvbt.model..").check(SHIPPED);
        usesOnlyTheInterfaces("org.cmvbt.kit..").check(SHIPPED);
    }

    @Test
    void thatRuleNoticesAModuleThatUsesTheTree() {
        assertThat(usesOnlyTheInterfaces("org.cmvbt.explorer..")
                        .evaluate(SHIPPED)
                        .hasViolation())
                .isTrue();
    }

    /** Each package of the library, and the others that it may use. */
    private static final Map<String, List<String>> MAY_USE = table("""
            steps
            keys
            waiting
            nodes         steps keys
            visibility    steps nodes
            view          keys
            reclamation   steps waiting nodes visibility
            writing       steps keys waiting nodes visibility reclamation
            reading       keys nodes visibility reclamation view
            live          keys view writing reading
            transactions  keys waiting view Tree
            inspect       steps nodes visibility reclamation
            """);

    /** Each module by its package, and the others that it may use. The library's inside is "internal". */
    private static final Map<String, List<String>> MODULES = table("""
            internal
            shared
            model      shared
            formats    shared model
            jepsen     shared model formats
            kit        shared model jepsen
            scenarios  shared model internal
            lincheck   shared model internal scenarios
            jcstress   shared model internal scenarios
            jmm        shared model internal scenarios
            tla        shared internal
            faults     shared
            explorer   shared model internal formats
            bench      shared internal
            """);

    private static Map<String, List<String>> table(String text) {
        return text.lines()
                .map(line -> List.of(line.split(" +", -1)))
                .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));
    }

    private static ArchRule moduleUsesOnly(String name, List<String> others) {
        String[] forbidden = Stream.concat(MODULES.keySet().stream(), Stream.of("cli"))
                .filter(module -> !module.equals(name) && !others.contains(module))
                .map("org.cmvbt.%s.."::formatted)
                .toArray(String[]::new);
        return noClasses()
                .that()
                .resideInAPackage("org.cmvbt." + name + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden);
    }

    @Test
    void dependenciesBetweenModulesRunOneWay() {
        MODULES.forEach((name, others) -> moduleUsesOnly(name, others).check(SHIPPED));
        assertThat(moduleUsesOnly("kit", List.of("shared", "model"))
                        .evaluate(SHIPPED)
                        .hasViolation())
                .isTrue();
    }

    @Test
    void viewsKnowNoSnapshotAndCommandsNotEachOther() {
        noClasses()
                .that()
                .resideInAPackage("org.cmvbt.internal.view")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.cmvbt")
                .check(SHIPPED);
        slices().matching("org.cmvbt.cli.internal.(*)")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(DescribedPredicate.alwaysTrue(), resideInAnyPackage("..command", "..disguise"))
                .check(SHIPPED);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(SHIPPED.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getName().matches(".*(package-info|_jmh.*|_jcstress)"))
                        .map(type -> type.getSimpleName()))
                .doesNotHaveDuplicates();
    }

    private static ArchRule usesOnly(String name, List<String> others) {
        String[] allowed = Stream.concat(Stream.of(name), others.stream())
                .map(other -> other.equals("Tree") ? "org.cmvbt.internal" : "org.cmvbt.internal." + other)
                .toArray(String[]::new);
        return noClasses()
                .that()
                .resideInAPackage("org.cmvbt.internal." + name)
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.cmvbt.internal..").and(not(resideInAnyPackage(allowed))));
    }

    @Test
    void dependenciesInTheLibraryRunOneWay() throws IOException {
        MAY_USE.forEach((name, others) -> usesOnly(name, others).check(SHIPPED));
        try (Stream<Path> listing = Files.list(Path.of("../../impl/src/main/java/org/cmvbt/internal"))) {
            assertThat(listing.map(path -> path.getFileName().toString()).filter(name -> !MAY_USE.containsKey(name)))
                    .containsExactlyInAnyOrder("Tree.java", "TreeHandle.java", "package-info.java");
        }
    }

    @Test
    void thatRuleNoticesAPackageThatUsesAnother() {
        assertThat(usesOnly("writing", List.of("steps", "nodes", "visibility"))
                        .evaluate(SHIPPED)
                        .hasViolation())
                .isTrue();
    }

    @Test
    void publicApiIsExactlyThis() {
        assertThat(SHIPPED.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && type.isTopLevelClass())
                        .map(type -> type.getName())
                        .filter(name -> !name.contains(".internal.")))
                .containsExactlyInAnyOrder(
                        "org.cmvbt.Change",
                        "org.cmvbt.ConcurrentMvbt",
                        "org.cmvbt.Write",
                        "org.cmvbt.ConflictException",
                        "org.cmvbt.Isolation",
                        "org.cmvbt.MultiversionMap",
                        "org.cmvbt.Retention",
                        "org.cmvbt.Snapshot",
                        "org.cmvbt.Transaction",
                        "org.cmvbt.TransactionalMap",
                        "org.cmvbt.TreeStats",
                        "org.cmvbt.VersionReclaimedException",
                        "org.cmvbt.WriteResult",
                        "org.cmvbt.kit.AnyStore",
                        "org.cmvbt.kit.Store",
                        "org.cmvbt.kit.StoreContract",
                        "org.cmvbt.kit.StoreTransaction",
                        "org.cmvbt.kit.TransactionalStore",
                        "org.cmvbt.kit.View",
                        "org.cmvbt.model.MultiversionMapContract",
                        "org.cmvbt.model.SequentialMvbt",
                        "org.cmvbt.cli.Main");
    }
}
