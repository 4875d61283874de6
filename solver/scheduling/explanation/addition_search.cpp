#include "scheduling/explanation/addition_search.h"
#include "scheduling/recipes/content_space.h"
#include "scheduling/recipes/global_pricing.h"
#include <cmath>
#include <numeric>

namespace blendwright::scheduling {
namespace {

/// The costs are scaled so that the dearest is this, and a unit of the content is priced to within the tolerance.
constexpr double dearestScaled = 25;
constexpr double contentTolerance = 1e-7 * dearestScaled;
constexpr int mostRatioRounds = 30;

/// A content is the components' shares and then the heel's. The addition's cost for each unit of heel is a ratio of two
/// linear forms in those shares, which Dinkelbach's method turns into a series of cheapest recipes.
class AdditionSearch {
public:
    AdditionSearch(const plant::Scenario& scenario, const AdditionProblem& problem, const backend::Limit& limit)
        : scenario_(scenario), problem_(problem), limit_(limit), heel_(plant::quantityOf(problem.heel)),
          ofRuns_(makeRecipeSpace(scenario, problem.grade, {}, {})), costs_(problem.costs) {
        for (const double cost : costs_) {
            unit_ = std::max(unit_, std::abs(cost) / dearestScaled);
        }
        std::ranges::transform(costs_, costs_.begin(), [this](double cost) { return cost / unit_; });
    }

    FoundAddition run(const plant::BlendModel& model) {
        std::vector<Ingredient> ingredients = componentsAt(scenario_, model, problem_.hour);
        std::vector<int> components(ingredients.size());
        std::iota(components.begin(), components.end(), 0);
        ingredients.emplace_back(model, problem_.heel);
        components.push_back(none);
        const plant::SpecList specs = plant::specsAt(scenario_.grades[problem_.grade], problem_.hour);
        RecipeSpace space =
            makeContentSpace(scenario_, withMargins(scenario_, specs), ingredients, components, {problem_.grade});
        space.lower.back() = heel_ / (heel_ + problem_.most);
        space.upper.back() = heel_ / (heel_ + problem_.least);

        FoundAddition found{.bound = choosePumps(space, ofRuns_) * unit_ * heel_};
        if (best_) {
            found.quantities = addedIn(*best_, heel_ / best_->back());
        }
        return found;
    }

private:
    struct Relaxed {
        std::optional<PerComponent> content;
        double bound = -infinity;
    };

    static PerComponent addedIn(PerComponent content, double factor) {
        content.pop_back();
        std::ranges::transform(content, content.begin(), [factor](double share) { return share * factor; });
        return content;
    }

    [[nodiscard]] double ratioOf(const PerComponent& content) const {
        return dot(costs_, addedIn(content, 1 / content.back()));
    }

    /// The least ratio if pumps may trickle. Where no content's cost less `ratio` times its heel's share is below some
    /// figure, no content's ratio is below `ratio` by more than that figure over the heel's least share.
    [[nodiscard]] Relaxed leastRatio(const RecipeSpace& space) const {
        Relaxed relaxed;
        double ratio = 0;
        for (int round = 0; round < mostRatioRounds; ++round) {
            PerComponent prices = costs_;
            prices.push_back(-ratio);
            ProvedPrice proved = provedCheapest(space, prices, relaxed.content, contentTolerance, limit_);
            relaxed.bound = std::max(relaxed.bound, ratio + proved.bound / (proved.bound < 0 ? space.lower.back() : 1));
            if (!proved.recipe || (relaxed.content && dot(prices, *proved.recipe) > -contentTolerance)) {
                break;
            }
            relaxed.content = std::move(proved.recipe);
            ratio = ratioOf(*relaxed.content);
        }
        return relaxed;
    }

    /// Branches on each pump that the cheapest addition would run too slowly. Returns a bound on the ratio.
    double choosePumps(const RecipeSpace& space, RecipeSpace undecided) {
        Relaxed relaxed = leastRatio(space);
        const auto mayImprove = [&] { return !best_ || relaxed.bound < ratioOf(*best_) - contentTolerance; };
        if (!relaxed.content || !mayImprove()) {
            return relaxed.bound;
        }
        const PerComponent& content = *relaxed.content;
        const int pump = content.back() < 1 ? undecided.worstTrickle(addedIn(content, 1 / (1 - content.back()))) : none;
        if (pump == none) {
            if (!best_ || ratioOf(content) < ratioOf(*best_)) {
                best_ = content;
            }
            return relaxed.bound;
        }
        undecided.leastIfUsed[pump] = 0;
        double bound = infinity;
        for (const bool isOn : {true, false}) {
            if (limit_.reached() || !mayImprove()) {
                return relaxed.bound;
            }
            bound = std::min(bound, choosePumps(withPump(space, pump, isOn), undecided));
        }
        return std::max(bound, relaxed.bound);
    }

    [[nodiscard]] RecipeSpace withPump(RecipeSpace space, int pump, bool isOn) const {
        if (isOn) {
            PerComponent row(space.lower.size(), -ofRuns_.leastIfUsed[pump]);
            row[pump] += 1;
            row.back() = 0;
            space.periods.front().linear.push_back({.row = std::move(row)});
        } else {
            space.upper[pump] = 0;
        }
        return space;
    }

    const plant::Scenario& scenario_;
    const AdditionProblem& problem_;
    const backend::Limit& limit_;
    double heel_;
    RecipeSpace ofRuns_;
    PerComponent costs_;
    double unit_ = 1e-300;
    std::optional<PerComponent> best_;
};

} // namespace

FoundAddition searchAdditions(const plant::Scenario& scenario, const plant::BlendModel& model,
                              const AdditionProblem& problem, const backend::Limit& limit) {
    return AdditionSearch(scenario, problem, limit).run(model);
}

} // namespace blendwright::scheduling
