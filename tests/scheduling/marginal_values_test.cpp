#include "scheduling/explanation/marginal_values.h"

#include "io/load.h"
#include "small_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

plant::Result solvedClosely(const plant::Scenario& scenario, double work, std::optional<plant::Schedule> start = {}) {
    Options options = fixedWork(work);
    options.gap = 1e-7;
    options.start = std::move(start);
    return solve(scenario, options);
}

/// Every value against the difference between two real solves, to within a share of itself and a little money.
void expectSameAsSolves(const plant::Scenario& scenario, double share, double money) {
    const MarginalValues values = marginalValues(scenario);
    ASSERT_TRUE(values.complete);
    // Each change is solved from the same schedule, so that the luck of the search is not in the difference.
    const plant::Result base = solvedClosely(scenario, 1);
    const auto compare = [&](const std::string& what, std::optional<double> change, const plant::Scenario& changed) {
        ASSERT_TRUE(change) << what;
        if (*change == plant::unlimited) {
            EXPECT_EQ(solve(changed, fixedWork(0.5)).status, plant::Status::Infeasible) << what;
        } else {
            const double cost = solvedClosely(changed, 0.25, base.schedule).cost.value().total();
            EXPECT_NEAR(cost - base.cost.value().total(), *change, share * std::abs(*change) + money) << what;
        }
    };
    for (const auto& [name, response] : values.components) {
        compare(name, response.raised, withMoreSupply(scenario, name, response.step));
    }
    for (const LimitValue& value : values.limits) {
        const std::string what = value.grade + " " + value.subject;
        compare(what, value.response.raised, withLimitRaised(scenario, value, value.response.step));
        compare(what, value.response.lowered, withLimitRaised(scenario, value, -value.response.step));
    }
    for (const auto& [name, response] : values.grades) {
        plant::Scenario more = scenario;
        std::ranges::find(more.orders, name, &plant::Order::grade)->quantity += response.step;
        compare(name, response.raised, more);
    }
}

/// High is scarce: 10 of it come in 10 hours, and Dear makes up the other 40 that the orders need.
plant::Scenario scarcePlant() {
    plant::Scenario scenario = smallPlant();
    scenario.components.push_back(scenario.components[0]);
    scenario.components[2].name = "Dear";
    scenario.components[2].cost = 13;
    scenario.components[0].initial = 0;
    scenario.components[0].supply = {{0, 1}, {10, 0}};
    return scenario;
}

TEST(Marginals, AreThoseWorkedOutByHand) {
    const MarginalValues values = marginalValues(scarcePlant());
    const auto perUnit = [](std::optional<double> change, const Response& response) {
        return change.value() / response.step;
    };
    const Response& high = values.components.at(0).response;
    EXPECT_NEAR(perUnit(high.raised, high), 10 - 13, 0.01);
    EXPECT_NEAR(perUnit(high.lowered, high), 13 - 10, 0.01);
    EXPECT_EQ(values.components.at(1).response.raised, 0.0);
    EXPECT_NEAR(perUnit(values.grades.at(0).response.raised, values.grades[0].response), (13 + 6) / 2.0, 0.01);
    // RVP has room, so only RON is listed. A point of it turns 5 of the 100 from Low into Dear.
    ASSERT_EQ(values.limits.size(), 1U);
    EXPECT_EQ(values.limits[0].subject, "RON");
    EXPECT_NEAR(perUnit(values.limits[0].eased(), values.limits[0].response), -5 * (13 - 6), 0.1);
}

TEST(Marginals, AreToldAsTheyCome) {
    std::vector<MarginalValues> told;
    const MarginalValues values =
        marginalValues(scarcePlant(), 2, {}, [&](const MarginalValues& soFar, int done, int trials) {
            EXPECT_EQ(done, std::ssize(told));
            EXPECT_EQ(trials, 3 * 2 + 1 + 2);
            told.push_back(soFar);
        });
    ASSERT_EQ(told.size(), 10U);
    EXPECT_FALSE(told.front().components.at(0).response.raised);
    EXPECT_TRUE(told.front().limits.empty());
    EXPECT_EQ(told.back().components.at(0).response.raised, values.components.at(0).response.raised);
    EXPECT_EQ(told.back().limits.at(0).eased(), values.limits.at(0).eased());
}

