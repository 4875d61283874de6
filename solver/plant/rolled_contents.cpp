#include "plant/rolled_contents.h"

#include "plant/guessed_stock.h"
#include "plant/tank_contents.h"
#include "plant/verifier.h"

#include <algorithm>
#include <functional>

namespace blendwright::plant {
namespace {

/// Each fill thins out the old stock but never removes it, so without this the parts would pile up roll after roll.
constexpr double traceShare = 1e-6;

std::vector<Named<double>> measuredValues(const Scenario& scenario, std::span<const double> values) {
    std::vector<Named<double>> measured;
    for (std::size_t p = 0; p < values.size(); ++p) {
        if (!scenario.properties[p].isDerived()) {
            measured.push_back({scenario.properties[p].name, values[p]});
        }
    }
    return measured;
}

/// Largest first. Streams with the same values are one part.
std::vector<StockPart> stockPartsOf(const Scenario& scenario, const Mix& content) {
    const double total = quantityOf(content);
    std::vector<StockPart> parts;
    for (const Portion& portion : content) {
        std::vector<Named<double>> values = measuredValues(scenario, portion.values);
        if (const auto like = std::ranges::find(parts, values, &StockPart::values); like != parts.end()) {
            like->share += portion.quantity / total;
        } else {
            parts.push_back({portion.quantity / total, std::move(values)});
        }
    }
    std::ranges::stable_sort(parts, std::greater(), &StockPart::share);
    return parts;
}

void setContent(Tank& tank, const Scenario& scenario, const BlendModel& model, const Mix& content) {
    tank.initialParts = stockPartsOf(scenario, content);
    if (tank.initialParts.size() > 1) {
        tank.initialQuality = measuredValues(scenario, model.qualities(content));
    } else {
        tank.initialQuality = content.empty() ? std::vector<Named<double>>() : tank.initialParts.front().values;
        tank.initialParts.clear();
    }
}

} // namespace

void carryContents(const Scenario& scenario, const Schedule& done, Rolled& rolled) {
    const BlendModel model(scenario);
    std::vector<Tank> withoutTraces = rolled.scenario.tanks;
    for (std::size_t t = 0; t < scenario.tanks.size(); ++t) {
        Tank& tank = rolled.scenario.tanks[t];
        const std::vector<TankContent> contents = tankContents(scenario, model, done, t);
        Mix content = tank.initial > 0 ? contents.back().mixed : Mix();
        if (contents.size() == 1 && !content.empty()) {
            continue; // deliveries take all in proportion, so the quality is as it was given
        }
        tank.initial = content.empty() ? 0 : tank.initial;
        tank.qualityEstimated = restsOnEstimate(scenario, model, t, content) ? std::optional(true) : std::nullopt;
        setContent(tank, scenario, model, content);
        withoutTraces[t] = tank;
        const double least = traceShare * quantityOf(content);
        if (std::erase_if(content, [&](const Portion& portion) { return portion.quantity < least; }) > 0) {
            setContent(withoutTraces[t], scenario, model, content);
        }
    }
    // Even a trace can decide a spec that is just met.
    if (withoutTraces != rolled.scenario.tanks) {
        rolled.scenario.tanks.swap(withoutTraces);
        if (!verify(rolled.scenario, rolled.rest).valid()) {
            rolled.scenario.tanks.swap(withoutTraces);
        }
    }
}

} // namespace blendwright::plant
