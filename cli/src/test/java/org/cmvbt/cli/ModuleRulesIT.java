package org.cmvbt.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import org.junit.jupiter.api.Test;

/** The rules between modules that their poms cannot express. */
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
    }

    @Test
    void thatRuleNoticesAModuleThatUsesTheTree() {
        assertThat(usesOnlyTheInterfaces("org.cmvbt.explorer..")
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
                        "org.cmvbt.ConcurrentMvbt",
                        "org.cmvbt.MultiversionMap",
                        "org.cmvbt.Retention",
                        "org.cmvbt.Snapshot",
                        "org.cmvbt.TreeStats",
                        "org.cmvbt.VersionReclaimedException",
                        "org.cmvbt.WriteResult",
                        "org.cmvbt.model.MultiversionMapContract",
                        "org.cmvbt.model.SequentialMvbt",
                        "org.cmvbt.cli.Main");
    }
}
