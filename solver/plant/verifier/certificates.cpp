// R6 and R17: what must be on spec.
#include "plant/specs.h"
#include "plant/tank_contents.h"
#include "plant/verifier/audit.h"

#include <fmt/core.h>

namespace blendwright::plant {

void Audit::checkRunSpecs(std::size_t place, const BlendModel& model) {
    const Blend& blend = schedule_.blends[place];
    const Grade& grade = *findNamed(scenario_.grades, blend.grade);
    const std::vector<double> recipe = model.recipeOf(blend.components);
    std::vector<double> hours = model.qualityHours(recipe, blend.start, blend.end);
    std::ranges::copy(seasonHours(grade, blend.start, blend.end), std::back_inserter(hours));
    std::ranges::sort(hours);
    hours.erase(std::unique(hours.begin(), hours.end()), hours.end());
    for (const double hour : hours) {
        for (const SpecMiss& miss :
             missedSpecs(scenario_, specsAt(grade, hour), model.qualities(recipe, hour), Margins::ToSpare)) {
            const std::string since =
                hour == hours.front()
                    ? ""
                    : (grade.specSteps.empty() ? ", with the qualities from " : ", from ") + when(hour);
            blameBlend(ScheduleRule::Specs, place, "has " + describe(scenario_, miss) + since,
                       scenario_.properties[miss.property].name);
        }
    }
}

bool Audit::checkCertificates(std::size_t tank, const BlendModel& model) {
    const std::string& name = scenario_.tanks[tank].name;
    bool closesOnSpec = true;
    for (const TankContent& content : tankContents(scenario_, model, schedule_, tank)) {
        const Grade* grade = findNamed(scenario_.grades, content.grade);
        if (content.mixed.empty() || grade == nullptr) {
            continue;
        }
        const std::vector<double> values = model.qualities(content.mixed);
        if (content.blend && !certifiedFor(scenario_, *grade, values, content.from)) {
            for (const SpecMiss& miss :
                 missedSpecs(scenario_, specsAt(*grade, content.from - hoursAllowance), values, Margins::ToSpare)) {
                blameBlend(ScheduleRule::Certificates, *content.blend,
                           fmt::format("leaves {} with {}", name, describe(scenario_, miss)),
                           scenario_.properties[miss.property].name);
            }
        }
        for (const std::size_t place : content.deliveries) {
            checkDeliverySpecs(place, values);
        }
        closesOnSpec = missedSpecs(scenario_, specsAt(*grade, scenario_.horizon), values, Margins::None).empty();
    }
    return closesOnSpec;
}

void Audit::checkDeliverySpecs(std::size_t place, std::span<const double> values) {
    const Delivery& delivery = schedule_.deliveries[place];
    const Grade& grade = *findNamed(scenario_.grades, scenario_.orders[orders_.find(delivery.order).value()].grade);
    const std::vector<double> hours = seasonHours(grade, delivery.start, delivery.end);
    for (const double hour : hours) {
        for (const SpecMiss& miss : missedSpecs(scenario_, specsAt(grade, hour), values, Margins::None)) {
            const std::string since = hour == hours.front() ? "" : ", from " + when(hour);
            blameDelivery(ScheduleRule::Certificates, place, "has " + describe(scenario_, miss) + since);
            verdict_.violations.back().items.push_back(scenario_.properties[miss.property].name);
        }
    }
}

} // namespace blendwright::plant
