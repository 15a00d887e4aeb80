package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.flatland4j.Flatland.dataset;
import static org.flatland4j.Flatland.help;
import static org.flatland4j.Flatland.planner;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.flatland4j.base.internal.Internal;
import org.junit.jupiter.api.Test;

class HelpTest {
    @Test
    void everyPublicTypeHasAnExampleAndEveryMethodASentence() {
        List<JavaClass> types = new ClassFileImporter()
                .importPath("target/classes").stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                                && !type.getPackageName().matches(".*\\.(internal.*|cli)"))
                        .toList();
        assertThat(types).hasSizeGreaterThan(50);
        assertThat(types).allSatisfy(type -> {
            String page = help(type.reflect()).toString();
            assertThat(page)
                    .startsWith(type.getSimpleName() + ". ")
                    .contains("\nExample")
                    .doesNotContain("{@", "<p>", "@since");
            Arrays.stream(type.reflect().getDeclaredMethods())
                    .filter(method -> java.lang.reflect.Modifier.isPublic(method.getModifiers())
                            && !method.isSynthetic()
                            && !method.isAnnotationPresent(Internal.class))
                    .map(Method::getName)
                    .filter(name -> !List.of(
                                    "toString", "equals", "hashCode", "values", "valueOf", "html", "stillPicture")
                            .contains(name))
                    .forEach(name -> assertThat(page).containsPattern("\n" + name + "\\(.*\\)  \\S.*\\."));
        });
    }

    @Test
    void anObjectStandsForItsTypeAndALambdaForItsInterface() {
        assertThat(help(dataset("ring")))
                .hasToString(help(Scenario.class).toString())
                .hasToString(help("Scenario").toString());
        assertThat(help(planner()).toString()).contains("\nholding(");
        assertThat(help(Flatland.shortestPath()).toString()).startsWith("Policy.");
        assertThat(help().toString()).contains("\ngrid(", "\nplanner(");
    }

    @Test
    void aWordIsSoughtInNamesAndThenInDescriptions() {
        assertThat(help("breakdown").toString()).contains("Scenario.breakDown(", "Episode.breakDown(", "Example");
        assertThat(help("line.breakDown()")).hasToString(help("breakDown").toString());
        assertThat(help("head-on").toString()).contains("is in the name or the description of");
        assertThatThrownBy(() -> help("plannner")).hasMessageContaining("\"planner\"");
    }

    @Test
    void aTableGetsItsMethodsAndAWayToItsGuide() {
        assertThat(help(dataset("ring").timetable()).toString()).contains("Tablesaw", "\nsortOn(", "Example");
    }
}
