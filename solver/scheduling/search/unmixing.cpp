#include "scheduling/search/unmixing.h"

#include <numeric>

namespace blendwright::scheduling {
namespace {

/// A smaller share of a run is not worth a record.
constexpr double smallestPartShare = 0.02;

} // namespace

Solution unmixed(const Solution& mixed, const SearchInstance& instance) {
    Solution cut{.trades = mixed.trades};
    for (int place = 0; place < countOf(mixed.tasks); ++place) {
        Task rest = mixed.tasks[place];
        PerComponent draws = mixed.draws[place];
        for (const auto& [run, part] : mixed.parts) {
            if (run != place || instance.blenders[rest.blender].gapHours > 0) {
                continue;
            }
            const double least = std::max(instance.blenders[rest.blender].terms[rest.grade].minQuantity,
                                          smallestPartShare * mixed.tasks[place].quantity);
            const double quantity = std::accumulate(part.begin(), part.end(), 0.0);
            if (std::min(quantity, rest.quantity - quantity) >= least) {
                Task& piece = cut.tasks.emplace_back(rest);
                cut.draws.push_back(part);
                piece.end = rest.start += (rest.end - rest.start) * quantity / rest.quantity;
                piece.quantity = quantity;
                rest.quantity -= quantity;
                rest.carriesOn = false;
                std::ranges::transform(draws, part, draws.begin(),
                                       [](double a, double b) { return std::max(0.0, a - b); });
            }
        }
        cut.tasks.push_back(rest);
        cut.draws.push_back(std::move(draws));
    }
    return cut;
}

} // namespace blendwright::scheduling
