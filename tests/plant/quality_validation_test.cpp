#include "example.h"
#include "plant/validation.h"

#include <gmock/gmock.h>

namespace blendwright::plant {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;
using Slips = std::vector<std::pair<void (*)(Scenario&), std::string>>;

std::vector<std::string> textsOf(const std::vector<Problem>& problems) {
    std::vector<std::string> texts;
    std::ranges::transform(problems, std::back_inserter(texts), [](const Problem& one) { return describe(one); });
    return texts;
}

std::vector<Named<double>> labSheet(double octane) {
    return {{"RON", octane}, {"IBP", 30}, {"T50", 100}, {"FBP", 200}};
}

/// The example with certified tanks, a curve and two formulas. T1 holds only its heel.
Scenario labPlant() {
    Scenario plant = examplePlant();
    plant.certify = Certify::Tanks;
    plant.properties = {{.name = "RON", .margin = 0},
                        {.name = "IBP", .rule = Rule::Boiling, .percent = 0},
                        {.name = "T50", .rule = Rule::Boiling, .percent = 50},
                        {.name = "FBP", .rule = Rule::Boiling, .percent = 100},
                        {.name = "E70", .rule = Rule::Evaporated, .temperature = 70},
                        {.name = "A", .rule = Rule::Linear, .terms = {{"B", 2}, {"T50", 3}}},
                        {.name = "B", .rule = Rule::Linear, .terms = {{"RON", 1}, {"E70", -1}}, .constant = -4}};
    for (Component& component : plant.components) {
        for (QualityStep& step : component.quality) {
            step.values = labSheet(step.values[0].value);
        }
    }
    plant.grades[0].specSteps = {{24, {{"RON", {90, {}}}, {"IBP", {}}}}, {-5, {}}};
    plant.tanks[0].initialQuality = labSheet(89);
    return plant;
}

void expectProblems(const Slips& slips) {
    EXPECT_THAT(textsOf(validate(labPlant())), IsEmpty());
    for (const auto& [slip, problem] : slips) {
        Scenario plant = labPlant();
        slip(plant);
        EXPECT_THAT(textsOf(validate(plant)), ElementsAre(StartsWith(problem)));
        warnings(plant); // which the window asks for whatever the scenario is like
    }
}

TEST(QualityValidation, NamesEachBadProperty) {
    expectProblems({
        {[](Scenario& s) { s.properties[0].margin = -0.1; }, R"(properties "RON", margin: must not be negative)"},
        {[](Scenario& s) { s.properties[0].constant = 1; }, R"(properties "RON", rule: terms or a constant are)"},
        {[](Scenario& s) { s.properties[0].percent = 1; }, R"(properties "RON", rule: a percent is given)"},
        {[](Scenario& s) { s.properties[0].temperature = 1; }, R"(properties "RON", rule: a temperature is given)"},
        {[](Scenario& s) { s.properties[2].percent.reset(); }, R"(properties "T50", percent: the rule boiling needs)"},
        {[](Scenario& s) { s.properties[2].percent = -1; }, R"(properties "T50", percent: must not be negative)"},
        {[](Scenario& s) { s.properties[2].percent = blank; }, R"(properties "T50", percent: NaN)"},
        {[](Scenario& s) { s.properties[2].percent = 101; }, R"(properties "T50", percent: must be from 0 to 100)"},
        {[](Scenario& s) { s.properties[1].percent = 5; },
         R"(properties "IBP", percent: the distillation curve needs)"},
        {[](Scenario& s) { s.properties[3].percent = 95; },
         R"(properties "FBP", percent: the distillation curve needs)"},
        {[](Scenario& s) { s.properties[0] = {.name = "RON", .rule = Rule::Boiling, .percent = 50}; },
         R"(properties "T50", percent: "RON" is already the point at 50%)"},
        {[](Scenario& s) { s.properties[4].temperature.reset(); }, R"(properties "E70", temperature: the rule evap)"},
        {[](Scenario& s) { s.properties[1].rule = s.properties[2].rule = s.properties[3].rule = Rule::Volume; },
         R"(properties "E70", rule: the rule evaporated needs a distillation curve)"},
        {[](Scenario& s) { s.properties[5].terms.clear(); }, R"(properties "A", terms: the rule linear needs)"},
        {[](Scenario& s) { s.properties[5].terms[1].name = "t50"; }, R"(properties "A", terms.t50: unknown property)"},
        {[](Scenario& s) { s.properties[5].terms[1].name = "B"; }, R"(properties "A", terms: "B" is listed twice)"},
        {[](Scenario& s) { s.properties[5].terms[1].value = blank; }, R"(properties "A", terms.T50: a number is)"},
        {[](Scenario& s) { s.properties[5].terms[1].name = "FBP"; }, R"(properties "A", terms.FBP: "FBP" is an end)"},
        {[](Scenario& s) { s.properties[5].terms[1].name = "A"; }, R"(properties "A", terms.A: a property cannot be)"},
        {[](Scenario& s) { s.properties[6].terms[0].name = "A"; },
         R"(properties "B", terms.A: the terms go round in a circle: "A" needs "B" needs "A")"},
        {[](Scenario& s) { s.properties[6].terms[0].value = 1e12; }, R"(properties "A", terms: written out)"},
        {[](Scenario& s) { s.properties[6].constant = unlimited; }, R"(properties "B", constant: infinity)"},
        {[](Scenario& s) { s.density = "B"; }, R"(density: "B" has the rule linear)"},
        {[](Scenario& s) {
             s.rt70 = Rt70{"RON", "T50", "E70", "RON"};
         },
         R"(rt70.olefins: "E70" has the rule evap)"},
    });
}

TEST(QualityValidation, NamesEachBadSpecAndAnalysis) {
    expectProblems({
        {[](Scenario& s) { s.grades[0].specs[0].name = "FBP"; }, R"(grades "Regular", specs.FBP.min: "FBP" is an end)"},
        {[](Scenario& s) { s.grades[0].specSteps[0].specs[1].value.max = 40; },
         R"(grades "Regular", spec_steps.0.specs.IBP.max: "IBP" is an end)"},
        {[](Scenario& s) { s.grades[0].specSteps[0].specs[0].value.max = 89; },
         R"(grades "Regular", spec_steps.0.specs.RON.min: min 90 is above max 89)"},
        {[](Scenario& s) { s.grades[0].specSteps[1].from = 24; }, R"(grades "Regular", spec_steps.1.from: two steps)"},
        {[](Scenario& s) { s.certify.reset(); }, R"(grades "Regular", spec_steps.0.from: specs that change need)"},
        {[](Scenario& s) { s.components[0].quality[0].values[2].value = 30; },
         R"(components "High", quality.0.values.T50: a distillation curve must rise, but 30 is not above the 30)"},
        {[](Scenario& s) { s.tanks[0].initialQuality.clear(); }, R"(tanks "T1", initial_quality: tanks are certified)"},
        {[](Scenario& s) { s.tanks[0].initialQuality.pop_back(); }, R"(tanks "T1", initial_quality.FBP: the value of)"},
        {[](Scenario& s) { s.tanks[0].initialQuality[3].value = 99; }, R"(tanks "T1", initial_quality.FBP: a distil)"},
        {[](Scenario& s) {
             s.tanks[1].initialQuality.push_back({"MON", 80});
         },
         R"(tanks "T2", initial_quality.MON: unknown property)"},
        {[](Scenario& s) {
             s.tanks[0].initialParts.assign(3, {0.333, labSheet(89)});
         },
         R"(tanks "T1", initial_parts.2.share: the shares of the tank's parts add up to 0.999, not 1)"},
        {[](Scenario& s) {
             s.tanks[0].initialParts.push_back({100, labSheet(89)});
         },
         R"(tanks "T1", initial_parts.0.share: must be a fraction)"},
        {[](Scenario& s) {
             s.tanks[0].initialParts.push_back({1, labSheet(blank)});
         },
         R"(tanks "T1", initial_parts.0.values.RON: a number is needed)"},
    });
}

TEST(QualityValidation, AnAnalysisThatNothingReadsMayBePartial) {
    Scenario plant = labPlant();
    plant.tanks[1].initialQuality = {{"RON", 95}};
    plant.tanks[0].initialQuality.clear();
    plant.tanks[0].initialParts = {{0.25, labSheet(80)}, {0.75, labSheet(92)}};
    EXPECT_THAT(textsOf(validate(plant)), IsEmpty());
    plant.certify = Certify::Runs;
    plant.grades[0].specSteps.clear();
    plant.tanks[0].initialParts.clear();
    EXPECT_THAT(textsOf(validate(plant)), IsEmpty());
}

TEST(QualityValidation, AFormulaMayNotDoubleWithoutEnd) {
    Scenario plant = labPlant();
    for (int level = 0; level < 40; ++level) {
        const std::size_t last = plant.properties.size() - 1;
        plant.properties.push_back(
            {.name = "F" + std::to_string(level),
             .rule = Rule::Linear,
             .terms = {{plant.properties[last].name, 0.5}, {plant.properties[last - 1].name, 0.5}}});
    }
    EXPECT_THAT(textsOf(validate(plant)), testing::Contains(testing::HasSubstr("over 10000 terms")));
}

TEST(QualityWarnings, NameEachLikelySlip) {
    const Slips slips{
        {[](Scenario& s) { s.tanks[0].initialQuality[0].value = 87; },
         R"(tanks "T1", initial_quality.RON: the opening stock has RON 87, below its min of 88, so the tank cannot)"},
        {[](Scenario& s) { s.tanks[0].qualityEstimated = true; }, R"(tanks "T1", quality_estimated: the quality of)"},
        {[](Scenario& s) {
             s.tanks[0].initialParts.push_back({1, labSheet(91)});
         },
         R"(tanks "T1", initial_quality.RON: the tank's initial_parts stand in place of this 89, and they mix to 91)"},
        {[](Scenario& s) { s.properties[4].temperature = 212; }, R"(properties "E70", temperature: 212 is outside)"},
        {[](Scenario& s) {
             s.properties[0].margin = 0.6;
             s.grades[0].specSteps[0].specs[0].value.max = 91;
         },
         R"(grades "Regular", spec_steps.0.specs.RON.min: with the margin of 0.6 on each side, nothing is left)"},
        {[](Scenario& s) { s.grades[0].specSteps[0].specs[0].value.min = 101; },
         R"(grades "Regular", spec_steps.0.specs.RON.min: no blend can reach 101)"},
        {[](Scenario& s) {
             s.grades[1].specs.push_back({"E70", {{}, 480}});
         },
         R"(grades "Premium", specs.E70.max: a percentage)"},
    };
    for (const auto& [slip, warning] : slips) {
        Scenario plant = labPlant();
        plant.tanks[0].initial = 20;
        slip(plant);
        EXPECT_THAT(textsOf(warnings(plant)), ElementsAre(StartsWith(warning)));
    }
}

TEST(QualityWarnings, LeaveAloneWhatIsMeant) {
    const std::vector<void (*)(Scenario&)> choices{
        [](Scenario& s) { s.tanks[0].initialQuality[0].value = 70; }, // only a heel
        [](Scenario& s) {                                             // made early, for the next season
            s.tanks[0].initial = 20;
            s.tanks[0].initialQuality[0].value = 87;
            s.grades[0].specSteps[0].specs[0].value.min = 86;
        },
        [](Scenario& s) { s.grades[0].specs.clear(); }, // it has specs from its step
        [](Scenario& s) {                               // a leftover value of a derived property says nothing
            s.components[0].quality[0].values.push_back({"A", 1});
            s.grades[0].specs.push_back({"A", {400, {}}});
        },
        [](Scenario& s) { // a rich heel can lift a blend above every component
            s.tanks[0].initialQuality[0].value = 105;
            s.grades[1].specs[0].value.min = 101;
        },
    };
    for (const auto choice : choices) {
        Scenario plant = labPlant();
        choice(plant);
        EXPECT_THAT(textsOf(validate(plant)), IsEmpty());
        EXPECT_THAT(textsOf(warnings(plant)), IsEmpty());
    }
}

} // namespace
} // namespace blendwright::plant
