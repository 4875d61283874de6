#pragma once

#include "ui/editors/sheets/slot.h"

// The limits of a spec step, as its sheet has them. In a file, a step replaces both limits of a property at once. In
// the sheet each cell stands alone, and an empty one means "as before", so that a new max does not drop the old min.
namespace blendwright::ui::editors {

/// The limit that is in force just before the slot's step.
schema::Value limitBeforeStep(const plant::Scenario& scenario, const Slot& slot);

/// Whether the step names the property, and leaves out a limit that was in force before.
bool stepLiftsLimit(const plant::Scenario& scenario, const Slot& slot);

/// What such a cell shows, and whether a typed text asks for one.
QString noLimitText();
bool meansNoLimit(const QString& typed);

/// An empty value keeps the earlier limit, and `plant::unlimited` lifts it.
void putStepLimit(plant::Scenario& scenario, const Slot& slot, const schema::Value& value);

} // namespace blendwright::ui::editors
