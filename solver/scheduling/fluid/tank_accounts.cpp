#include "scheduling/fluid/tank_accounts.h"

namespace blendwright::scheduling {

TankAccounts::TankAccounts(BlendingLp& blending, const Instance& instance, bool withBatches)
    : blending_(blending), model_(blending.model()), instance_(instance), withBatches_(withBatches),
      topUpColumns_(instance.gradeCount(), none) {
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        const double least = instance.closingStock[grade];
        onSpecRows_.push_back(least > 0 ? model_.addRow({.lower = least}) : none);
        if (least > 0) {
            blending.addSlack({Slack::Kind::ClosingShort, grade, instance.horizon}, onSpecRows_.back(), 1, least);
        }
        if (least > 0 && !withBatches) {
            // Stock that is missing is missing from the closing row too, and a reason must not count it twice.
            const int missing = model_.addColumn({0, least + 1});
            model_.addRow({.upper = 0, .terms = {{missing, 1}, {blending.slacks().back().column, -1}}});
            model_.rows[blending.closingRow(grade)].terms.push_back({missing, 1});
        }
    }
    const std::vector<Route> routes = routesOf(instance);
    double tankage = 0;
    for (int t = 0; t < countOf(instance.tanks); ++t) {
        filledColumns_.push_back(model_.addColumn({0, 1}));
        addOpening(t);
        addClosings(t, routes);
        addDeficitTransfers(t);
        tankage += instance.tanks[t].floor + instance.tanks[t].room;
    }
    for (int p = 0; p < countOf(blending.pools()); ++p) {
        const Pool& pool = blending.pools()[p];
        if (pool.isTopUp()) {
            topUpColumns_[pool.grade] = model_.addColumn({0, tankage});
            model_.rows[blending.keptRow(p)].terms.push_back({topUpColumns_[pool.grade], -1});
            model_.rows[blending.closingRow(pool.grade)].terms.push_back({topUpColumns_[pool.grade], 1});
        } else if (pool.closesTanks() && withBatches) {
            blending.addSlack({Slack::Kind::RunSizes, pool.grade}, blending.keptRow(p), 1, tankage);
        }
    }
}

void TankAccounts::countAtClose(int grade, int column) {
    if (onSpecRows_[grade] != none) {
        model_.rows[onSpecRows_[grade]].terms.push_back({column, 1});
    }
}

void TankAccounts::addOpening(int t) {
    const auto& tank = instance_.tanks[t];
    const int filled = filledColumns_[t];
    const double stock = std::max(0.0, tank.initial);
    const int kept = model_.addColumn({0, 2 * stock + 1});
    const int mixed = model_.addColumn({0, 2 * stock + 1});
    openingRows_.push_back(model_.addRow({stock, stock, {{kept, 1}, {mixed, 1}}}));
    if (stock > 0) {
        model_.addRow({.upper = stock, .terms = {{kept, 1}, {filled, stock}}});
        model_.addRow({.upper = 0, .terms = {{mixed, 1}, {filled, -stock}}});
    }
    if (tank.initialGrade != none) {
        model_.rows[blending_.closingRow(tank.initialGrade)].terms.push_back({kept, 1});
    }
    if (instance_.openingCounts(tank)) {
        countAtClose(tank.initialGrade, kept);
    }
    const int used = model_.addRow({0, 0, {{mixed, -1}, {filled, -tank.bottom()}}});
    if (withBatches_) {
        blending_.addSlack({Slack::Kind::RunSizes, tank.initialGrade}, used, 1, stock + tank.bottom());
    }
    // The tank changes grade at or below its min, so no more than that can pass into another.
    const bool swings = std::ranges::count(tank.holds, 1) > 1;
    blending_.countOpeningStock(t, {used, swings ? model_.addRow({.upper = tank.bottom()}) : none});
}

void TankAccounts::addClosings(int t, const std::vector<Route>& routes) {
    const auto& tank = instance_.tanks[t];
    const int oneOf = model_.addRow({0, 0, {{filledColumns_[t], -1}}});
    for (int p = 0; p < countOf(blending_.pools()); ++p) {
        const Pool& pool = blending_.pools()[p];
        if (!pool.closesTanks() || std::ranges::none_of(routes, [&](const Route& route) {
                return route.tank == t && route.grade == pool.grade;
            })) {
            continue;
        }
        const int chosen = model_.addColumn({0, 1});
        const int aboveBottom = model_.addColumn({0, 2 * tank.largestRun() + 1});
        closings_.push_back({t, p, chosen});
        model_.rows[oneOf].terms.push_back({chosen, 1});
        model_.addRow({.upper = 0, .terms = {{aboveBottom, 1}, {chosen, -tank.largestRun()}}});
        auto& kept = model_.rows[blending_.keptRow(p)].terms;
        kept.push_back({aboveBottom, -1});
        if (!withBatches_) {
            kept.push_back({chosen, -tank.bottom()});
        }
        model_.rows[blending_.closingRow(pool.grade)].terms.push_back({aboveBottom, 1});
        if (pool.seasons.first == instance_.seasonAt(pool.grade, instance_.horizon)) {
            countAtClose(pool.grade, aboveBottom);
        }
    }
}

/// What makes up for a gauge below the min may be made as one grade and close as another.
void TankAccounts::addDeficitTransfers(int t) {
    const auto& tank = instance_.tanks[t];
    if (tank.deficit() <= 0 || std::ranges::count(tank.holds, 1) < 2) {
        return;
    }
    const int balance = model_.addRow({0, 0});
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        if (tank.holds[grade] != 0) {
            const int transfer = model_.addColumn({-tank.deficit(), tank.deficit()});
            model_.rows[balance].terms.push_back({transfer, 1});
            model_.rows[blending_.closingRow(grade)].terms.push_back({transfer, 1});
        }
    }
}

} // namespace blendwright::scheduling
