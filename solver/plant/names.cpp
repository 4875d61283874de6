#include "plant/names.h"

#include "plant/blending.h"

namespace blendwright::plant {

template <>
std::span<const std::string_view> enumNames<Basis>() {
    static constexpr std::array<std::string_view, 2> names{"volume", "mass"};
    return names;
}

template <>
std::span<const std::string_view> enumNames<Side>() {
    static constexpr std::array<std::string_view, 2> names{"buy", "sell"};
    return names;
}

template <>
std::span<const std::string_view> enumNames<Certify>() {
    static constexpr std::array<std::string_view, 2> names{"runs", "tanks"};
    return names;
}

template <>
std::span<const std::string_view> enumNames<Rule>() {
    static const auto names = [] {
        std::vector<std::string_view> all;
        for (const BlendingRule& rule : blendingRules()) {
            all.push_back(rule.name);
        }
        return all;
    }();
    return names;
}

template <>
std::span<const std::string_view> enumNames<Status>() {
    static constexpr std::array<std::string_view, 4> names{"optimal", "feasible", "infeasible", "unknown"};
    return names;
}

template <>
std::span<const std::string_view> enumNames<StoppedBy>() {
    static constexpr std::array<std::string_view, 6> names{"gap", "time", "iterations", "partitions", "user", "proof"};
    return names;
}

template <>
std::span<const std::string_view> enumNames<BoundScope>() {
    static constexpr std::array<std::string_view, 3> names{"all_schedules", "with_pins", "slot_model"};
    return names;
}

std::vector<std::pair<std::string_view, double>> costParts(const Cost& cost, int version) {
    std::vector<std::pair<std::string_view, double>> parts{{"components", cost.components},
                                                           {"runs", cost.runs},
                                                           {"changeovers", cost.changeovers},
                                                           {"deliveries", cost.deliveries},
                                                           {"demurrage", cost.demurrage}};
    if (version > 1) {
        parts.insert(parts.end(), {{"shortfall", cost.shortfall}, {"trades", cost.trades}});
    }
    parts.emplace_back("total", cost.total());
    return parts;
}

} // namespace blendwright::plant
