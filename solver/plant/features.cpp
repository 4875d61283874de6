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

/// A field that is given counts even if it is 0, since format 1 has no place for it.
void addLogistics(FeatureList& list, const Scenario& scenario) {
    const auto isOutsideLimits = [](const auto& vessel) {
        return vessel.initial > vessel.max || vessel.initial < vessel.min.value_or(0);
    };
    const auto always = [](const auto&) { return true; };
    list.addIfAny(Feature::Holds, "holds", scenario.tanks,
                  [](const Tank& tank) { return tank.holdHours || tank.releasedAt; });
    list.addIfAny(Feature::PumpMinimums, "pump minimums", scenario.components,
                  [](const Component& component) { return component.minDrawRate.has_value(); });
    list.addIfAny(Feature::BlenderGaps, "gaps between runs", scenario.blenders,
                  [](const Blender& blender) { return blender.gapHours.has_value(); });
    list.addIfAny(Feature::RunsInProgress, "runs in progress", scenario.blenders,
                  [](const Blender& blender) { return blender.running.has_value(); });
    list.addIfAny(Feature::Gauges, "gauges outside their limits", scenario.components, isOutsideLimits);
    list.addIfAny(Feature::Gauges, "gauges outside their limits", scenario.tanks, isOutsideLimits);
    list.addIfAny(Feature::Outlets, "outlets", scenario.outlets, always);
    list.addIfAny(Feature::Outlets, "outlets", scenario.orders,
                  [](const Order& order) { return order.outlet || order.atOutlet; });
    list.addIfAny(Feature::Trades, "trades", scenario.trades, always);
    list.addIfAny(Feature::OrderRanges, "order ranges", scenario.orders,
                  [](const Order& order) { return order.minQuantity || order.price; });
    list.addIfAny(Feature::DirectRuns, "direct runs", scenario.orders,
                  [](const Order& order) { return !order.direct.empty(); });
    list.addIfAny(Feature::LaterOrders, "orders that open after the horizon", scenario.orders,
                  [&](const Order& order) { return order.waits(scenario.horizon); });
}

void addQuality(FeatureList& list, const Scenario& scenario) {
    list.addIfAny(Feature::Margins, "margins", scenario.properties,
                  [](const Property& property) { return property.margin.has_value(); });
    list.addIfAny(Feature::LinearProperties, "properties with the rule linear", scenario.properties,
                  [](const Property& property) { return property.rule == Rule::Linear; });
    list.addIfAny(Feature::Distillation, "a distillation curve", scenario.properties, [](const Property& property) {
        return property.rule == Rule::Boiling || property.rule == Rule::Evaporated;
    });
    list.addIfAny(Feature::SpecSteps, "specs that change", scenario.grades,
                  [](const Grade& grade) { return !grade.specSteps.empty(); });
    if (scenario.certifiesTanks()) {
        list.add(Feature::CertifiedTanks, "certified tanks");
    } else if (scenario.certify) {
        list.add(Feature::QualityFields, "quality fields");
    }
    list.addIfAny(Feature::QualityFields, "quality fields", scenario.tanks, [](const Tank& tank) {
        return !tank.initialQuality.empty() || !tank.initialParts.empty() || tank.qualityEstimated;
    });
    list.addIfAny(Feature::QualityFields, "quality fields", scenario.properties, [](const Property& property) {
        return !property.terms.empty() || property.constant || property.percent || property.temperature;
    });
}

} // namespace

int formatVersion(const Scenario& scenario) {
    const auto isNew = [](const FeatureUse& use) { return use.feature >= Feature::Holds; };
    return std::ranges::any_of(featuresOf(scenario), isNew) ? 2 : 1;
}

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
    addLogistics(list, scenario);
    addQuality(list, scenario);
    return std::move(list.found);
}

} // namespace blendwright::plant
