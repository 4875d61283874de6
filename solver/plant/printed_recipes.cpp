#include "plant/printed_recipes.h"

#include "plant/tank_contents.h"
#include "plant/verifier.h"

#include <algorithm>
#include <cmath>

namespace blendwright::plant {
namespace {

/// A share that was typed with this many is printed as it was typed.
constexpr int leastDecimalsRoundedTo = 2;

/// How many of the last digit make 100%.
double unitsInWhole(int decimals) {
    return std::pow(10, decimals + 2);
}

/// Each share is rounded down, and those that lost most get the units that are left over.
void roundShares(Blend& blend, int decimals) {
    const double total = blend.quantity();
    const double whole = unitsInWhole(decimals);
    std::vector<std::pair<double, Named<double>*>> losses;
    double leftOver = whole;
    for (Named<double>& part : blend.components) {
        const double units = part.value / total * whole;
        part.value = std::floor(units);
        leftOver -= part.value;
        losses.emplace_back(units - part.value, &part);
    }
    std::ranges::stable_sort(losses, std::greater(), [](const auto& loss) { return loss.first; });
    for (const auto& [loss, part] : losses) {
        part->value = (part->value + (leftOver > 0 ? 1 : 0)) / whole * total;
        leftOver -= 1;
    }
}

/// Whether each printed run also passes on the heel that it will really find, which is how the calculator tries it.
bool passesOnRealHeels(const Scenario& scenario, const Schedule& real, const Schedule& printed) {
    if (!scenario.certifiesTanks()) {
        return true;
    }
    const BlendModel model(scenario);
    for (std::size_t tank = 0; tank < scenario.tanks.size(); ++tank) {
        for (const TankContent& content : tankContents(scenario, model, real, tank)) {
            const auto passes = [&](const Mix& mix) {
                const Grade& grade = *findNamed(scenario.grades, content.grade);
                return certifiedFor(scenario, grade, model.qualities(mix), content.from).has_value();
            };
            if (content.blend && !passes(mixedWith(content.heel, model.poured(printed.blends[*content.blend]))) &&
                passes(content.mixed)) {
                return false;
            }
        }
    }
    return true;
}

} // namespace

int decimalsOfShare(double share) {
    const double unseen = 0.5 / unitsInWhole(mostShareDecimals);
    int decimals = 1;
    while (decimals < mostShareDecimals && std::abs(std::remainder(share, 1 / unitsInWhole(decimals))) > unseen) {
        ++decimals;
    }
    return decimals;
}

int decimalsOfShares(const Blend& blend) {
    int decimals = 1;
    for (const Named<double>& part : blend.components) {
        decimals = std::max(decimals, decimalsOfShare(part.value / blend.quantity()));
    }
    return decimals;
}

Schedule withPrintedRecipes(const Scenario& scenario, const Schedule& schedule) {
    const Verdict verdict = verify(scenario, schedule);
    if (!verdict.priced()) {
        return schedule;
    }
    // Runs share their components' stocks and each other's heels, so all get more decimals together.
    for (int decimals = leastDecimalsRoundedTo;; ++decimals) {
        Schedule printed = schedule;
        for (Blend& blend : printed.blends) {
            if (decimalsOfShares(blend) > decimals || decimals == mostShareDecimals) {
                roundShares(blend, decimals);
            }
        }
        // The figures of a schedule that is at fault are not rounded so far as to hide the fault, either.
        if (decimals == mostShareDecimals ||
            (std::ranges::equal(verify(scenario, printed).violations, verdict.violations, {}, &Violation::rule,
                                &Violation::rule) &&
             passesOnRealHeels(scenario, schedule, printed))) {
            return printed;
        }
    }
}

} // namespace blendwright::plant
