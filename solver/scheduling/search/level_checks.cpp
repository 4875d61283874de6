#include "scheduling/search/level_checks.h"

#include <algorithm>

namespace blendwright::scheduling {

LevelCheck checkOf(const SupplyCurve& supply, const Sequence& guide, int run, bool atEnd) {
    constexpr double noise = 1e-9;
    const double hour = atEnd ? guide[run].end : guide[run].start;
    return {hour, run, atEnd, supply.segmentAt(atEnd ? hour - noise : hour + noise)};
}

std::vector<LevelCheck> listChecks(const SupplyCurve& supply, const Sequence& guide, const std::vector<int>& runs) {
    std::vector<LevelCheck> checks;
    for (const int run : runs) {
        checks.push_back(checkOf(supply, guide, run, false));
        checks.push_back(checkOf(supply, guide, run, true));
    }
    std::ranges::stable_sort(checks, {}, &LevelCheck::hour);
    for (int segment = 0; segment < supply.segmentCount(); ++segment) {
        const double hour = supply.knots()[segment + 1];
        const bool closing = segment + 1 == supply.segmentCount();
        const auto place = closing ? checks.end() : std::ranges::upper_bound(checks, hour, {}, &LevelCheck::hour);
        checks.insert(place, {{hour, none, true, segment, closing}, {hour, none, false, segment, closing}});
    }
    return checks;
}

double partDone(const LevelCheck& check, const Sequence& guide, int run, double rounding) {
    const Task& task = guide[run];
    if (check.run != none && guide[check.run].blender == task.blender) {
        return run < check.run || (run == check.run && check.low) ? 1 : 0;
    }
    const double part = check.closing ? 1 : (check.hour - task.start) / (task.end - task.start);
    return part < rounding ? 0 : (part > 1 - rounding ? 1 : part);
}

bool isUnderWay(const LevelCheck& check, const Sequence& guide, int run) {
    const Task& task = guide[run];
    if (check.run == none) {
        return task.start + sameHour < check.hour && check.hour < task.end - sameHour;
    }
    const double moment = check.hour + (check.low ? -sameHour : sameHour);
    return guide[check.run].blender != task.blender && task.start < moment && moment < task.end;
}

int hourColumn(const LevelCheck& check, const SequenceModel& model) {
    if (check.run == none) {
        return none;
    }
    return check.low ? model.columnsOf(check.run).end : model.columnsOf(check.run).start;
}

std::vector<backend::Row> holdingRows(const LevelCheck& check, const SearchInstance& instance, const Sequence& guide,
                                      const SequenceModel& model) {
    std::vector<int> marginal(instance.blenders.size(), none);
    for (const int run : model.freeRuns()) {
        // For a min, each blender's first unfinished run; for a max, the last one that has started.
        int& chosen = marginal[guide[run].blender];
        const double part = partDone(check, guide, run);
        chosen = (check.low ? part < 1 && chosen == none : part > 0) ? run : chosen;
    }
    const int hour = hourColumn(check, model);
    const double sign = check.low ? 1 : -1;
    std::vector<backend::Row> rows;
    for (const int run : marginal) {
        if (run == none || check.closing || (check.run != none && guide[run].blender == guide[check.run].blender)) {
            continue;
        }
        const double part = partDone(check, guide, run);
        rows.push_back(
            {.lower = hour == none ? sign * check.hour : 0,
             .terms = {{model.columnsOf(run).start, sign * (1 - part)}, {model.columnsOf(run).end, sign * part}}});
        if (hour != none) {
            rows.back().terms.push_back({hour, -sign});
        }
    }
    if (hour != none && instance.supply.segmentCount() > 1) {
        rows.push_back(
            {instance.supply.knots()[check.segment], instance.supply.knots()[check.segment + 1], {{hour, 1}}});
    }
    return rows;
}

} // namespace blendwright::scheduling
