#include "plant/validation/inspector.h"

#include "plant/tolerance.h"

#include <fmt/core.h>

#include <cmath>

namespace blendwright::plant {
namespace {

std::string faultOfNumber(double value, Sign sign) {
    if (std::isnan(value)) {
        return "a number is needed here";
    }
    if (std::isinf(value)) {
        return "infinity is not allowed";
    }
    if (std::abs(value) > largestMagnitude) {
        return fmt::format("{:g} is too large; the limit is {:g}", value, largestMagnitude);
    }
    if (sign == Sign::Positive && value <= 0) {
        return fmt::format("must be above 0, not {}", figure(value));
    }
    if (sign == Sign::Positive && value < 1 / largestMagnitude) {
        return fmt::format("{:g} is too small; the limit is {:g}", value, 1 / largestMagnitude);
    }
    if (sign == Sign::Fraction && (value < 0 || value > 1)) {
        return fmt::format("must be a fraction from 0 to 1, not {}", figure(value));
    }
    if (sign == Sign::NotNegative && value < 0) {
        return fmt::format("must not be negative, but is {}", figure(value));
    }
    return {};
}

} // namespace

void Inspector::report(Place place, std::string cause) {
    constexpr std::size_t mostProblems = 1000;
    if (++found_ <= mostProblems) {
        problems_.push_back({std::move(place), std::move(cause)});
    }
}

std::vector<Problem> Inspector::take(std::string_view kind) {
    if (found_ > problems_.size()) {
        problems_.push_back({{}, fmt::format("there are {} more {}", found_ - problems_.size(), kind)});
    }
    return std::move(problems_);
}

bool Inspector::number(const Place& place, double value, Sign sign) {
    std::string fault = faultOfNumber(value, sign);
    if (fault.empty()) {
        return true;
    }
    report(place, std::move(fault));
    return false;
}

bool Inspector::number(const Place& place, const std::optional<double>& value, Sign sign) {
    if (value && std::isnan(*value)) {
        report(place, "NaN is not allowed");
        return false;
    }
    return !value || number(place, *value, sign);
}

void Inspector::limits(const Place& place, const Limits& given, Sign sign) {
    const bool minSound = number(place / "min", given.min, sign);
    const bool maxSound = number(place / "max", given.max, sign);
    if (minSound && maxSound && given.min && given.max && *given.min > *given.max) {
        report(place / "min", fmt::format("min {} is above max {}", figure(*given.min), figure(*given.max)));
    }
}

bool Inspector::levels(const Place& row, double initial, const std::optional<double>& min, double max) {
    const std::size_t before = found_;
    number(row / "min", min, Sign::NotNegative);
    number(row / "max", max, Sign::NotNegative);
    if (found_ == before) {
        limits(row, {min, max}, Sign::Any);
    }
    number(row / "initial", initial, Sign::NotNegative);
    if (found_ == before && exceeds(initial, max + gaugeLeeway * max)) {
        report(row / "initial", fmt::format("the level {} is above the tank's max of {} by more than a tenth of it",
                                            figure(initial), figure(max)));
    } else if (found_ == before && exceeds(min.value_or(0) - gaugeLeeway * max, initial)) {
        report(row / "initial",
               fmt::format("the level {} is below the tank's min of {} by more than a tenth of its max",
                           figure(initial), figure(min.value_or(0))));
    }
    return found_ == before;
}

void Inspector::outages(const Place& row, const std::vector<Outage>& given) {
    for (std::size_t i = 0; i < given.size(); ++i) {
        const Place place = row / "outages" / i;
        const bool fromSound = number(place / "from", given[i].from, Sign::Any);
        if (number(place / "to", given[i].to, Sign::Any) && fromSound && given[i].to <= given[i].from) {
            report(place / "to", fmt::format("the outage ends at hour {}, which is not after its start at hour {}",
                                             figure(given[i].to), figure(given[i].from)));
        }
    }
}

void Inspector::distinct(const Place& place, const std::vector<std::string>& names) {
    std::set<std::string_view> seen;
    for (const std::string& name : names) {
        if (!seen.insert(name).second) {
            report(place, fmt::format("{} is listed twice", inQuotes(name)));
        }
    }
}

void Inspector::reportUnknown(const Place& place, const std::string& name, const std::vector<std::string>& known,
                              std::string_view kind) {

    if (name.empty()) {
        report(place, fmt::format("{} {} is needed here", kind.starts_with('o') ? "an" : "a", kind));
    } else {
        report(place, fmt::format("unknown {} {}{}", kind, inQuotes(name), suggestion(name, known)));
    }
}

} // namespace blendwright::plant
