#include "plant/tank_contents.h"

#include "plant/specs.h"
#include "plant/tolerance.h"

namespace blendwright::plant {

Mix scaledTo(Mix mix, double quantity) {
    const double total = quantityOf(mix);
    for (Portion& portion : mix) {
        portion.quantity *= quantity / total;
    }
    return quantity > 0 ? mix : Mix();
}

Mix mixedWith(Mix mix, const Mix& added) {
    for (const Portion& portion : added) {
        const auto same =
            std::ranges::find(mix, portion.values.data(), [](const Portion& held) { return held.values.data(); });
        if (same != mix.end()) {
            same->quantity += portion.quantity;
        } else {
            mix.push_back(portion);
        }
    }
    return mix;
}

std::vector<TankContent> tankContents(const Scenario& scenario, const BlendModel& model, const Schedule& schedule,
                                      std::size_t tank) {
    struct Turn {
        double middle; // orders a fill and a lift rightly even where they touch within the allowance
        bool fills;
        std::size_t place;
    };
    const Tank& source = scenario.tanks[tank];
    std::vector<Turn> turns;
    for (std::size_t place = 0; place < schedule.blends.size(); ++place) {
        if (const Blend& blend = schedule.blends[place]; blend.tank == source.name && !blend.isDirect()) {
            turns.push_back({blend.start + blend.end, true, place});
        }
    }
    for (std::size_t place = 0; place < schedule.deliveries.size(); ++place) {
        if (const Delivery& delivery = schedule.deliveries[place]; delivery.tank == source.name) {
            turns.push_back({delivery.start + delivery.end, false, place});
        }
    }
    std::ranges::stable_sort(turns, {}, &Turn::middle);

    std::vector<TankContent> contents{{.grade = source.initialGrade.value_or(""), .mixed = model.openingContent(tank)}};
    double level = source.initial;
    for (const Turn& turn : turns) {
        if (!turn.fills) {
            contents.back().deliveries.push_back(turn.place);
            level -= schedule.deliveries[turn.place].quantity;
            continue;
        }
        const Blend& blend = schedule.blends[turn.place];
        TankContent content{turn.place, blend.grade, blend.end, scaledTo(contents.back().mixed, level),
                            model.poured(blend)};
        content.mixed = mixedWith(content.heel, content.run);
        contents.push_back(std::move(content));
        level += blend.quantity();
    }
    return contents;
}

std::optional<double> certifiedFor(const Scenario& scenario, const Grade& grade, std::span<const double> values,
                                   double fillEnd) {
    std::vector<double> hours{fillEnd - hoursAllowance};
    for (const double from : seasonStarts(grade)) {
        if (from > hours.front()) {
            hours.push_back(from);
        }
    }
    for (const double hour : hours) {
        if (missedSpecs(scenario, specsAt(grade, hour), values, Margins::ToSpare).empty()) {
            return hour;
        }
    }
    return std::nullopt;
}

} // namespace blendwright::plant
