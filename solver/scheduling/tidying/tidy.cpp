#include "scheduling/tidying/tidy.h"

#include "plant/inventory.h"
#include "plant/verifier.h"
#include "scheduling/common/invariant.h"
#include "scheduling/tidying/rounding.h"
#include "scheduling/tidying/simplifying.h"

namespace blendwright::scheduling {
namespace {

/// The trims have the rules in a form of their own, so the verifier has the last word. If it refuses their work, they
/// do it again and ask it each time.
template <class Pass>
plant::Schedule afterPass(tidying::Setting& setting, const plant::Schedule& schedule, const backend::Limit& limit,
                          Pass pass) {
    const tidying::Outline outline(setting, schedule);
    tidying::Trimmer quick(limit, false);
    plant::Schedule trimmed = outline.scheduleAt(pass(outline, quick));
    if (trimmed == schedule || plant::verify(setting.scenario, trimmed).valid()) {
        return trimmed;
    }
    BLENDWRIGHT_INVARIANT(plant::verify(setting.scenario, trimmed).valid());
    tidying::Trimmer careful(limit, true);
    return outline.scheduleAt(pass(outline, careful));
}

bool hasSameShares(const plant::Blend& a, const plant::Blend& b) {
    constexpr double sameShare = 1e-6;
    return a.grade == b.grade && a.components.size() == b.components.size() &&
           std::ranges::all_of(a.components, [&](const auto& part) {
               const auto* other = plant::findNamed(b.components, part.name);
               return other != nullptr && std::abs(part.value / a.quantity() - other->value / b.quantity()) < sameShare;
           });
}

} // namespace

plant::Schedule tidied(const plant::Scenario& scenario, plant::Schedule schedule, const Options& options,
                       const backend::Limit& limit) {
    tidying::Setting setting(scenario, options);
    // Each pass that changes anything leaves less that is untidy, so this ends.
    while (!limit.reached()) {
        plant::Schedule next = afterPass(setting, schedule, limit, tidying::roundedFigures);
        if (next == schedule) {
            break;
        }
        schedule = std::move(next);
        plant::sortRecords(schedule);
    }
    return schedule;
}

plant::Schedule simplified(const plant::Scenario& scenario, const plant::Schedule& schedule, Money allowance,
                           const Options& options, const backend::Limit& limit) {
    std::vector<char> open;
    for (const plant::Blend& blend : schedule.blends) {
        const auto isSame = [&](const plant::Blend& known) { return hasSameShares(blend, known); };
        open.push_back(static_cast<char>(!options.start || std::ranges::none_of(options.start->blends, isSame)));
    }
    if (limit.reached() || std::ranges::count(open, 1) == 0) {
        return schedule;
    }
    tidying::Setting setting(scenario, options);
    plant::Schedule simpler =
        afterPass(setting, schedule, limit, [&](const tidying::Outline& outline, tidying::Trimmer& trimmer) {
            return tidying::simplifiedFigures(outline, trimmer, open, allowance);
        });
    const auto costOf = [&](const plant::Schedule& priced) { return plant::verify(scenario, priced).cost.total(); };
    return simpler != schedule && costOf(simpler) <= costOf(schedule) + allowance.value ? simpler : schedule;
}

} // namespace blendwright::scheduling
