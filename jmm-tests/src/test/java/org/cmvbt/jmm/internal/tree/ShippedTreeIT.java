package org.cmvbt.jmm.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.cmvbt.jmm.internal.rewrite.Alteration;
import org.junit.jupiter.api.Test;

class ShippedTreeIT {
    @Test
    void holdsInTheBriefProfile() {
        Check.Result result =
                Check.of(new Subject(Alteration.NONE), Profile.BRIEF.scenarios(), Profile.BRIEF, done -> {});

        assertThat(result.finding()).isNull();
        assertThat(result.doubt()).isNull();
        assertThat(result.scenarios()).isEqualTo(Profile.BRIEF.scenarios().size());
        result.groups()
                .forEach(group ->
                        assertThat(group.steps).containsAll(Scenarios.POINTS.getOrDefault(group.name(), Set.of())));
    }
}
