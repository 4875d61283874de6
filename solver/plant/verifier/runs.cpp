// R2 to R7: what a run must meet.
#include "plant/verifier/audit.h"

#include <fmt/core.h>

namespace blendwright::plant {
namespace {

/// Which limit a value breaks, or nothing.
std::string breach(double value, const Limits& limits) {
    if (limits.max && exceeds(value, *limits.max, value)) {
        return fmt::format("{}, above its max of {}", figure(value), figure(*limits.max));
    }
    if (limits.min && exceeds(*limits.min, value)) {
        return fmt::format("{}, below its min of {}", figure(value), figure(*limits.min));
    }
    return {};
}

} // namespace

void Audit::checkRecipe(std::size_t place, const BlendModel& model) {
    const Blend& blend = schedule_.blends[place];
    const Grade& grade = *findNamed(scenario_.grades, blend.grade);
    const std::vector<double> recipe = model.recipeOf(blend.components);
    for (const auto& [name, limits] : grade.recipe) {
        const double fraction = recipe[indexOf(scenario_.components, name)] / blend.quantity();
        if (const std::string fault = breach(fraction, limits); !fault.empty()) {
            blameBlend(ScheduleRule::RecipeLimits, place, fmt::format("has {} at a fraction of {}", name, fault), name);
        }
    }
    const std::vector<double> hours = model.qualityHours(recipe, blend.start, blend.end);
    for (const double hour : hours) {
        const std::vector<double> values = model.qualities(recipe, hour);
        for (const auto& [name, limits] : grade.specs) {
            if (const std::string fault = breach(values[indexOf(scenario_.properties, name)], limits); !fault.empty()) {
                const std::string since = hour == hours.front() ? "" : ", with the qualities from " + when(hour);
                blameBlend(ScheduleRule::Specs, place, fmt::format("has {} {}{}", name, fault, since), name);
            }
        }
    }
    const double length = blend.end - blend.start;
    for (std::size_t c = 0; c < recipe.size(); ++c) {
        const Component& component = scenario_.components[c];
        verdict_.cost.components += component.cost * recipe[c];
        if (component.maxDrawRate && exceeds(recipe[c], *component.maxDrawRate * (length + hoursAllowance))) {
            blameBlend(ScheduleRule::DrawRates, place,
                       fmt::format("draws {} at {} an hour, above its limit of {}", component.name,
                                   figure(recipe[c] / length), figure(*component.maxDrawRate)),
                       component.name);
        }
    }
}

void Audit::checkBlender(const Blender& blender, const Work& work) {
    checkOutages(blender.name, blender.outages, work);
    double free = 0;
    const std::string* grade = blender.initialGrade ? &*blender.initialGrade : nullptr;
    for (std::size_t i = 0; i < work.blends.size(); ++i) {
        const std::size_t place = work.blends[i];
        const Blend& blend = schedule_.blends[place];
        const auto* entry = findNamed(blender.grades, blend.grade);
        if (entry == nullptr) {
            blameBlend(ScheduleRule::Routes, place, "is of a grade that the blender cannot make");
        }
        if (blender.tanks && std::ranges::find(*blender.tanks, blend.tank) == blender.tanks->end()) {
            blameBlend(ScheduleRule::Routes, place,
                       fmt::format("fills {}, to which the blender is not piped", blend.tank));
        }
        const GradeTerms terms = entry != nullptr ? entry->value : GradeTerms{};
        checkRunSize(place, blender, terms);
        const double setup = grade != nullptr && *grade == blend.grade ? 0 : terms.setupHours.value_or(0);
        if (blend.start < free + setup - hoursAllowance) {
            blameBlend(ScheduleRule::BlenderTurns, place,
                       blend.start < free - hoursAllowance ? "starts before the run before it ends, at " + when(free)
                                                           : fmt::format("starts before its setup of {} h ends, at {}",
                                                                         figure(setup), when(free + setup)));
            if (i > 0) {
                verdict_.violations.back().blends.push_back(work.blends[i - 1]);
            }
        }
        free = blend.end;
        grade = &blend.grade;
        verdict_.cost.runs += terms.runCost.value_or(0);
    }
}

void Audit::checkRunSize(std::size_t place, const Blender& blender, const GradeTerms& terms) {
    const double quantity = schedule_.blends[place].quantity();
    const double hours = schedule_.blends[place].end - schedule_.blends[place].start;
    if (const double least = terms.minQuantity.value_or(0); exceeds(least, quantity)) {
        blameBlend(ScheduleRule::RunSize, place,
                   fmt::format("makes {}, below the least run of {}", figure(quantity), figure(least)));
    }
    if (const double least = terms.minHours.value_or(0); hours < least - hoursAllowance) {
        blameBlend(ScheduleRule::RunSize, place,
                   fmt::format("lasts {} h, below the least run of {} h", figure(hours), figure(least)));
    }
    if (exceeds(quantity, blender.maxRate * (hours + hoursAllowance))) {
        blameBlend(ScheduleRule::RunSize, place,
                   fmt::format("flows at {} an hour, above the blender's max of {}", figure(quantity / hours),
                               figure(blender.maxRate)));
    }
    if (const double least = blender.minRate.value_or(0); exceeds(least * (hours - hoursAllowance), quantity)) {
        blameBlend(
            ScheduleRule::RunSize, place,
            fmt::format("flows at {} an hour, below the blender's min of {}", figure(quantity / hours), figure(least)));
    }
}

} // namespace blendwright::plant
