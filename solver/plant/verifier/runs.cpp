// R2 to R7, R16 and R20: what a run must meet.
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
    if (blend.isDirect() || !scenario_.certifiesTanks()) {
        checkRunSpecs(place, model);
    }
    checkDraws(place, recipe);
}

void Audit::checkDraws(std::size_t place, const std::vector<double>& recipe) {
    const Blend& blend = schedule_.blends[place];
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
        if (const double least = component.minDrawRate.value_or(0);
            recipe[c] > 0 && exceeds(least * (length - hoursAllowance), recipe[c])) {
            blameBlend(ScheduleRule::PumpMinimums, place,
                       fmt::format("draws {} at {} an hour, below its pump's minimum of {}", component.name,
                                   figure(recipe[c] / length), figure(least)),
                       component.name);
        }
    }
}

void Audit::checkRoute(std::size_t place, const Blender& blender) {
    const Blend& blend = schedule_.blends[place];
    if (findNamed(blender.grades, blend.grade) == nullptr) {
        blameBlend(ScheduleRule::Routes, place, "is of a grade that the blender cannot make");
    }
    if (!blend.isDirect()) {
        if (blender.tanks && std::ranges::count(*blender.tanks, blend.tank) == 0) {
            blameBlend(ScheduleRule::Routes, place,
                       fmt::format("fills {}, to which the blender is not piped", blend.tank));
        }
        return;
    }
    const Order& order = scenario_.orders[orders_.find(blend.order).value()];
    if (std::ranges::count(order.direct, blender.name) == 0) {
        blameBlend(ScheduleRule::DirectRuns, place,
                   fmt::format("goes straight to {}, which does not allow that blender", order.name));
    }
    if (order.grade != blend.grade) {
        blameBlend(ScheduleRule::DirectRuns, place,
                   fmt::format("goes straight to {}, which is for {}", order.name, order.grade));
    }
}

void Audit::checkBlender(const Blender& blender, const Work& work) {
    checkOutages(ScheduleRule::Outages, blender.name, blender.outages, work);
    double free = 0;
    const std::string* grade = blender.initialGrade ? &*blender.initialGrade : nullptr;
    for (std::size_t i = 0; i < work.blends.size(); ++i) {
        const std::size_t place = work.blends[i];
        const Blend& blend = schedule_.blends[place];
        checkRoute(place, blender);
        const auto* entry = findNamed(blender.grades, blend.grade);
        const bool carried = i == 0 && carriesOn(blender, blend);
        const GradeTerms terms = entry != nullptr && !carried ? entry->value : GradeTerms{};
        checkRunSize(place, blender, terms);
        const double setup = grade != nullptr && *grade == blend.grade ? 0 : terms.setupHours.value_or(0);
        const double gap = i > 0 || (blender.running.value_or(false) && !carried) ? blender.gapHours.value_or(0) : 0;
        if (const double wait = std::max(setup, gap); blend.start < free + wait - hoursAllowance) {
            blameBlend(ScheduleRule::BlenderTurns, place,
                       blend.start < free - hoursAllowance
                           ? "starts before the run before it ends, at " + when(free)
                           : fmt::format("starts before {} of {} h ends, at {}",
                                         setup >= gap ? "its setup" : "the blender's gap", figure(wait),
                                         when(free + wait)));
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
