#include "ui/editors/sheets/step_limits.h"

#include "plant/specs.h"

#include <cmath>

namespace blendwright::ui::editors {
namespace {

template <class AnyScenario>
auto& stepOfSlot(AnyScenario& scenario, const Slot& slot) {
    return scenario.grades.at(slot.row.places[0]).specSteps.at(slot.row.places[1]);
}

auto sideOfSlot(const Slot& slot) {
    return slot.description().key == "min" ? &plant::Limits::min : &plant::Limits::max;
}

plant::Limits limitsBeforeStep(const plant::Scenario& scenario, const Slot& slot) {
    const double justBefore = std::nextafter(stepOfSlot(scenario, slot).from, -plant::unlimited);
    const plant::SpecList specs = plant::specsAt(scenario.grades.at(slot.row.places[0]), justBefore);
    const auto* spec = plant::findNamed(specs, slot.key.value_or(""));
    return spec != nullptr ? spec->value : plant::Limits();
}

} // namespace

schema::Value limitBeforeStep(const plant::Scenario& scenario, const Slot& slot) {
    const std::optional<double> limit = limitsBeforeStep(scenario, slot).*sideOfSlot(slot);
    return limit ? schema::Value(*limit) : schema::Value();
}

bool stepLiftsLimit(const plant::Scenario& scenario, const Slot& slot) {
    const auto* spec = plant::findNamed(stepOfSlot(scenario, slot).specs, slot.key.value_or(""));
    return spec != nullptr && !(spec->value.*sideOfSlot(slot)) && !schema::isEmpty(limitBeforeStep(scenario, slot));
}

QString noLimitText() {
    return translated(describeColumn(schema::TableId::Specs, 1).whenEmpty);
}

bool meansNoLimit(const QString& typed) {
    return QStringList{noLimitText(), "none", "-"}.contains(typed.simplified(), Qt::CaseInsensitive);
}

void putStepLimit(plant::Scenario& scenario, const Slot& slot, const schema::Value& value) {
    const std::string property = slot.key.value_or("");
    const plant::Limits before = limitsBeforeStep(scenario, slot);
    plant::SpecList& specs = stepOfSlot(scenario, slot).specs;
    auto* spec = plant::findNamed(specs, property);
    if (spec == nullptr) {
        spec = &specs.emplace_back(plant::Named<plant::Limits>{property, before});
    }
    const auto* number = std::get_if<double>(&value);
    std::optional<double>& limit = spec->value.*sideOfSlot(slot);
    if (number == nullptr) {
        limit = before.*sideOfSlot(slot);
    } else {
        limit = std::isfinite(*number) ? std::optional(*number) : std::nullopt;
    }
    if (spec->value == before && (number == nullptr || !limit)) {
        specs.erase(specs.begin() + (spec - specs.data()));
    }
}

} // namespace blendwright::ui::editors
