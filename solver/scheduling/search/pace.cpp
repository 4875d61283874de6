#include "scheduling/search/pace.h"

#include <cmath>
#include <numeric>

namespace blendwright::scheduling {
namespace {

/// A piece of less than this share of a typical run is not worth a record.
constexpr double smallestPieceShare = 1e-3;
/// An end of a run is moved to a break only if that moves less than this share of one.
constexpr double snappedShare = 0.05;
/// A change in the plan that is smaller than this share of the blender's rate is an LP's noise.
constexpr double noiseInRate = 1e-7;

double totalOf(const PerComponent& draws) {
    return std::accumulate(draws.begin(), draws.end(), 0.0);
}

} // namespace

Pace::Pace(PacePlan plan, const SearchInstance& instance, const Scales& scales)
    : plan_(std::move(plan)), instance_(instance), typicalHours_(scales.hours), typicalRun_(scales.quantity),
      opening_(instance.supply.atKnot(0)) {
    const std::vector<double>& edges = plan_.edges;
    const auto hoursIn = [&](int stage) { return edges[stage + 1] - edges[stage]; };
    const SupplyCurve supply = instance.supply.slice(edges.front(), edges.back(), instance.tradeFlows(plan_.trades));
    for (int k = 0; k + 1 < countOf(edges); ++k) {
        PerComponent& rates = supplyRates_.emplace_back(supply.at(edges[k + 1]));
        std::ranges::transform(rates, supply.at(edges[k]), rates.begin(),
                               [&](double after, double before) { return (after - before) / hoursIn(k); });
    }
    for (const std::vector<PerComponent>& draws : plan_.draws) {
        Line& line = lines_.emplace_back(Line{.made = {0}});
        for (int k = 0; k < countOf(draws); ++k) {
            line.made.push_back(line.made.back() + totalOf(draws[k]));
            if (k == 0) {
                continue;
            }
            // A steady run with a change at its middle strays from the plan by a quarter of its hours' worth.
            const double rate = std::max(totalOf(draws[k - 1]) / hoursIn(k - 1), totalOf(draws[k]) / hoursIn(k));
            for (int i = 0; i < countOf(opening_); ++i) {
                const double change = std::abs(draws[k][i] / hoursIn(k) - draws[k - 1][i] / hoursIn(k - 1));
                if (change > noiseInRate * rate && change * typicalRun_ / 4 > rate * instance.components[i].room) {
                    line.breaks.push_back(edges[k]);
                    break;
                }
            }
        }
    }
}

int Pace::stageAt(double hour) const {
    const std::vector<double>& edges = plan_.edges;
    return static_cast<int>(std::upper_bound(edges.begin() + 1, edges.end() - 1, hour) - edges.begin()) - 1;
}

double Pace::madeBy(int blender, double hour) const {
    const int k = stageAt(hour);
    const std::vector<double>& made = lines_[blender].made;
    return std::lerp(made[k], made[k + 1],
                     std::clamp((hour - plan_.edges[k]) / (plan_.edges[k + 1] - plan_.edges[k]), 0.0, 1.0));
}

plant::Outage Pace::hoursOf(int blender, double before, double quantity) const {
    const std::vector<double>& made = lines_[blender].made;
    // Where the plan pauses, a run starts after the pause and ends before it.
    const auto hourOf = [&](double total, double leaning) {
        const auto k = std::upper_bound(made.begin() + 1, made.end() - 1, total + leaning) - made.begin() - 1;
        const double share = (total - made[k]) / std::max(made[k + 1] - made[k], negligible);
        return std::lerp(plan_.edges[k], plan_.edges[k + 1], std::clamp(share, 0.0, 1.0));
    };
    const double first = std::max(0.0, std::min(before, made.back() - quantity));
    return {hourOf(first, pumpNoise), hourOf(std::min(first + quantity, made.back()), -pumpNoise)};
}

/// A blender with a gap cannot go straight on, so none of its runs can be cut.
double Pace::leastPiece(const Task& run) const {
    const auto& blender = instance_.blenders[run.blender];
    const auto& terms = blender.terms[run.grade];
    return blender.gapHours > 0 ? infinity
                                : std::max({terms.minQuantity, terms.minHours * run.quantity / (run.end - run.start),
                                            smallestPieceShare * typicalRun_});
}

/// How much the run would have to change for each break to be at its end, or to leave pieces that are large enough.
double Pace::misfitOf(const Task& run) const {
    double misfit = 0;
    for (const double hour : lines_[run.blender].breaks) {
        if (hour > run.start && hour < run.end) {
            const double made = madeBy(run.blender, hour);
            const double piece = std::min(made - madeBy(run.blender, run.start), madeBy(run.blender, run.end) - made);
            misfit += std::max(0.0, std::min(piece, leastPiece(run) - piece));
        }
    }
    return misfit;
}

double Pace::costOfCuts(const Timetable& table) const {
    double cost = 0;
    for (int b = countOf(instance_.tanks); b < countOf(table.batches); ++b) {
        const Task& run = table.tasks[table.batches[b].run];
        for (const double hour : lines_[run.blender].breaks) {
            const bool isCut = hour > run.start + sameHour && hour < run.end - sameHour && !run.pinned();
            cost += isCut ? instance_.blenders[run.blender].terms[run.grade].runCost : 0;
        }
    }
    return cost;
}

Pace::Flow Pace::flowOf(const Task& run) const {
    const bool isCut = std::ranges::any_of(lines_[run.blender].breaks,
                                           [&](double hour) { return hour > run.start && hour < run.end; });
    const double planned = isCut ? madeBy(run.blender, run.end) - madeBy(run.blender, run.start) : 0;
    return planned > run.quantity / 2 ? Flow{.run = &run, .perPlanned = run.quantity / planned}
                                      : Flow{.run = &run, .perHour = run.quantity / (run.end - run.start)};
}

/// Moves the levels on, through hours in which no run starts or ends. Nothing is supplied after the horizon.
void Pace::advance(int stage, double from, double to) const {
    const double within = std::max(0.0, std::min(to, plan_.edges.back()) - from);
    const int size = countOf(levels_);
    for (int i = 0; i < size; ++i) {
        levels_[i] += within * supplyRates_[stage][i];
    }
    for (int b = 0; b < countOf(flows_); ++b) {
        if (const Flow& flow = flows_[b]; flow.run != nullptr) {
            const double planned = (lines_[b].made[stage + 1] - lines_[b].made[stage]) * within /
                                   (plan_.edges[stage + 1] - plan_.edges[stage]);
            const double made = flow.perHour * (to - from) + flow.perPlanned * planned;
            const PerComponent& recipe = plan_.recipes[flow.run->grade][stage];
            for (int i = 0; i < size; ++i) {
                levels_[i] -= made * recipe[i];
            }
        }
    }
}

/// Each component's worst breach of each limit counts in full, and every breach counts for as long as it lasts.
double Pace::excess(const Timetable& table) const {
    double excess = 0;
    events_.clear();
    for (int b = countOf(instance_.tanks); b < countOf(table.batches); ++b) {
        if (const Task& run = table.tasks[table.batches[b].run]; !run.pinned() && run.quantity > negligible) {
            events_.emplace_back(run.start, &run);
            events_.emplace_back(run.end, &run);
            excess += misfitOf(run);
        }
    }
    for (std::size_t k = 1; k < plan_.edges.size(); ++k) {
        events_.emplace_back(plan_.edges[k], nullptr);
    }
    std::ranges::sort(events_, {}, [](const auto& event) { return event.first; });
    flows_.assign(lines_.size(), {});
    levels_ = opening_;
    mostOver_.assign(levels_.size(), 0.0);
    mostShort_.assign(levels_.size(), 0.0);
    double hour = plan_.edges.front();
    double breachBefore = 0;
    int stage = 0;
    for (const auto& [next, run] : events_) {
        if (next > hour) {
            advance(stage, hour, next);
            double breach = 0;
            for (int i = 0; i < countOf(levels_); ++i) {
                const double over = levels_[i] - instance_.components[i].room;
                mostOver_[i] = std::max(mostOver_[i], over);
                mostShort_[i] = std::max(mostShort_[i], -levels_[i]);
                breach += std::max(std::max(over, -levels_[i]), 0.0);
            }
            excess += (breachBefore + breach) / 2 * (next - hour) / typicalHours_;
            breachBefore = breach;
            hour = next;
        }
        if (run == nullptr) {
            stage = std::min(stage + 1, countOf(supplyRates_) - 1);
        } else if (next == run->start) {
            flows_[run->blender] = flowOf(*run);
        } else if (flows_[run->blender].run == run) {
            flows_[run->blender] = {};
        }
    }
    for (int i = 0; i < countOf(levels_); ++i) {
        excess += mostOver_[i] + std::max(mostShort_[i], instance_.components[i].closingMin - levels_[i]);
    }
    return excess;
}

/// An end that is so near a break that the piece between would be too small is moved there.
Task Pace::snapped(Task run) const {
    const double reach = std::min(leastPiece(run) / 2, snappedShare * typicalRun_);
    const auto snap = [&](double& hour, bool isStart) {
        const double made = madeBy(run.blender, hour);
        const double before = hour;
        double nearest = reach;
        for (const double edge : lines_[run.blender].breaks) {
            const double away = std::abs(madeBy(run.blender, edge) - made);
            // Of the two edges of a pause, a start takes the later.
            if (std::abs(edge - before) < 2 * typicalHours_ && away < nearest + (isStart ? negligible : -negligible)) {
                nearest = away;
                hour = edge;
            }
        }
    };
    const Task before = run;
    if (!run.carriesOn) {
        snap(run.start, true);
    }
    snap(run.end, false);
    return run.end > run.start + plant::shortestRecord ? run : before;
}

Sequence Pace::cutAtBreaks(const Sequence& tasks) const {
    Sequence cut;
    for (const Task& task : tasks) {
        if (!task.isRun() || task.pinned() || task.quantity <= negligible) {
            cut.push_back(task);
            continue;
        }
        Task rest = snapped(task);
        const double least = leastPiece(task) - pumpNoise;
        for (const double hour : lines_[task.blender].breaks) {
            if (hour <= rest.start || hour >= rest.end) {
                continue;
            }
            const double before = madeBy(task.blender, hour) - madeBy(task.blender, rest.start);
            const double after = madeBy(task.blender, rest.end) - madeBy(task.blender, hour);
            if (before < pumpNoise && after > pumpNoise && !rest.carriesOn) {
                rest.start = hour;
            } else if (before >= least && after >= least) {
                Task& piece = cut.emplace_back(rest);
                piece.end = rest.start = hour;
                piece.quantity = rest.quantity * before / (before + after);
                rest.quantity -= piece.quantity;
                rest.carriesOn = false;
            }
        }
        cut.push_back(rest);
    }
    return cut;
}

Solution Pace::roughSolution(const Sequence& tasks) const {
    Solution solution{.tasks = cutAtBreaks(withoutEmptyTasks(tasks)), .trades = plan_.trades};
    for (const Task& run : solution.tasks) {
        PerComponent& draws = solution.draws.emplace_back(run.isRun() && !run.pinned() ? opening_.size() : 0);
        for (int k = stageAt(run.start); k <= stageAt(run.end); ++k) {
            const double hours = std::min(run.end, plan_.edges[k + 1]) - std::max(run.start, plan_.edges[k]);
            for (int i = 0; i < countOf(draws); ++i) {
                draws[i] += run.quantity * hours / (run.end - run.start) * plan_.recipes[run.grade][k][i];
            }
        }
    }
    return solution;
}

} // namespace blendwright::scheduling
