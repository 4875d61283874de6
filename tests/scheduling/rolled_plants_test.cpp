#include "plant/inventory.h"
#include "plant/roll_forward.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "scheduling/common/instance.h"
#include "scheduling/common/random.h"
#include "scheduling/generator/generator.h"

#include <gtest/gtest.h>

namespace blendwright::scheduling {
namespace {

/// Any hour, or one at or just beside an hour at which something starts or ends.
double hourToRollTo(const Generated& made, Random& random) {
    std::vector<double> edges{0};
    for (const plant::Transfer& transfer : plant::transfersOf(made.scenario, made.witness)) {
        edges.insert(edges.end(), {transfer.start, transfer.end});
    }
    for (const plant::Blender& blender : made.scenario.blenders) {
        for (const plant::Setup& setup : plant::blenderSetups(made.witness, blender)) {
            edges.insert(edges.end(), {setup.from, (setup.from + setup.to) / 2});
        }
    }
    for (const plant::Tank& tank : made.scenario.tanks) {
        for (const plant::Hold& hold : plant::tankHolds(made.witness, tank)) {
            edges.insert(edges.end(), {hold.to, (hold.from + hold.to) / 2});
        }
    }
    for (const plant::Grade& grade : made.scenario.grades) {
        for (const plant::SpecStep& step : grade.specSteps) {
            edges.push_back(step.from);
        }
    }
    for (const plant::Trade& trade : made.scenario.trades) {
        edges.insert(edges.end(), {trade.from, trade.to});
    }
    constexpr std::array<double, 7> offsets{0, -5e-6, 5e-6, -5e-4, 5e-4, -2e-3, 2e-3};
    const double nearEdge = edges[random.below(countOf(edges))] + offsets[random.below(countOf(offsets))];
    const bool inside = nearEdge >= 0 && nearEdge < made.scenario.horizon - plant::shortestRecord;
    return inside && random.chance(0.6) ? nearEdge : random.between(0, 0.99) * made.scenario.horizon;
}

double closingLevel(const Generated& made, const plant::Component& component) {
    return plant::componentProfile(made.scenario, made.witness, component).back().level;
}

TEST(RolledPlants, TheRestOfAValidScheduleIsValidAndEndsWithTheSameStocks) {
    constexpr int rollsInARow = 3;
    for (std::uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
        Random random(seed);
        Generated made = generate({seed, 1 + random.below(10), seed % 8 != 0, seed % 5 != 0, seed % 3 == 0});
        for (int roll = 0; roll < rollsInARow && !HasFailure(); ++roll) {
            const double hour = hourToRollTo(made, random);
            SCOPED_TRACE(testing::Message() << "seed " << seed << ", roll " << roll << " to hour " << hour);
            auto [scenario, rest] = plant::rollForward(made.scenario, made.witness, hour);
            const Generated next{std::move(scenario), std::move(rest)};
            const auto problems = plant::validate(next.scenario);
            ASSERT_TRUE(problems.empty()) << describe(problems.front());
            for (const plant::Violation& violation : plant::verify(next.scenario, next.witness).violations) {
                ADD_FAILURE() << violation.text;
            }
            for (std::size_t i = 0; i < next.scenario.components.size(); ++i) {
                const plant::Component& component = next.scenario.components[i];
                EXPECT_NEAR(closingLevel(next, component), closingLevel(made, made.scenario.components[i]),
                            1e-4 * std::max(1.0, component.max));
            }
            made = next;
        }
    }
}

} // namespace
} // namespace blendwright::scheduling
