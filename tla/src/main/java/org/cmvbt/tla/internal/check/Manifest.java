package org.cmvbt.tla.internal.check;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.List;
import java.util.Optional;
import org.cmvbt.shared.internal.report.NoVerdictException;
import org.cmvbt.tla.internal.tlc.Specs;

/** The list of all models and proofs, from {@code tla/specs/manifest.json}. */
public record Manifest(List<Model> models, List<Proof> proofs) {
    public static Manifest load() {
        try {
            return JsonMapper.builder()
                    .enable(DeserializationFeature.READ_ENUMS_USING_TO_STRING)
                    .build()
                    .readValue(Specs.read("manifest.json"), Manifest.class);
        } catch (JsonProcessingException e) {
            throw new NoVerdictException(
                    "tla/specs/manifest.json, line " + e.getLocation().getLineNr() + ": " + e.getOriginalMessage(), e);
        }
    }

    /** The models that every build checks. */
    public List<Model> standard() {
        return models.stream().filter(model -> !model.deep()).toList();
    }

    public List<Model> deep() {
        return models.stream().filter(Model::deep).toList();
    }

    /** The model of this name, and all models of the fault of this name. The list may be empty. */
    public List<Model> named(String name) {
        return models.stream()
                .filter(model -> name.equals(model.name()) || name.equals(model.fault()))
                .toList();
    }

    public Optional<Proof> proof(String name) {
        return proofs.stream().filter(proof -> proof.name().equals(name)).findAny();
    }
}
