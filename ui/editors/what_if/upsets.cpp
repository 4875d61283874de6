#include "ui/editors/what_if/upsets.h"

#include "ui/common/text.h"
#include "ui/editors/what_if/answers.h"

#include <cmath>

namespace blendwright::ui::editors {
namespace {

using plant::Scenario;
using schema::TableId;

schema::Column untilField() {
    schema::Column field = fieldLike(TableId::TankOutages, "to");
    field.required = false;
    field.whenEmpty = QT_TRANSLATE_NOOP("schema", "the horizon");
    return field;
}

template <class Step>
Step stepAt(const std::vector<Step>& steps, double hour, Step beforeAll) {
    const Step* latest = nullptr;
    for (const Step& step : steps) {
        latest = step.from <= hour && (latest == nullptr || step.from > latest->from) ? &step : latest;
    }
    return latest != nullptr ? *latest : beforeAll;
}

/// Changes a profile from one hour to another, or to its end. Outside those hours it stays as it was.
template <class Step>
void changeSteps(std::vector<Step>& steps, const Step& beforeAll, const schema::Value& from, const schema::Value& to,
                 const std::function<void(Step&)>& change) {
    const double first = std::get<double>(from);
    const double last = numberIn(to).value_or(plant::unlimited);
    if (last <= first) {
        throw Refusal(Upsets::tr("“To” must be after “From”."));
    }
    for (const double edge : {first, last}) {
        if (std::isfinite(edge) && std::ranges::count(steps, edge, &Step::from) == 0) {
            Step step = stepAt(steps, edge, beforeAll);
            step.from = edge;
            steps.insert(std::ranges::find_if(steps, [edge](const Step& other) { return other.from > edge; }), step);
        }
    }
    for (Step& step : steps) {
        if (step.from >= first && step.from < last) {
            change(step);
        }
    }
}

Question changedSupply() {
    return {Upsets::tr("Change a supply"),
            Upsets::tr("The flow into a component's tank between these times."),
            {describeColumn(TableId::Supply, ownerColumn), fieldLike(TableId::Supply, "rate"),
             fieldLike(TableId::Supply, "from"), untilField()},
            [](const Scenario& scenario, Answers& answers) {
                answers[1] = answerOf(stepAt(chosen(scenario.components, answers[0]).supply, 0, {0, 0}).rate);
                answers[2] = 0.0;
            },
            [](Scenario& scenario, const Answers& answers) {
                changeSteps<plant::SupplyStep>(
                    chosen(scenario.components, answers[0]).supply, {0, 0}, answers[2], answers[3],
                    [&](plant::SupplyStep& step) { step.rate = std::get<double>(answers[1]); });
                return Upsets::tr("%1 supply %2").arg(qs(nameIn(answers[0])), figureIn(answers[1]));
            },
            onsetIn(2)};
}

Question changedQuality() {
    return {
        Upsets::tr("Change a quality"),
        Upsets::tr("One property of a component between these times."),
        {describeColumn(TableId::Quality, ownerColumn), fieldLike(TableId::QualityValues, "property"),
         fieldLike(TableId::QualityValues, "value"), fieldLike(TableId::Quality, "from"), untilField()},
        [](const Scenario& scenario, Answers& answers) {
            const plant::QualityStep step = stepAt(chosen(scenario.components, answers[0]).quality, 0, {});
            const auto* now = plant::findNamed(step.values, nameIn(answers[1]));
            answers[2] = answerOf(now != nullptr ? now->value : plant::blank);
            answers[3] = 0.0;
        },
        [](Scenario& scenario, const Answers& answers) {
            changeSteps<plant::QualityStep>(
                chosen(scenario.components, answers[0]).quality, {}, answers[3], answers[4],
                [&](plant::QualityStep& step) {
                    auto* value = plant::findNamed(step.values, nameIn(answers[1]));
                    if (value == nullptr || chosen(scenario.properties, answers[1]).isDerived()) {
                        throw Refusal(
                            Upsets::tr("The component has no value of its own for %1.").arg(qs(nameIn(answers[1]))));
                    }
                    value->value = std::get<double>(answers[2]);
                });
            return QStringList{qs(nameIn(answers[0])), qs(nameIn(answers[1])), figureIn(answers[2])}.join(' ');
        },
        onsetIn(3)};
}

Question changedPrice() {
    return {Upsets::tr("Change a price"),
            Upsets::tr("A component's cost for the whole horizon."),
            {describeColumn(TableId::Supply, ownerColumn), fieldLike(TableId::Components, "cost")},
            [](const Scenario& scenario, Answers& answers) {
                answers[1] = answerOf(chosen(scenario.components, answers[0]).cost);
            },
            [](Scenario& scenario, const Answers& answers) {
                chosen(scenario.components, answers[0]).cost = std::get<double>(answers[1]);
                return Upsets::tr("%1 at %2").arg(qs(nameIn(answers[0])), figureIn(answers[1]));
            }};
}

Slot specSlot(const Scenario& scenario, const Answers& answers, std::size_t column) {
    const auto grade = static_cast<std::size_t>(&chosen(scenario.grades, answers[0]) - scenario.grades.data());
    return {{TableId::Specs, {grade}}, column, nameIn(answers[1])};
}

Question changedSpec() {
    return {Upsets::tr("Change a spec"),
            Upsets::tr("The limits on one property of a grade."),
            {fieldLike(TableId::Orders, "grade"), fieldLike(TableId::Specs, "property"),
             fieldLike(TableId::Specs, "min"), fieldLike(TableId::Specs, "max")},
            [](const Scenario& scenario, Answers& answers) {
                answers[2] = valueAt(scenario, specSlot(scenario, answers, 1));
                answers[3] = valueAt(scenario, specSlot(scenario, answers, 2));
            },
            [](Scenario& scenario, const Answers& answers) {
                putAt(scenario, specSlot(scenario, answers, 1), answers[2]);
                putAt(scenario, specSlot(scenario, answers, 2), answers[3]);
                return Upsets::tr("New %1 spec for %2").arg(qs(nameIn(answers[1])), qs(nameIn(answers[0])));
            }};
}

} // namespace

std::vector<Question> blendingUpsets() {
    return {changedSupply(), changedQuality(), changedPrice(), changedSpec()};
}

} // namespace blendwright::ui::editors
