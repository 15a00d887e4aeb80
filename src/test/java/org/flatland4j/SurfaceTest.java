package org.flatland4j;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.flatland4j.base.internal.Internal;
import org.junit.jupiter.api.Test;

/** What users can see, and what therefore has to be kept. */
class SurfaceTest {
    private static final List<JavaClass> PUBLIC = new ClassFileImporter()
            .importPath("target/classes").stream()
                    .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(type))
                    .toList();

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("org\\.flatland4j\\..*internal.*");
    }

    @Test
    void theManualListsEveryPublicType() throws IOException {
        List<String> listed = Files.readAllLines(Path.of("docs/api.md")).stream()
                .filter(line -> line.startsWith("| `org.flatland4j"))
                .flatMap(line -> {
                    List<String> names = Pattern.compile("`([\\w.]+)`")
                            .matcher(line)
                            .results()
                            .map(found -> found.group(1))
                            .toList();
                    return names.stream().skip(1).map(name -> names.get(0) + "." + name);
                })
                .toList();
        assertThat(listed)
                .containsExactlyInAnyOrderElementsOf(PUBLIC.stream()
                        .map(type -> type.getName().replace('$', '.'))
                        .toList());
    }

    @Test
    void noPublicMemberHasAnInternalTypeInItsSignature() {
        assertThat(PUBLIC.stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                                && !member.isAnnotatedWith(Internal.class)))
                .hasSizeGreaterThan(500)
                .noneMatch(member -> member.getAllInvolvedRawTypes().stream().anyMatch(SurfaceTest::isInternal));
    }
}
