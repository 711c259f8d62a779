package io.camelx12;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
    private static final List<String> ORDER =
            List.of("syntax", "schema", "validation", "canonical", "rules", "ack", "camel", "gateway", "cli");

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.camelx12");

    @Test
    void everyClassIsInAnOrderedPackage() {
        classes().should().resideInAnyPackage(packages(ORDER)).check(SOURCE);
    }

    @Test
    void aPackageUsesOnlyThoseAboveIt() {
        for (int below = 1; below < ORDER.size(); below++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(ORDER.subList(0, below)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ORDER.subList(below, ORDER.size())))
                    .check(SOURCE);
        }
    }

    @Test
    void theEngineNeedsOnlyJackson() {
        classes()
                .that()
                .resideInAnyPackage(packages(ORDER.subList(0, ORDER.indexOf("camel"))))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.camelx12..",
                        "java..",
                        "javax.xml..",
                        "tools.jackson..",
                        "org.snakeyaml..",
                        "org.jspecify..")
                .check(SOURCE);
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "io.camelx12." + name + "..").toArray(String[]::new);
    }
}
