#include "scheduling/recipes/local_pricing.h"

#include "scheduling/recipes/dense_lp.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// Tighter than `specTolerance`, which leaves room for mixing recipes.
constexpr double pricingTolerance = 0.1 * specTolerance;
// How many choices of pumps are tried: once there is a recipe, and before giving up.
constexpr int usualPumpChoices = 8;
constexpr int mostPumpChoices = 60;

class LocalPricer {
public:
    LocalPricer(const RecipeSpace& space, const PerComponent& prices)
        : space_(space), prices_(prices), lower_(space.lower), upper_(space.upper) {}

    std::optional<PerComponent> run(const PerComponent& seed) {
        choosePumps(seed);
        return std::move(best_);
    }

private:
    /// A depth-first search on the components that the cheapest recipe would draw too slowly, the nearer side first.
    void choosePumps(const PerComponent& seed) {
        if (++choices_ > (best_ ? usualPumpChoices : mostPumpChoices)) {
            return;
        }
        auto recipe = descend(seed);
        if (!recipe || (best_ && dot(prices_, *recipe) >= dot(prices_, *best_))) {
            return;
        }
        const int i = space_.worstTrickle(*recipe);
        if (i == none) {
            best_ = std::move(recipe);
            return;
        }
        const bool nearerOn = 2 * (*recipe)[i] > space_.leastIfUsed[i];
        for (const bool on : {nearerOn, !nearerOn}) {
            lower_[i] = on ? space_.leastIfUsed[i] : 0;
            upper_[i] = on ? space_.upper[i] : 0;
            choosePumps(*recipe);
        }
        lower_[i] = 0;
        upper_[i] = space_.upper[i];
    }

    std::optional<PerComponent> descend(PerComponent point) {
        std::optional<PerComponent> best;
        for (int pass = 0; pass < 6; ++pass) {
            if (!solveAround(point, 1)) {
                break;
            }
            const bool flat = space_.periods.front().curved.empty();
            if (!cutUntilOnSpec(point) && !pullOnSpec(point)) {
                continue;
            }
            const double gain = best ? dot(prices_, *best) - dot(prices_, point) : infinity;
            if (gain > 0) {
                best = point;
            }
            if (gain < 1e-5 || flat) {
                break;
            }
        }
        return best;
    }

    /// The LP of the linear specs and the tangents at a point, within a distance of it.
    bool solveAround(const PerComponent& point, double radius) {
        PerComponent lower = lower_;
        PerComponent upper = upper_;
        for (std::size_t i = 0; i < point.size(); ++i) {
            lower[i] = std::clamp(point[i] - radius, lower[i], upper[i]);
            upper[i] = std::clamp(point[i] + radius, lower[i], upper[i]);
        }
        lp_.reset(lower, upper);
        row_.assign(point.size(), 1.0);
        lp_.addEquality(row_, 1);
        for (const auto& period : space_.periods) {
            for (const auto& spec : period.linear) {
                lp_.addRow(spec.row, 0);
            }
        }
        addTangents(point, infinity);
        return lp_.minimise(prices_);
    }

    bool addTangents(const PerComponent& point, double belowMargin) {
        const int before = lp_.rowCount();
        for (const auto& period : space_.periods) {
            for (const auto& spec : period.curved) {
                if (period.margin(spec, point, &row_) < belowMargin) {
                    lp_.addRow(row_, 0);
                }
            }
        }
        return lp_.rowCount() > before;
    }

    void readPoint(PerComponent& point) const {
        std::ranges::transform(lp_.values(), point.begin(), [](double share) { return share > 1e-11 ? share : 0.0; });
    }

    /// Kelley's cutting planes. Where a spec bends the other way they cut too much, which the next pass mends.
    bool cutUntilOnSpec(PerComponent& point) {
        for (int round = 0; round < 30; ++round) {
            readPoint(point);
            if (!addTangents(point, -pricingTolerance)) {
                return true;
            }
            if (!lp_.resume()) {
                break;
            }
        }
        return false;
    }

    /// Newton steps no longer than they must be, for specs so narrow that cuts from both sides leave nothing.
    bool pullOnSpec(PerComponent& point) {
        for (int step = 0; step < 10; ++step) {
            const double shortfall = space_.curvedShortfall(point);
            if (shortfall <= pricingTolerance) {
                return true;
            }
            double radius = 0.1 * shortfall;
            while (!solveAround(point, radius)) {
                if (radius > 1) {
                    return false;
                }
                radius *= 4;
            }
            readPoint(point);
        }
        return false;
    }

    const RecipeSpace& space_;
    const PerComponent& prices_;
    PerComponent lower_, upper_;
    std::optional<PerComponent> best_;
    int choices_ = 0;
    DenseLp lp_;
    PerComponent row_;
};

} // namespace

std::optional<PerComponent> cheapestNear(const RecipeSpace& space, const PerComponent& prices,
                                         const PerComponent& seed) {
    return LocalPricer(space, prices).run(seed);
}

} // namespace blendwright::scheduling
