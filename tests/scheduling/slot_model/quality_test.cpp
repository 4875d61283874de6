#include "../certified_plant.h"
#include "built.h"
#include "scheduling/common/coverage.h"
#include "scheduling/methods/model_file.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling::slot_model {
namespace {

using plant::Rule;

/// The small plant costs 609, and 400 times the share of High.
class QualityInP : public testing::Test {
protected:
    plant::Scenario scenario = smallPlant();

    void expectShareOfHigh(double share) const {
        ASSERT_TRUE(plant::validate(scenario).empty());
        for (const Method method : {Method::Pmcr, Method::Nmdt}) {
            Options options = loopAlone(method);
            options.slotModel.strengthening = method == Method::Pmcr;
            const plant::Result result = solveStrictly(scenario, options);
            ASSERT_EQ(result.status, plant::Status::Optimal);
            EXPECT_NEAR(result.cost->total(), 609 + 400 * share, 0.1);
        }
    }

    void expectRefusal(const std::string& words) const {
        const auto refusal = testing::ThrowsMessage<NotCovered>(testing::HasSubstr(words));
        EXPECT_THAT([&] { solve(scenario, loopAlone()); }, refusal);
        EXPECT_THAT([&] { writeModelP(scenario, {}); }, refusal);
    }

    /// High boils from 0 to 100 degrees, and Low from 50 to 150.
    void addCurve() {
        for (const double percent : {0, 50, 100}) {
            const std::string name = "T" + std::to_string(static_cast<int>(percent));
            scenario.properties.push_back({.name = name, .rule = Rule::Boiling, .percent = percent});
            scenario.components[0].quality[0].values.push_back({name, percent});
            scenario.components[1].quality[0].values.push_back({name, percent + 50});
        }
    }
};

TEST_F(QualityInP, AMarginOnAFormula) {
    scenario.properties.push_back(
        {.name = "RON E10", .rule = Rule::Linear, .margin = 0.8, .terms = {{"RON", 0.9}}, .constant = 12});
    scenario.grades[0].specs.push_back({"RON E10", {94, {}}});
    expectShareOfHigh(0.6);
}

TEST_F(QualityInP, ABoilingPointAndAPercentEvaporated) {
    addCurve();
    scenario.grades[0].specs.push_back({"T50", {{}, 70}});
    expectShareOfHigh(0.6);
    scenario.properties.push_back({.name = "E70", .rule = Rule::Evaporated, .temperature = 70});
    scenario.grades[0].specs.push_back({"E70", {55, {}}});
    expectShareOfHigh(0.7);
}

TEST_F(QualityInP, RefusesASumOfValuesThatDoNotBlendByVolume) {
    addCurve();
    scenario.properties.push_back({.name = "DI", .rule = Rule::Linear, .terms = {{"T50", 3}, {"RVP", 1}}});
    expectShareOfHigh(0.5); // it has no spec yet
    scenario.grades[0].specs.push_back({"DI", {{}, 230}});
    expectRefusal("the spec of Regular on DI, a sum with T50 in it");
}

TEST_F(QualityInP, RefusesCertifiedTanks) {
    scenario = certifiedPlant(10, 90);
    expectRefusal("does not cover certified tanks");
}

} // namespace
} // namespace blendwright::scheduling::slot_model
