#include "scheduling/diagnosis/quality_obstacles.h"
#include "plant/blending.h"
#include "plant/calendar.h"
#include "plant/off_spec.h"
#include "scheduling/diagnosis/spec_conflict.h"
#include <fmt/core.h>

namespace blendwright::scheduling {

bool opensOnSpecBetween(const Instance& instance, const Instance::Tank& tank, double from, double to) {
    if (tank.openingOnSpec.empty()) {
        return true;
    }
    const auto seasonAt = [&](double hour) { return instance.seasonAt(tank.initialGrade, hour); };
    for (int season = seasonAt(from); season <= seasonAt(to); ++season) {
        if (tank.openingMeets(season)) {
            return true;
        }
    }
    return false;
}

std::vector<plant::Reason> offSpecOpenings(const plant::Scenario& scenario, const Instance& instance, int grade) {
    const plant::BlendModel model(scenario);
    const plant::Grade& source = scenario.grades[grade];
    const auto time = [&](double hour) { return plant::describeHour(scenario, hour); };
    std::vector<plant::Reason> reasons;
    for (std::size_t t = 0; t < instance.tanks.size(); ++t) {
        const Instance::Tank& tank = instance.tanks[t];
        const auto season = std::ranges::find(tank.openingOnSpec, 0) - tank.openingOnSpec.begin();
        if (tank.initialGrade != grade || tank.initial <= 0 || season == countOf(tank.openingOnSpec) ||
            instance.seasonStarts[grade][season] > instance.horizon) {
            continue;
        }
        if (const auto offSpec = plant::offSpecAt(scenario, source, model.qualities(model.openingContent(t)),
                                                  instance.seasonStarts[grade][season])) {
            const std::string& name = scenario.tanks[t].name;
            plant::Reason& reason = reasons.emplace_back();
            reason.text = fmt::format("The opening stock of {} in {} is {}.", source.name, name,
                                      plant::describe(scenario, *offSpec, time));
            reason.items = {name, source.name};
            for (const plant::SpecMiss& miss : offSpec->misses) {
                reason.items.push_back(scenario.properties[miss.property].name);
            }
        }
    }
    return reasons;
}

std::vector<plant::Reason> seasonsWithoutRecipe(const plant::Scenario& scenario, const Instance& instance, int grade,
                                                const backend::Limit& limit) {
    std::vector<plant::Reason> reasons;
    for (int season = 0; instance.certifiesTanks && season <= instance.seasonAt(grade, instance.horizon); ++season) {
        const double start = instance.seasonStarts[grade][season];
        const plant::Scenario then = withSpecsOf(scenario, grade, start);
        if (!hasNoRecipe(then, grade, instance.periodStarts, limit)) {
            continue;
        }
        plant::Reason reason = specConflict(then, grade, instance.periodStarts, limit);
        if (reasons.empty() || !reasons.back().text.ends_with(reason.text)) {
            reason.text = fmt::format("No run of {} is on spec without the help of a heel{}. {}",
                                      scenario.grades[grade].name, underSpecsOf(scenario, grade, start), reason.text);
            reasons.push_back(std::move(reason));
        }
    }
    return reasons;
}

} // namespace blendwright::scheduling
