#include "scheduling/fluid/pools.h"

namespace blendwright::scheduling {

std::vector<Pool> poolsOf(const Instance& instance) {
    using Meets = ContentKind::Meets;
    std::vector<Pool> pools;
    const auto add = [&](int grade, Seasons seasons, Meets meets) {
        pools.push_back({grade, seasons, meets, instance.hoursOf(grade, seasons)});
    };
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        add(grade, {}, Meets::All);
    }
    const bool hasTopUps = closesAsDelivered(instance);
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        const bool goesDirect = std::ranges::any_of(instance.orders, [grade](const Instance::Order& order) {
            return order.grade == grade && !order.direct.empty();
        });
        for (int last = 1; last < instance.seasonCount(grade); ++last) {
            add(grade, {last, last}, Meets::All);
            for (int first = 0; first < last && instance.seasonStarts[grade][last] < instance.horizon; ++first) {
                add(grade, {first, last}, Meets::All);
                if (goesDirect && instance.periodStarts.size() > 1) {
                    add(grade, {first, last}, Meets::Any);
                }
            }
        }
        if (hasTopUps) {
            pools.push_back({grade, {}, Meets::Nothing, {0, 0}});
        }
    }
    return pools;
}

int poolOf(const std::vector<Pool>& pools, int grade, int season) {
    const auto isIt = [&](const Pool& pool) {
        return pool.grade == grade && pool.closesTanks() && pool.seasons.first == season;
    };
    return static_cast<int>(std::ranges::find_if(pools, isIt) - pools.begin());
}

bool closesAsDelivered(const Instance& instance) {
    for (int knot = 0; knot <= instance.supply.segmentCount(); ++knot) {
        for (int i = 0; i < countOf(instance.components); ++i) {
            if (instance.supply.atKnot(knot)[i] > instance.components[i].room) {
                return false;
            }
        }
    }
    return instance.certifiesTanks &&
           std::ranges::none_of(instance.closingStock, [](double least) { return least > 0; });
}

} // namespace blendwright::scheduling
