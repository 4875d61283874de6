#include "scheduling/search/heel_costs.h"
#include "scheduling/recipes/local_pricing.h"
#include "scheduling/search/contents.h"
#include <cmath>
#include <numeric>
#include <utility>

namespace blendwright::scheduling {
namespace {

/// The heel's shares at which a curve is measured, as parts of the largest.
constexpr std::array heelPoints{0.0, 0.08, 0.2, 0.35, 0.55, 0.8, 1.0};
constexpr double smallestHeelShare = 1e-3;
/// The curves are measured again once the prices have moved by this share.
constexpr double notablePriceChange = 0.02;
/// A content that misses a spec by more is not just short of a few more steps.
constexpr double notableShortfall = 0.02;
constexpr double shareAfterFailure = 0.85;

} // namespace

HeelCosts::HeelCosts(const SearchInstance& instance, RecipeBook& book)
    : instance_(instance), book_(book), prices_(instance.costs()),
      curves_(instance.certifiesTanks ? (instance.tanks.size() + book.rangeCount()) * book.rangeCount() : 0),
      curedShares_(curves_.size(), 1.0) {}

void HeelCosts::learn(const std::vector<PerComponent>& premiums) {
    if (curves_.empty()) {
        return;
    }
    PerComponent prices = instance_.costs();
    double change = 0;
    double size = 0;
    for (std::size_t i = 0; i < prices.size(); ++i) {
        for (const PerComponent& premium : premiums) {
            prices[i] += premium[i] / countOf(premiums);
        }
        change += std::abs(prices[i] - prices_[i]);
        size += std::abs(prices_[i]);
    }
    if (change > notablePriceChange * size) {
        prices_ = std::move(prices);
        std::ranges::fill(curves_, std::nullopt);
    }
}

HeelCosts::Curve HeelCosts::measure(const Task* before, const Task& fill) const {
    const plant::Scenario& scenario = book_.scenario();
    const double hour = instance_.supply.begin();
    const int period = instance_.periodAt(hour);
    plant::Mix heel;
    if (before == nullptr) {
        heel = book_.sources().mixOf(openingSharesOf(instance_, book_.sources(), fill.tank));
    } else if (before->grade != fill.grade || before->seasons != fill.seasons) {
        const auto recipe = book_.cheapest(book_.page(before->grade, period, period, before->seasons), prices_);
        heel = recipe ? book_.model().mixOf(*recipe, hour) : heel;
    }
    auto point = book_.cheapest(book_.page(fill.grade, period, period, fill.seasons), prices_);
    if (heel.empty() || !point) {
        return {};
    }
    std::vector<Ingredient> ingredients = componentsAt(scenario, book_.model(), hour);
    std::vector<int> components(ingredients.size());
    std::iota(components.begin(), components.end(), 0);
    ingredients.emplace_back(book_.model(), heel);
    components.push_back(none);
    RecipeSpace space =
        makeContentSpace(scenario, runSpecs(scenario, fill.grade, fill.seasons), ingredients, components, {fill.grade});
    point->push_back(0);

    PerComponent prices(point->size());
    prices.back() = -1;
    const auto fullest = cheapestNear(space, prices, *point);
    Curve curve{std::max(smallestHeelShare, fullest ? fullest->back() : 0)};
    std::ranges::copy(prices_, prices.begin());
    prices.back() = 0;
    double plain = dot(prices, *point);
    for (int k = 0; k < pointCount; ++k) {
        const double share = space.lower.back() = space.upper.back() = curve.largestShare * heelPoints.at(k);
        const auto found = cheapestNear(space, prices, *point);
        point = found ? found : (k > 0 && fullest ? fullest : point);
        plain = k == 0 ? dot(prices, *point) : plain;
        curve.extras.at(k) =
            (dot(prices, *point) / std::max(smallestHeelShare, 1 - point->back()) - plain) * (1 - share);
    }
    return curve;
}

int HeelCosts::kindOf(const Task* before, const Task& fill) const {
    const int heel =
        before != nullptr ? countOf(instance_.tanks) + book_.rangeOf(before->grade, before->seasons) : fill.tank;
    return heel * book_.rangeCount() + book_.rangeOf(fill.grade, fill.seasons);
}

void HeelCosts::learnFromFailure(const Solution& solution) {
    for (int tank = 0; tank < countOf(instance_.tanks) && instance_.certifiesTanks; ++tank) {
        const Task* before = nullptr;
        for (const Fill& fill : fillsOf(instance_, book_.sources(), solution, tank)) {
            if (fill.task == none) {
                break;
            }
            const Task& task = solution.tasks[fill.task];
            if (std::ranges::any_of(asksOf(instance_, book_, task, fill.shares), [&](const Ask& ask) {
                    return shortfallOf(book_, ask, fill.shares) > notableShortfall;
                })) {
                double& share = curedShares_[kindOf(before, task)];
                share = std::clamp(shareAfterFailure * fill.heel / fill.level, smallestHeelShare, share);
                break; // the later contents are off spec through this one
            }
            before = &task;
        }
    }
}

const HeelCosts::Curve& HeelCosts::curveOf(const Task* before, const Task& fill) {
    std::optional<Curve>& curve = curves_[kindOf(before, fill)];
    if (!curve) {
        curve = measure(before, fill);
    }
    return *curve;
}

double HeelCosts::leastPerHeel(const Task* before, const Task& fill) {
    const double perHeel = 1 / std::min(curveOf(before, fill).largestShare, curedShares_[kindOf(before, fill)]) - 1;
    return perHeel > negligible ? perHeel : 0;
}

double HeelCosts::of(const Sequence& tasks) {
    if (curves_.empty()) {
        return 0;
    }
    levels_.clear();
    for (const auto& tank : instance_.tanks) {
        levels_.push_back(tank.floor + tank.initial);
    }
    lastFills_.assign(levels_.size(), nullptr);
    double cost = 0;
    for (const Task& task : tasks) {
        if (task.tank == none) {
            continue;
        }
        const double heel = std::max(0.0, levels_[task.tank]);
        levels_[task.tank] = heel + (task.isRun() ? task.quantity : -task.quantity);
        if (!task.isRun()) {
            continue;
        }
        const Curve& curve = curveOf(std::exchange(lastFills_[task.tank], &task), task);
        if (const double level = levels_[task.tank]; heel > 0 && !task.pinned()) {
            const double at = heel / level / curve.largestShare;
            const auto k = std::upper_bound(heelPoints.begin() + 1, heelPoints.end() - 1, at) - heelPoints.begin();
            cost += level * std::lerp(curve.extras[k - 1], curve.extras[k],
                                      (at - heelPoints[k - 1]) / (heelPoints[k] - heelPoints[k - 1]));
        }
    }
    return cost;
}

} // namespace blendwright::scheduling
