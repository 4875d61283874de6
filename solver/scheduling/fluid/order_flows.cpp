#include "scheduling/fluid/order_flows.h"

#include "scheduling/fluid/tank_accounts.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// The spans of a late order begin to double after this many buckets, and stop after so many doublings.
constexpr int singleLateBuckets = 3;
constexpr int mostLateDoublings = 20;

/// A unit lifted in a span of buckets is taken at the span's end and is late from its start. Spans double in length
/// once the order is late, but end with their seasons.
void addFlowsOfOrder(BlendingLp& blending, const Instance& instance, const LeastCounts& counts, int o) {
    const auto& order = instance.orders[o];
    const auto& edges = blending.edges();
    backend::LinearModel& model = blending.model();
    const double rate = counts.flowRates[o];
    const int row = model.addRow({order.quantity, order.quantity});
    blending.addSlack({Slack::Kind::OrderShort, o, instance.horizon}, row, 1, order.quantity);
    if (order.isFlexible()) {
        model.rows[row].terms.push_back({model.addColumn({0, order.quantity - order.least(), order.price}), 1});
    }
    for (int first = blending.bucketUpTo(order.earliest), late = 0; first < blending.bucketCount();) {
        const int pool = poolOf(blending.pools(), order.grade, instance.seasonAt(order.grade, edges[first]));
        const int last = std::min(blending.bucketUpTo(blending.pools()[pool].hours.to),
                                  first + (1 << std::clamp(late - singleLateBuckets, 0, mostLateDoublings)) - 1);
        const double from = std::max(edges[first], order.earliest);
        const double lateness = std::max(counts.lateness[o], from - order.due);
        const double most = std::clamp(rate * (edges[last + 1] - from), 0.0, order.quantity);
        const int flow = model.addColumn({0, most, order.demurrage * lateness / order.quantity});
        model.rows[row].terms.push_back({flow, 1});
        model.rows[blending.poolRow(pool, last)].terms.push_back({flow, -1});
        late += from > order.due ? 1 : 0;
        first = last + 1;
    }
}

/// Opening stock that is on spec in a season may be lifted then as it is.
void addCertifiedStocks(BlendingLp& blending, const Instance& instance) {
    const TankAccounts accounts(blending, instance, false);
    backend::LinearModel& model = blending.model();
    for (int t = 0; t < countOf(instance.tanks); ++t) {
        const auto& tank = instance.tanks[t];
        for (int season = 0; tank.initial > 0 && season < instance.seasonCount(tank.initialGrade); ++season) {
            if (tank.openingMeets(season) && instance.seasonStarts[tank.initialGrade][season] < instance.horizon) {
                const int lifted = model.addColumn({0, 2 * tank.initial});
                model.rows[accounts.openingRow(t)].terms.push_back({lifted, 1});
                model.rows[blending.poolRow(poolOf(blending.pools(), tank.initialGrade, season), 0)].terms.push_back(
                    {lifted, 1});
            }
        }
    }
}

} // namespace

double mostMadeInAll(const LeastCounts& counts) {
    double volume = 1;
    for (const LeastCounts::Grade& grade : counts.grades) {
        volume += grade.demand + grade.room;
    }
    return volume;
}

void addOpeningStocks(BlendingLp& blending, const Instance& instance, const LeastCounts& counts) {
    if (instance.certifiesTanks) {
        addCertifiedStocks(blending, instance);
        return;
    }
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        backend::Row& firstPool = blending.model().rows[blending.poolRow(grade, 0)];
        firstPool.lower = firstPool.upper -= counts.grades[grade].opening;
    }
}

void addOrderFlows(BlendingLp& blending, const Instance& instance, const LeastCounts& counts) {
    for (int order = 0; order < countOf(instance.orders); ++order) {
        addFlowsOfOrder(blending, instance, counts, order);
    }
}

} // namespace blendwright::scheduling
