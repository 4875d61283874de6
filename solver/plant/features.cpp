#include "plant/features.h"

#include <algorithm>

namespace blendwright::plant {
namespace {

class FeatureList {
public:
    template <class Row, class Test>
    void addIfAny(Feature feature, const std::string& words, const std::vector<Row>& rows, Test uses) {
        if (const auto row = std::ranges::find_if(rows, uses); row != rows.end()) {
            add(feature, words + " (" + row->name + ")");
        }
    }

    void add(Feature feature, std::string what) {
        if (std::ranges::count(found, feature, &FeatureUse::feature) == 0) {
            found.push_back({feature, std::move(what)});
        }
    }

    std::vector<FeatureUse> found;
};

} // namespace

std::vector<FeatureUse> featuresOf(const Scenario& scenario) {
    const auto hasOutages = [](const auto& unit) { return !unit.outages.empty(); };
    const auto hasClosingStock = [](const auto& item) { return item.closingMin > 0; };
    FeatureList list;
    if (scenario.basis == Basis::Mass) {
        list.add(Feature::MassBasis, "quantities by mass");
    }
    list.addIfAny(Feature::Rt70, "RT-70 octane", scenario.properties,
                  [](const Property& property) { return property.rule == Rule::Rt70; });
    list.addIfAny(Feature::QualitySteps, "qualities that change", scenario.components,
                  [](const Component& component) { return component.quality.size() > 1; });
    list.addIfAny(Feature::DrawRates, "max draw rates", scenario.components,
                  [](const Component& component) { return component.maxDrawRate.has_value(); });
    list.addIfAny(Feature::SwingTanks, "swing tanks", scenario.tanks,
                  [](const Tank& tank) { return tank.grades.size() > 1; });
    list.addIfAny(Feature::Outages, "outages", scenario.blenders, hasOutages);
    list.addIfAny(Feature::Outages, "outages", scenario.tanks, hasOutages);
    list.addIfAny(Feature::ClosingStocks, "closing stocks", scenario.components, hasClosingStock);
    list.addIfAny(Feature::ClosingStocks, "closing stocks", scenario.grades, hasClosingStock);
    return std::move(list.found);
}

} // namespace blendwright::plant
