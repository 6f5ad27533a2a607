package org.recourse.model.smps;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.recourse.api.program.ScenarioFactory;
import org.recourse.api.program.Scenarios;
import org.recourse.api.wire.Decoder;

/** Turns the values of an SMPS file's places into those of a core's random entries, on a worker. */
@Component
public final class TranslationFactory implements ScenarioFactory {
    static final String NAME = "smps";

    public TranslationFactory() {}

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Derives the limits of rows from random right-hand sides and ranges.";
    }

    @Override
    public Scenarios make(Decoder in, Optional<Scenarios> source) {
        return Translation.read(in, source.orElseThrow());
    }
}
