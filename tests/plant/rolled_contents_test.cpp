// Random schedules whose specs are drawn tight round what the tanks hold, so that any error in a content shows.
#include "plant/roll_forward.h"
#include "plant/tank_contents.h"
#include "plant/validation.h"
#include "plant/verifier.h"

#include <gmock/gmock.h>

#include <random>

namespace blendwright::plant {
namespace {

class TightPlant {
public:
    explicit TightPlant(unsigned seed) : random_(seed) {
        plant = {.name = "Tight", .horizon = 60, .basis = chance() ? Basis::Mass : Basis::Volume, .density = "SG"};
        plant.certify = Certify::Tanks;
        plant.properties = {{.name = "RON", .rule = Rule::Rt70, .margin = 0.2},
                            {.name = "MON", .rule = Rule::Rt70},
                            {.name = "Olefins"},
                            {.name = "SG"},
                            {.name = "RVP", .rule = Rule::Power, .exponent = 1.25},
                            {.name = "Sulfur", .rule = Rule::Weight},
                            {.name = "IBP", .rule = Rule::Boiling, .percent = 0},
                            {.name = "T50", .rule = Rule::Boiling, .percent = 50},
                            {.name = "FBP", .rule = Rule::Boiling, .percent = 100},
                            {.name = "E90", .rule = Rule::Evaporated, .temperature = 90},
                            {.name = "Index", .rule = Rule::Linear, .terms = {{"RVP", 10}, {"E90", 7}, {"T50", 1}}}};
        plant.rt70 = Rt70{"RON", "MON", "Olefins", "Olefins", rt70Presets().front().coefficients};
        for (const char* name : {"A", "B", "C"}) {
            plant.components.push_back({.name = name,
                                        .cost = 1,
                                        .initial = 500,
                                        .max = 500,
                                        .quality = {{0, analysis()}, {between(1, 59), analysis()}}});
        }
        for (const std::string name : {"1", "2"}) {
            addLine(name);
        }
        for (std::size_t t = 0; t < plant.tanks.size(); ++t) {
            tightenSpecs(t);
        }
    }

    double between(double low, double high) { return std::uniform_real_distribution(low, high)(random_); }
    bool chance() { return between(0, 1) < 0.5; }

    Scenario plant;
    Schedule schedule;

private:
    std::vector<Named<double>> analysis() {
        return {{"RON", between(85, 100)}, {"MON", between(75, 90)},  {"Olefins", between(0, 35)},
                {"SG", between(0.6, 0.9)}, {"RVP", between(2, 30)},   {"Sulfur", between(0, 40)},
                {"IBP", between(0, 50)},   {"T50", between(60, 130)}, {"FBP", between(140, 220)}};
    }

    /// A grade, a blender and a tank of one name, which is filled and drawn in turn.
    void addLine(const std::string& name) {
        plant.grades.push_back({name});
        plant.blenders.push_back({.name = name, .maxRate = 100, .grades = {{name, {}}}});
        double level = chance() ? between(1, 30) : 0;
        plant.tanks.push_back({.name = name,
                               .initial = level,
                               .max = 400,
                               .initialGrade = name,
                               .grades = {name},
                               .maxDeliveryRate = 400,
                               .initialQuality = analysis()});
        if (chance()) {
            plant.tanks.back().initialParts = {{0.3, analysis()}, {0.7, analysis()}};
        }
        for (int turn = 0; turn < 5; ++turn) {
            const double start = 12 * turn + between(0, 1);
            const double filled = start + between(2, 6);
            schedule.blends.push_back(
                {name, name, name, start, filled, {{"A", between(0, 9)}, {"B", between(1, 9)}, {"C", between(0, 9)}}});
            level += schedule.blends.back().quantity();
            const double lifted = level * (chance() ? between(0.1, 0.999) : (chance() ? 0.999 : 1));
            plant.orders.push_back({name + "-" + std::to_string(turn), name, lifted, {}, 60});
            schedule.deliveries.push_back({plant.orders.back().name, name, filled + 1, filled + 4, lifted});
            level -= lifted;
        }
    }

    /// Each fill gets a season of its own, which begins during the fill or between it and the delivery.
    void tightenSpecs(std::size_t tank) {
        const BlendModel model(plant);
        std::vector<SpecStep> steps;
        for (const TankContent& content : tankContents(plant, model, schedule, tank)) {
            if (!content.blend) {
                continue;
            }
            steps.push_back({content.from + between(-2, 1)});
            const std::vector<double> values = model.qualities(content.mixed);
            for (std::size_t p = 0; p < values.size(); ++p) {
                if (const Property& property = plant.properties[p]; !property.endsCurve()) {
                    const double margin = property.margin.value_or(0);
                    steps.back().specs.push_back({property.name, {values[p] - margin, values[p] + margin}});
                }
            }
        }
        plant.grades[tank].specSteps = steps;
    }

    std::mt19937 random_;
};

TEST(RolledContents, TheRestStaysValidRollAfterRoll) {
    std::size_t mostParts = 0;
    for (unsigned seed = 0; seed < 100; ++seed) {
        TightPlant drawn(seed);
        Rolled rolled{drawn.plant, drawn.schedule};
        for (int roll = 0; roll < 4; ++roll) {
            SCOPED_TRACE(testing::Message() << "seed " << seed << ", after " << roll << " rolls");
            for (const Problem& problem : validate(rolled.scenario)) {
                FAIL() << describe(problem);
            }
            for (const Violation& violation : verify(rolled.scenario, rolled.rest).violations) {
                FAIL() << violation.text;
            }
            mostParts = std::max(mostParts, rolled.scenario.tanks[0].initialParts.size());
            const std::vector<Blend>& blends = rolled.rest.blends;
            const double edge = blends.empty() ? 0 : blends[0].end + (drawn.chance() ? 0 : -5e-4);
            const double hour = edge > 0 && drawn.chance() ? edge : drawn.between(0, 0.6) * rolled.scenario.horizon;
            rolled = rollForward(rolled.scenario, rolled.rest, hour);
        }
    }
    EXPECT_GT(mostParts, 5);
    EXPECT_LE(mostParts, 8); // two opening parts, and two steps of three components
}

} // namespace
} // namespace blendwright::plant
