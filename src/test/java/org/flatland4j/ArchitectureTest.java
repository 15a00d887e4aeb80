package org.flatland4j;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    /** A package uses only those before it. The empty name is the DSL. */
    private static final List<String> ROOMS = List.of(
            "base",
            "rail",
            "scenario",
            "generate",
            "sim",
            "observe",
            "dispatch",
            "signalling",
            "transport",
            "io",
            "analysis",
            "spark",
            "render",
            "notebook",
            "",
            "python",
            "cli");

    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    private static String[] packages(List<String> rooms) {
        return rooms.stream()
                .map(room -> room.isEmpty() ? "org.flatland4j" : "org.flatland4j." + room + "..")
                .toArray(String[]::new);
    }

    @Test
    void packagesDependOneWay() {
        assertThat(CLASSES)
                .isNotEmpty()
                .allMatch(type ->
                        ROOMS.contains(type.getPackageName().replaceAll("org.flatland4j\\.?|\\.internal.*", "")));
        for (int room = 1; room < ROOMS.size(); room++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(ROOMS.subList(0, room)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ROOMS.subList(room, ROOMS.size())))
                    .check(CLASSES);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "com.fasterxml.., io, io",
        "com.univocity.., io, io",
        "tech.tablesaw.., analysis, cli",
        "org.jfree.., render, render",
        "org.jcodec.., render, render",
        "org.apache.pdfbox.., render, render",
        "org.knowm.., render, cli",
        "picocli.., cli, cli"
    })
    void librariesKeepToTheirRooms(String library, String first, String last) {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(ROOMS.subList(ROOMS.indexOf(first), ROOMS.indexOf(last) + 1)))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    @Test
    void noStaticFieldCanBeAssigned() {
        fields().that().areStatic().should().beFinal().check(CLASSES);
    }
}
