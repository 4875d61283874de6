#include "example.h"
#include "plant/far_times.h"

#include <gmock/gmock.h>

namespace blendwright::plant {
namespace {

std::vector<std::string> farFields(const Scenario& plant) {
    std::vector<std::string> fields;
    for (const Problem& problem : farTimes(plant)) {
        fields.push_back(problem.place.table + ' ' + problem.place.field());
        EXPECT_THAT(warnings(plant), testing::Contains(problem));
    }
    return fields;
}

TEST(FarTimes, AWrongYearIsAWarningAndNoError) {
    constexpr double year = 8760;
    Scenario plant = examplePlant();
    plant.orders[0].due = -year;
    plant.components[0].supply = {{0, 1}, {year, 2}};
    plant.blenders[0].outages = {{1, 1 + year}};
    plant.tanks[0].outages = {{-year, 8 - year}};
    EXPECT_THAT(validate(plant), testing::IsEmpty());
    EXPECT_THAT(farFields(plant), testing::ElementsAre("components supply.1.from", "blenders outages.0.to",
                                                       "tanks outages.0.from", "orders due"));
    EXPECT_THAT(farTimes(plant).back().cause, testing::HasSubstr("365 days before the start"));
}

TEST(FarTimes, AnOverdueOrderAndALongOutageAreOrdinary) {
    Scenario plant = examplePlant();
    plant.orders[0].due = -200;
    plant.tanks[0].outages = {{-3000, 3000}};
    EXPECT_THAT(farFields(plant), testing::IsEmpty());
    plant.orders[0].due = blank;
    EXPECT_THAT(farFields(plant), testing::IsEmpty());
}

} // namespace
} // namespace blendwright::plant