TEST(Marginals, DifferOnTheTwoSidesOfAKink) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].initial = 50;
    const MarginalValues values = marginalValues(scenario);
    EXPECT_EQ(values.components.at(0).response.raised, 0.0);
    EXPECT_EQ(values.components[0].response.lowered, plant::unlimited);
    EXPECT_EQ(values.grades.at(0).response.raised, plant::unlimited);
    expectSameAsSolves(scenario, 0.01, 1e-3);
}

TEST(Marginals, MoreOfAComponentThatIsForcedIntoTheBlendsCosts) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].initial = 120;
    scenario.components[0].supply = {{0, 5}};
    const Response high = marginalValues(scenario).components.at(0).response;
    EXPECT_NEAR(high.raised.value() / high.step, 10 - 6, 0.01);
}

TEST(Marginals, MatchSolvesOnAMassBasisInOtherUnits) {
    plant::Scenario scenario = scarcePlant();
    scenario.basis = plant::Basis::Mass;
    scenario.density = "Density";
    scenario.properties = {{"RON", {}, plant::Rule::Rbn}, {"RVP", {}, plant::Rule::Power, 1.25}, {"Density"}};
    scenario.grades[0].recipe = {{"High", {{}, 0.4}}};
    for (auto& component : scenario.components) {
        component.quality[0].values.push_back({"Density", component.name == "Low" ? 0.68 : 0.82});
        component.cost *= 1e4;
    }
    expectSameAsSolves(scenario, 0.01, 10);
}

TEST(Marginals, MatchSolvesOfTheStarter) {
    expectSameAsSolves(io::readScenario(BLENDWRIGHT_SOURCE_DIR "/samples/starter.json").scenario, 0.15, 0.05);
}

TEST(Marginals, AnInfeasibleScenarioHasReasonsInstead) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].initial = 30;
    const MarginalValues values = marginalValues(scenario);
    EXPECT_EQ(values.status, plant::Status::Infeasible);
    EXPECT_THAT(values.reasons.at(0).items, testing::ElementsAre("High"));
    EXPECT_TRUE(values.components.empty());
}

TEST(Marginals, NoneIsGivenWithoutTheTimeToMeasureIt) {
    const MarginalValues values = marginalValues(smallPlant(), 1, backend::Limit::after(0));
    EXPECT_EQ(values.status, plant::Status::Unknown);
    EXPECT_FALSE(values.complete);
}

/// What easing the limit of this name by one unit saves, or 0 if it is not listed.
double savingOf(const MarginalValues& values, const std::string& item, bool isMax) {
    const auto term = std::ranges::find_if(
        values.terms, [&](const TermValue& value) { return value.item == item && value.isMax == isMax; });
    return term == values.terms.end() ? 0 : -term->eased().value() / term->response.step;
}

TEST(MarginalValues, OfTheLimitsOfTradesAndOrders) {
    plant::Scenario scenario = smallPlant();
    scenario.trades = {{"Export", "High", plant::Side::Sell, 13, 0, 48, {}, 20},
                       {"Term cargo", "Low", plant::Side::Buy, 7.5, 0, 48, 10, 30},
                       {"Offer", "Low", plant::Side::Buy, 9, 0, 48, {}, 30}};
    scenario.orders[0].minQuantity = 50;
    scenario.orders[0].price = 12;
    scenario.orders[1].minQuantity = 30;
    scenario.orders[1].price = 7;
    const MarginalValues values = marginalValues(scenario);
    EXPECT_EQ(values.terms.size(), 4U);
    EXPECT_NEAR(savingOf(values, "Export", true), 13 - 10, 1e-3);
    EXPECT_NEAR(savingOf(values, "Term cargo", false), 7.5 - 6, 1e-3);
    EXPECT_NEAR(savingOf(values, "First", true), 12 - 8, 1e-3);
    EXPECT_NEAR(savingOf(values, "Second", false), 8 - 7, 1e-3);
}

TEST(MarginalValues, OfAPumpsMinimum) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].minDrawRate = 12;
    // A unit of rate is a twentieth of the 100 units blended, which can then be Low at 6 in place of High at 10.
    EXPECT_NEAR(savingOf(marginalValues(scenario), "High", false), 5 * 4, 1e-2);
}

} // namespace
} // namespace blendwright::scheduling
