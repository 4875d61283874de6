#include "scheduling/search/contents.h"
#include <numeric>
#include <utility>

namespace blendwright::scheduling {

PerSource openingSharesOf(const SearchInstance& instance, const Sources& sources, int tank) {
    PerSource shares = instance.openingShares[tank];
    if (shares.empty()) {
        shares.resize(sources.count());
        if (const int own = sources.ofTank(tank); own != none) {
            shares[own] = 1;
        }
    }
    return shares;
}

std::vector<std::pair<int, double>> periodSharesOf(const Instance& instance, const Task& run) {
    std::vector<std::pair<int, double>> shares;
    const int last = instance.periodAt(run.end);
    double from = run.start;
    for (int period = instance.periodAt(run.start); period <= last; ++period) {
        const double to = period < last ? instance.periodStarts[period + 1] : run.end;
        shares.emplace_back(period, run.end > run.start ? (to - std::exchange(from, to)) / (run.end - run.start) : 1);
    }
    return shares;
}

std::vector<Fill> fillsOf(const SearchInstance& instance, const Sources& sources, const Solution& solution, int tank) {
    std::vector<Fill> fills;
    PerSource shares = openingSharesOf(instance, sources, tank);
    const auto mixIn = [&](Fill fill) {
        fill.level = std::accumulate(fill.poured.begin(), fill.poured.end(), fill.heel);
        for (std::size_t k = 0; k < shares.size() && fill.level > 0; ++k) {
            shares[k] = (fill.heel * shares[k] + fill.poured[k]) / fill.level;
        }
        fill.shares = shares;
        fills.push_back(std::move(fill));
    };
    double level = instance.tanks[tank].floor + instance.tanks[tank].initial;
    for (int place = 0; place < countOf(solution.tasks); ++place) {
        const Task& task = solution.tasks[place];
        if (task.tank != tank) {
            continue;
        }
        if (task.isLift()) {
            level -= task.quantity;
            continue;
        }
        const PerComponent& draws = task.pinned() ? instance.pinnedDraws[task.pin] : solution.draws[place];
        if (draws.empty()) {
            return fills;
        }
        Fill fill{.task = place, .heel = std::max(0.0, level), .poured = PerSource(shares.size())};
        for (const auto& [period, share] : periodSharesOf(instance, task)) {
            for (int i = 0; i < countOf(draws); ++i) {
                fill.poured[sources.ofComponent(i, period)] += share * draws[i];
            }
        }
        mixIn(std::move(fill));
        level += task.quantity;
    }
    std::ranges::for_each(instance.tankHandovers[tank].laterFills, mixIn);
    return fills;
}

double marginOf(const PeriodSpecs& specs, int spec, const PerSource& shares, PerSource* tangent) {
    if (spec >= countOf(specs.linear)) {
        return specs.margin(specs.curved[spec - specs.linear.size()], shares, tangent);
    }
    const LinearSpec& linear = specs.linear[spec];
    if (tangent != nullptr) {
        tangent->resize(shares.size());
        std::ranges::transform(linear.row, tangent->begin(), [&](double excess) { return linear.scale * excess; });
    }
    return linear.scale * dot(linear.row, shares);
}

double shortfallOf(RecipeBook& book, const Ask& ask, const PerSource& shares) {
    const PeriodSpecs& specs = book.contentRows(ask.grade, ask.season, ask.margins);
    double shortfall = 0;
    for (int spec = 0; spec < specCount(specs); ++spec) {
        shortfall = std::max(shortfall, -marginOf(specs, spec, shares));
    }
    return shortfall;
}

std::vector<Ask> asksOf(const Instance& instance, RecipeBook& book, const Task& task, const PerSource& shares) {
    const Ask atEnd{task.grade, instance.seasonsOf(task.grade, task.start, task.end).last, plant::Margins::ToSpare};
    const Ask whenNeeded{task.grade, std::max(atEnd.season, task.seasons.first), plant::Margins::ToSpare};
    const bool atEndWillDo =
        atEnd.season == whenNeeded.season ||
        shortfallOf(book, atEnd, shares) <= shortfallOf(book, whenNeeded, shares) + contentTolerance;
    std::vector<Ask> asks{atEndWillDo ? atEnd : whenNeeded};
    for (int season = task.seasons.first; season <= task.seasons.last; ++season) {
        if (season != asks.front().season) {
            asks.push_back({task.grade, season});
        }
    }
    return asks;
}

} // namespace blendwright::scheduling
