#include "scheduling/recipes/ingredient.h"
#include "plant/tank_contents.h"
#include <cmath>

namespace blendwright::scheduling {

Ingredient::Ingredient(const plant::BlendModel& model, const plant::Mix& mix) {
    double volume = 0;
    for (const plant::Portion& portion : mix) {
        streams.push_back(
            {portion.quantity * model.volumeOfUnit(portion.values), {portion.values.begin(), portion.values.end()}});
        volume += streams.back().share;
    }
    for (Stream& stream : streams) {
        stream.share /= volume;
    }
    density = plant::quantityOf(mix) / volume;
}

std::vector<Ingredient> componentsAt(const plant::Scenario& scenario, const plant::BlendModel& model, double hour) {
    std::vector<Ingredient> components;
    components.reserve(scenario.components.size());
    for (std::size_t i = 0; i < scenario.components.size(); ++i) {
        components.emplace_back(model, plant::Mix{{1, model.componentValues(i, hour)}});
    }
    return components;
}

Sources::Sources(const plant::Scenario& scenario, const plant::BlendModel& model)
    : ofComponents_(scenario.components.size()) {
    const std::vector<double> periodStarts = qualityPeriods(scenario);
    for (int i = 0; i < countOf(ofComponents_); ++i) {
        for (int period = 0; period < countOf(periodStarts); ++period) {
            const auto values = model.componentValues(i, periodStarts[period]);
            const auto isSame = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
            if (period == 0 || !std::ranges::equal(values, sources_.back().mix.front().values, isSame)) {
                sources_.push_back({.component = i, .firstPeriod = period, .mix = {{1, values}}});
            }
            sources_.back().lastPeriod = period;
            ofComponents_[i].push_back(count() - 1);
        }
    }
    for (int t = 0; t < countOf(scenario.tanks); ++t) {
        const plant::Mix content = model.openingContent(t);
        ofTanks_.push_back(content.empty() ? none : count());
        if (!content.empty()) {
            sources_.push_back({.tank = t, .mix = plant::scaledTo(content, 1)});
        }
    }
}

plant::Mix Sources::mixOf(const PerSource& quantities) const {
    plant::Mix mix;
    for (std::size_t k = 0; k < quantities.size(); ++k) {
        std::ranges::copy(plant::scaledTo(sources_[k].mix, quantities[k]), std::back_inserter(mix));
    }
    return mix;
}

} // namespace blendwright::scheduling
