#include "scheduling/bound/grid.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// Buckets are split only if together they hide this many times what one may.
constexpr double clearExcess = 1.5;
/// Prices that differ by less than this are the same.
constexpr double samePremium = 1e-3;

/// What a run gains by taking an hour's supply too soon, where components get cheaper across an edge.
double dropAt(const BlendingLp& blending, const Instance& instance, int edge) {
    if (edge == 0) {
        return 0;
    }
    const PerComponent& rates = instance.supply.rates(instance.supply.segmentAt(blending.edges()[edge] - 1e-9));
    const PerComponent before = blending.premium(edge - 1);
    const PerComponent after = edge < blending.bucketCount() ? blending.premium(edge) : PerComponent(before.size());
    double drop = 0;
    for (std::size_t i = 0; i < rates.size(); ++i) {
        drop += std::max(0.0, before[i] - after[i]) * std::abs(rates[i]);
    }
    return drop;
}

bool pricesChangeAt(const BlendingLp& blending, int edge) {
    return edge > 0 && edge < blending.bucketCount() &&
           !std::ranges::equal(blending.premium(edge - 1), blending.premium(edge),
                               [](double a, double b) { return std::abs(a - b) < samePremium; });
}

template <class Choice>
std::vector<double> halved(const std::vector<double>& edges, double leastHours, Choice isChosen) {
    std::vector<double> finer{0};
    for (int bucket = 0; bucket + 1 < countOf(edges); ++bucket) {
        if (const double hours = edges[bucket + 1] - edges[bucket]; hours > leastHours && isChosen(bucket, hours)) {
            finer.push_back(edges[bucket] + hours / 2);
        }
        finer.push_back(edges[bucket + 1]);
    }
    return finer;
}

} // namespace

std::vector<double> splitWhereCostly(const BlendingLp& blending, const Instance& instance, double bearable,
                                     double leastHours) {
    double hidden = 0;
    const auto finer = halved(blending.edges(), leastHours, [&](int bucket, double hours) {
        const double loss = hours * (dropAt(blending, instance, bucket + 1) + dropAt(blending, instance, bucket) / 2);
        hidden += loss > bearable ? loss : 0;
        return loss > bearable;
    });
    return hidden > clearExcess * bearable ? finer : blending.edges();
}

std::vector<double> splitAtPriceChanges(const BlendingLp& blending, double leastHours) {
    return halved(blending.edges(), leastHours, [&](int bucket, double) {
        return pricesChangeAt(blending, bucket) || pricesChangeAt(blending, bucket + 1);
    });
}

std::vector<PerComponent> premiumsOn(const std::vector<double>& edges, const std::vector<PerComponent>& premiums,
                                     const std::vector<double>& theirEdges) {
    std::vector<PerComponent> moved;
    for (std::size_t k = 1; k < edges.size(); ++k) {
        const auto next = std::lower_bound(theirEdges.begin() + 1, theirEdges.end() - 1, (edges[k - 1] + edges[k]) / 2);
        moved.push_back(premiums[next - theirEdges.begin() - 1]);
    }
    return moved;
}

} // namespace blendwright::scheduling
