#include "scheduling/bound/pattern_row.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace blendwright::scheduling {

double PatternRow::coefficient(const Pattern& pattern) const {
    switch (kind) {
    case Kind::Count:
        return pattern.countIn(measure);
    case Kind::Busy:
        return pattern.tank == measure.tank && (measure.grade == none || measure.grade == pattern.grade) &&
                       pattern.covers(hour)
                   ? 1
                   : 0;
    case Kind::Serves:
        return pattern.tank == measure.tank ? pattern.liftedTo(measure.order) : 0;
    case Kind::Blending:
        return pattern.route != none && pattern.endTo <= hour ? pattern.load() - pattern.ofOpening + perRun : 0;
    case Kind::Wait:
        break;
    }
    return pattern.route != none && pattern.endTo <= hour ? std::max(0.0, pattern.endTo - from) : 0;
}

std::vector<PatternRow> overbookings(const std::vector<Pattern>& patterns, int tank, int grade, double room,
                                     double step) {
    std::vector<std::pair<double, double>> changes;
    for (const Pattern& pattern : patterns) {
        const double first = std::floor(std::max(0.0, pattern.busyFrom + 1e-6) / step + 0.5);
        const double last = std::ceil((pattern.busyTo - 1e-6) / step - 0.5);
        if (pattern.tank == tank && (grade == none || pattern.grade == grade) && last > first) {
            changes.insert(changes.end(), {{first, pattern.weight}, {last, -pattern.weight}});
        }
    }
    std::ranges::sort(changes);
    constexpr double leastExcess = 0.03;
    std::vector<PatternRow> rows;
    double excess = -room;
    double peak = leastExcess;
    for (std::size_t k = 0; k + 1 < changes.size(); ++k) {
        excess += changes[k].second;
        if (excess <= leastExcess) {
            peak = leastExcess;
        } else if (changes[k + 1].first > changes[k].first && excess > peak) {
            if (peak == leastExcess) {
                rows.push_back(
                    {.kind = PatternRow::Kind::Busy, .measure = {.grade = grade, .tank = tank}, .hasMost = true});
            }
            peak = excess;
            rows.back().hour = (std::floor((changes[k].first + changes[k + 1].first - 1) / 2) + 0.5) * step;
        }
    }
    return rows;
}

std::vector<PatternRow> earlyServings(const std::vector<Pattern>& patterns, const Instance& instance, int tank,
                                      int grade, double changeover) {
    constexpr double leastExcess = 0.03;
    std::map<int, double> shares;
    for (const Pattern& pattern : patterns) {
        for (const auto& [order, quantity] : pattern.shares) {
            if (pattern.tank == tank && pattern.grade == grade) {
                shares[order] += pattern.weight * quantity / instance.orders[order].quantity;
            }
        }
    }
    const auto most = std::ranges::max_element(shares, {}, [](const auto& share) { return share.second; });
    if (most == shares.end() || most->second <= changeover + leastExcess) {
        return {};
    }
    return {{.kind = PatternRow::Kind::Serves,
             .measure = {.grade = grade, .tank = tank, .order = most->first},
             .hasMost = true}};
}

std::pair<PatternRow, double> longestWait(const std::vector<Pattern>& patterns, double edge, double reach,
                                          double step) {
    std::pair<PatternRow, double> best{{.kind = PatternRow::Kind::Wait, .hour = edge, .from = edge, .hasLeast = true},
                                       0};
    // What a row asks is concave in how far it looks back.
    for (PatternRow row = best.first; row.from > edge - reach;) {
        row.from = std::max(row.from - step, edge - reach);
        double wait = edge - row.from;
        for (const Pattern& pattern : patterns) {
            wait -= pattern.weight * row.coefficient(pattern);
        }
        if (wait <= best.second + 1e-9) {
            break;
        }
        best = {row, wait};
    }
    return best;
}

double blendingCapacity(const Instance& instance, double hour) {
    double capacity = 0;
    for (const auto& tank : instance.tanks) {
        // A certified tank's batch does not tell its opening stock from what was blended.
        capacity += instance.certifiesTanks ? std::max(0.0, tank.initial) : 0;
    }
    for (const auto& blender : instance.blenders) {
        capacity += blender.maxRate * (std::max(0.0, hour - blender.availability.opens) + blender.gapHours);
    }
    return capacity;
}

std::optional<PatternRow> overfullBlenders(const std::vector<Pattern>& patterns, const Instance& instance,
                                           double tolerance) {
    PatternRow row{.kind = PatternRow::Kind::Blending, .perRun = infinity, .hasMost = true};
    for (const auto& blender : instance.blenders) {
        row.perRun = std::min(row.perRun, blender.maxRate * blender.gapHours);
    }
    std::optional<PatternRow> worst;
    for (std::size_t k = 0; k < patterns.size() && row.perRun > 0; ++k) {
        row.hour = patterns[k].endTo;
        double excess = -blendingCapacity(instance, row.hour);
        for (const Pattern& pattern : patterns) {
            excess += pattern.weight * row.coefficient(pattern);
        }
        if (excess > tolerance) {
            tolerance = excess;
            worst = row;
        }
    }
    return worst;
}

} // namespace blendwright::scheduling
