#include "plant/off_spec.h"

#include "plant/lookup.h"
#include "plant/tank_contents.h"

namespace blendwright::plant {

std::optional<OffSpec> offSpecAt(const Scenario& scenario, const Grade& grade, std::span<const double> values,
                                 double hour) {
    const auto missesAt = [&](double at) { return missedSpecs(scenario, specsAt(grade, at), values, Margins::None); };
    OffSpec offSpec{missesAt(hour)};
    if (offSpec.misses.empty()) {
        return std::nullopt;
    }
    const std::vector<double> starts = seasonStarts(grade);
    for (std::size_t season = 1; season < starts.size(); ++season) {
        if (starts[season] <= hour && missesAt(starts[season - 1]).empty()) {
            offSpec.since = starts[season];
        } else if (starts[season] > hour && !offSpec.until && missesAt(starts[season]).empty()) {
            offSpec.until = starts[season];
        }
    }
    return offSpec;
}

std::string describe(const Scenario& scenario, const OffSpec& offSpec,
                     const std::function<std::string(double hour)>& time) {
    std::string text = "off spec";
    if (offSpec.since) {
        text += " once the specs change at " + time(*offSpec.since);
    }
    if (offSpec.until) {
        text += (offSpec.since ? " and until " : " until the specs change at ") + time(*offSpec.until);
    }
    for (const SpecMiss& miss : offSpec.misses) {
        text += (&miss == offSpec.misses.data() ? ", with " : ", and ") + describe(scenario, miss);
    }
    return text;
}

bool closesOnSpec(const Scenario& scenario, const Schedule& schedule, const Tank& tank) {
    if (!scenario.certifiesTanks()) {
        return true;
    }
    const BlendModel model(scenario);
    const TankContent last = tankContents(scenario, model, schedule, indexOf(scenario.tanks, tank.name)).back();
    const Grade* grade = findNamed(scenario.grades, last.grade);
    return grade == nullptr || last.mixed.empty() ||
           !offSpecAt(scenario, *grade, model.qualities(last.mixed), scenario.horizon);
}

} // namespace blendwright::plant
