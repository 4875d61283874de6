#include "scheduling/bound/closing_ties.h"
#include <map>

namespace blendwright::scheduling {
namespace {

double chargeOf(const std::vector<backend::Term>& terms, std::span<const double> duals) {
    double charge = 0;
    for (const auto& [row, value] : terms) {
        charge -= value * std::min(0.0, duals[row]);
    }
    return charge;
}

double demandOn(const Instance::Tank& tank, const LeastCounts& counts) {
    double demand = 0;
    for (int grade = 0; grade < countOf(counts.grades); ++grade) {
        demand += tank.holds[grade] != 0 ? counts.grades[grade].demand : 0;
    }
    return demand;
}

bool canBeLifted(const Pool& pool, const Instance& instance) {
    return pool.hours.from < instance.horizon &&
           std::ranges::any_of(instance.orders, [&](const Instance::Order& order) {
               return order.grade == pool.grade && order.earliest < pool.hours.to;
           });
}

} // namespace

ClosingTies::ClosingTies(BlendingLp& blending, const TankAccounts& accounts, const Instance& instance,
                         const LeastCounts& counts, const std::vector<Route>& routes)
    : terms_(routes.size()) {
    backend::LinearModel& model = blending.model();
    const std::vector<Pool>& pools = blending.pools();
    const bool asDelivered = closesAsDelivered(instance);
    const auto addRow = [&](int tank, double factor, auto counted) {
        backend::Row row{.upper = 0};
        for (const TankAccounts::Closing& closing : accounts.closings()) {
            if (closing.tank == tank && counted(pools[closing.pool])) {
                row.terms.push_back({closing.column, factor});
            }
        }
        return model.addRow(std::move(row));
    };

    std::map<int, int> topUpRows;                     // by grade
    std::map<std::tuple<int, int, int>, int> runRows; // by tank, grade and, where tanks close as delivered, season
    std::map<std::pair<int, double>, int> loadRows;   // by tank and the start of a season
    for (int r = 0; r < countOf(routes); ++r) {
        const Route& route = routes[r];
        const Pool& pool = pools[route.pool];
        if (pool.isTopUp()) {
            if (!topUpRows.contains(route.grade)) {
                topUpRows[route.grade] = model.addRow({.upper = 0, .terms = {{accounts.topUpColumn(route.grade), 1}}});
            }
            terms_[r].perRun.push_back({topUpRows[route.grade], -route.maxQuantity});
        } else if (!route.isDirect()) {
            const int season = asDelivered ? pool.seasons.last : none;
            const std::tuple key(route.tank, route.grade, season);
            if (!runRows.contains(key)) {
                runRows[key] = addRow(route.tank, 1, [&](const Pool& closing) {
                    return closing.grade == route.grade && (season == none || closing.seasons.last == season);
                });
                model.rows[runRows[key]].lower = 0;
            }
            terms_[r].closingRow = route.closesTank ? runRows[key] : none;

            const double since = asDelivered ? instance.seasonStarts[route.grade][pool.seasons.last] : 0;
            if (!loadRows.contains({route.tank, since})) {
                loadRows[{route.tank, since}] =
                    addRow(route.tank, -demandOn(instance.tanks[route.tank], counts), [&](const Pool& closing) {
                        return !asDelivered || (closing.hours.to > since && canBeLifted(closing, instance));
                    });
            }
            terms_[r].perUnit.push_back({loadRows[{route.tank, since}], 1});
        }
    }
    // A branch may fix a closing before the LP has any of its runs.
    for (const auto& [key, row] : runRows) {
        const auto [tank, grade, season] = key;
        const double size = instance.tanks[tank].floor + instance.tanks[tank].room; // slacks are priced by quantity
        blending.addSlack({Slack::Kind::RunSizes, grade}, row, -1 / size, size);
    }
}

double ClosingTies::chargePerRun(int route, std::span<const double> duals) const {
    const RouteTerms& terms = terms_[route];
    return chargeOf(terms.perRun, duals) + (terms.closingRow != none ? duals[terms.closingRow] : 0);
}

double ClosingTies::chargePerUnit(int route, std::span<const double> duals) const {
    return chargeOf(terms_[route].perUnit, duals);
}

} // namespace blendwright::scheduling
