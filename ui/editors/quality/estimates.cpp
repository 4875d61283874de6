#include "ui/editors/quality/estimates.h"

#include "ui/common/text.h"
#include "ui/editors/quality/likely_analysis.h"
#include "ui/editors/sheets/cell_text.h"
#include "ui/editors/sheets/pending_edit.h"
#include "ui/editors/sheets/problem_set.h"

#include <cmath>

namespace blendwright::ui::editors {
namespace {

class Estimates {
    Q_DECLARE_TR_FUNCTIONS(Estimates)
};

/// A tank with no grade yet holds a heel, most likely of the first grade that it may hold.
const plant::Grade& gradeOfStock(const plant::Scenario& scenario, const plant::Tank& tank) {
    static const plant::Grade anyBlend;
    const plant::Grade* grade =
        plant::findNamed(scenario.grades, tank.initialGrade.value_or(tank.grades.empty() ? "" : tank.grades.front()));
    return grade != nullptr ? *grade : anyBlend;
}

void requireSoundBlending(const plant::Scenario& scenario) {
    if (scenario.components.empty()) {
        throw Refusal(Estimates::tr("An estimate is made from the components, and there are none."));
    }
    plant::Scenario blending = scenario; // without the rest, whose problems could crowd the list
    blending.blenders.clear();
    blending.tanks.clear();
    blending.orders.clear();
    for (const plant::Problem& problem : plant::validate(blending)) {
        if (QStringList{"", "properties", "components", "grades"}.contains(qs(problem.place.table))) {
            const Slot slot = slotOf(scenario, problem.place);
            throw Refusal(Estimates::tr("Put this right first. %1: %2")
                              .arg(whereIs(scenario, slot), inSheetWords(problem, slot.row.table)));
        }
    }
}

} // namespace

std::vector<std::size_t> tanksLackingAnalysis(const plant::Scenario& scenario) {
    const auto isWhole = [&](const Analysis& analysis) {
        return std::ranges::all_of(scenario.properties, [&](const plant::Property& property) {
            const auto* given = plant::findNamed(analysis, property.name);
            return property.isDerived() || (given != nullptr && !std::isnan(given->value));
        });
    };
    std::vector<std::size_t> places;
    for (std::size_t place = 0; place < scenario.tanks.size(); ++place) {
        const plant::Tank& tank = scenario.tanks[place];
        const bool whole = tank.initialParts.empty()
                               ? isWhole(tank.initialQuality)
                               : std::ranges::all_of(tank.initialParts, isWhole, &plant::StockPart::values);
        if (tank.initial > 0 && !whole) {
            places.push_back(place);
        }
    }
    return places;
}

std::vector<std::size_t> certifyWithEstimates(plant::Scenario& scenario) {
    scenario.certify = plant::Certify::Tanks;
    requireSoundBlending(scenario);
    const plant::BlendModel model(scenario);
    std::map<std::string, std::vector<double>> typical; // by grade
    std::vector<std::size_t> places = tanksLackingAnalysis(scenario);
    for (const std::size_t place : places) {
        plant::Tank& tank = scenario.tanks[place];
        const plant::Grade& grade = gradeOfStock(scenario, tank);
        if (!typical.contains(grade.name)) {
            typical[grade.name] = typicalBlend(scenario, model, grade);
        }
        Analysis known = analysisOf(scenario, tank);
        std::erase_if(known, [](const auto& given) { return std::isnan(given.value); });
        tank.initialQuality = likelyAnalysis(scenario, model, grade, typical[grade.name], known);
        tank.initialParts.clear();
        tank.qualityEstimated = true;
    }
    return places;
}

std::vector<plant::SpecMiss> openingMisses(const plant::Scenario& scenario, std::size_t tank) {
    const plant::BlendModel model(scenario);
    return plant::missedSpecs(scenario, plant::specsAt(gradeOfStock(scenario, scenario.tanks[tank]), 0),
                              model.qualities(model.openingContent(tank)), plant::Margins::None);
}

QString describeEstimates(const plant::Scenario& scenario, const std::vector<std::size_t>& tanks) {
    QStringList names;
    QStringList offSpec;
    for (const std::size_t place : tanks) {
        names << qs(scenario.tanks[place].name);
        if (const auto misses = openingMisses(scenario, place); !misses.empty()) {
            offSpec << QStringLiteral("%1 (%2)").arg(names.back(), qs(plant::describe(scenario, misses.front())));
        }
    }
    const QString done = Estimates::tr("Estimated from the components and the specs: %1. Type or paste the lab's "
                                       "values over the estimates when you have them.")
                             .arg(someOf(names));
    return offSpec.isEmpty() ? done : done + ' ' + Estimates::tr("Still off spec: %1.").arg(someOf(offSpec));
}

} // namespace blendwright::ui::editors
