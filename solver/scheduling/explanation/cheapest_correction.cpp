#include "scheduling/explanation/cheapest_correction.h"
#include "plant/tank_contents.h"
#include "plant/wording.h"
#include "scheduling/diagnosis/rounding.h"
#include "scheduling/diagnosis/spec_conflict.h"
#include "scheduling/explanation/addition_search.h"
#include <cmath>
#include <fmt/core.h>
#include <numeric>
#include <stdexcept>

namespace blendwright::scheduling {
namespace {

constexpr double correctionSeconds = 20;
constexpr double correctionGap = 1e-4;
/// A bound is also close enough within this share of what a full tank of the dearest component costs.
constexpr double gapOfFullTank = 1e-6;
/// A larger addition than this many times the heel is no longer a correction.
constexpr double largestDilution = 100;

/// The scenario with just this tank, certified and at the level that is asked about.
plant::Scenario withTankAlone(plant::Scenario scenario, const CorrectionRequest& request) {
    plant::Tank tank = scenario.tanks[request.tank];
    if (request.level <= 0) {
        throw std::invalid_argument(tank.name + " is empty, so there is nothing to correct");
    }
    for (const plant::Property& property : scenario.properties) {
        const auto lacks = [&](const auto& values) { return plant::findNamed(values, property.name) == nullptr; };
        if (!property.isDerived() &&
            (tank.initialParts.empty() ? lacks(tank.initialQuality)
                                       : std::ranges::any_of(tank.initialParts, lacks, &plant::StockPart::values))) {
            throw std::invalid_argument(
                fmt::format("{} has no analysis for {}; give it an initial quality", tank.name, property.name));
        }
    }
    if (request.leastAddition > std::max(0.0, tank.max - request.level)) {
        throw std::invalid_argument(fmt::format("{} has no room for the least addition of {}", tank.name,
                                                plant::figure(request.leastAddition)));
    }
    tank.initial = request.level;
    scenario.tanks = {std::move(tank)};
    scenario.certify = plant::Certify::Tanks;
    return scenario;
}

class Corrector {
public:
    Corrector(const plant::Scenario& scenario, const CorrectionRequest& request)
        : scenario_(withTankAlone(scenario, request)), tank_(scenario_.tanks.front()),
          model_(scenario_), problem_{request.grade, request.hour, model_.openingContent(0), request.leastAddition,
                                      std::max(0.0, tank_.max - request.level)} {
        for (const plant::Component& component : scenario_.components) {
            problem_.costs.push_back(component.cost);
        }
    }

    Correction run() {
        Correction answer{.room = problem_.most, .before = qualitiesWith(PerComponent(problem_.costs.size()))};
        answer.isOnSpec = std::ranges::none_of(answer.before, &plant::RecipeQuality::isOffSpec);
        const FoundAddition found = answer.isOnSpec ? FoundAddition{PerComponent(problem_.costs.size()), 0}
                                                    : searchAdditions(scenario_, model_, problem_, limit_);
        if (found.bound == infinity) {
            answer.status = plant::Status::Infeasible;
            auto reason = lackOfRoom();
            answer.reasons.push_back(reason ? std::move(*reason) : conflictOfLimits());
            return answer;
        }
        if (std::isfinite(found.bound)) {
            answer.bound = found.bound;
        }
        if (found.quantities) {
            adopt(*found.quantities, answer);
        }
        return answer;
    }

private:
    static double totalOf(const PerComponent& quantities) {
        return std::accumulate(quantities.begin(), quantities.end(), 0.0);
    }

    [[nodiscard]] std::vector<plant::RecipeQuality> qualitiesWith(const PerComponent& added) const {
        return plant::qualitiesOf(scenario_, model_, &scenario_.grades[problem_.grade],
                                  plant::mixedWith(problem_.heel, model_.mixOf(added, problem_.hour)), problem_.hour,
                                  problem_.hour, plant::Margins::ToSpare);
    }

    /// An addition is given only if the blending rules themselves find it on spec.
    void adopt(const PerComponent& added, Correction& answer) const {
        std::vector<plant::RecipeQuality> after = qualitiesWith(added);
        if (std::ranges::any_of(after, &plant::RecipeQuality::isOffSpec)) {
            return;
        }
        answer.after = std::move(after);
        answer.quantity = totalOf(added);
        answer.cost = dot(problem_.costs, added);
        double dearest = 0;
        for (std::size_t i = 0; i < added.size(); ++i) {
            answer.components.push_back({scenario_.components[i].name, added[i]});
            dearest = std::max(dearest, std::abs(problem_.costs[i]));
        }
        const double allowed = std::max(correctionGap * std::abs(answer.cost), gapOfFullTank * dearest * tank_.max);
        answer.status = answer.cost - answer.bound.value_or(-infinity) <= allowed ? plant::Status::Optimal
                                                                                  : plant::Status::Feasible;
        answer.bound = std::min(answer.bound, std::optional(answer.cost));
    }

    /// Nothing unless a larger tank would do.
    [[nodiscard]] std::optional<plant::Reason> lackOfRoom() const {
        AdditionProblem smallest = problem_;
        smallest.most = std::max(problem_.most, largestDilution * tank_.initial);
        std::ranges::fill(smallest.costs, 1.0);
        const FoundAddition found = searchAdditions(scenario_, model_, smallest, limit_);
        if (!found.quantities) {
            return std::nullopt;
        }
        const auto shown = [this](double quantity) {
            return withQuantityUnit(scenario_, quantity > 0 ? roundedDown(quantity) : "0");
        };
        const double level = tank_.max * tank_.initial / (tank_.initial + totalOf(*found.quantities));
        const bool canDrawDown = level >= tank_.min.value_or(0);
        return plant::Reason{fmt::format("{} has room for {}, but it takes at least {} to put it on spec{}. A "
                                         "correction fits at a level of {}{}.",
                                         tank_.name, shown(problem_.most), shown(std::max(found.bound, problem_.most)),
                                         underSpecsOf(scenario_, problem_.grade, problem_.hour), shown(level),
                                         canDrawDown ? " or less" : ", which is below its min"),
                             {tank_.name}};
    }

    [[nodiscard]] plant::Reason conflictOfLimits() const {
        AdditionProblem any = problem_;
        std::ranges::fill(any.costs, 0.0);
        const std::string subject = fmt::format("{} in {}{}", scenario_.grades[any.grade].name, tank_.name,
                                                underSpecsOf(scenario_, any.grade, any.hour));
        return limitsInConflict(withSpecsOf(scenario_, any.grade, any.hour), any.grade, subject,
                                [&](const plant::Scenario& trial) {
                                    return searchAdditions(trial, model_, any, limit_).bound == infinity;
                                });
    }

    plant::Scenario scenario_;
    const plant::Tank& tank_;
    plant::BlendModel model_;
    AdditionProblem problem_;
    backend::Limit limit_ = backend::Limit::after(correctionSeconds);
};

} // namespace

Correction cheapestCorrection(const plant::Scenario& scenario, const CorrectionRequest& request) {
    return Corrector(scenario, request).run();
}

} // namespace blendwright::scheduling
