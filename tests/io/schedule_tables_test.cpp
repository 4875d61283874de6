#include "fixtures.h"
#include "io/report/schedule_tables.h"
#include "plant/giveaway.h"
#include "plant/inventory.h"

namespace blendwright::io::report {
namespace {

using testing::ElementsAre;

class ScheduleTables : public testing::Test {
protected:
    void SetUp() override { plant::sortRecords(schedule); }

    static std::string keysOf(const ScheduleTable& table) {
        std::string keys;
        for (const ScheduleColumn& column : table.columns) {
            keys += (keys.empty() ? "" : ",") + column.key;
        }
        return keys;
    }

    /// A figure in each row of a run's RON.
    [[nodiscard]] std::vector<double> ronFigures(std::size_t run, Audience audience, const char* key) const {
        const ScheduleTable table = qualitiesTable(scenario, schedule, audience);
        std::vector<double> figures;
        for (std::size_t r = 0; r < table.rows.size(); ++r) {
            if (table.sources[r].index == run && table.rows[r][table.columnOf("property")] == OutCell("RON")) {
                figures.push_back(std::get<double>(table.rows[r][table.columnOf(key)]));
            }
        }
        return figures;
    }

    void limitRon(const plant::Limits& limits) {
        for (plant::Grade& grade : scenario.grades) {
            grade.specs = {{"RON", limits}};
        }
    }

    plant::Scenario scenario = fixtureScenario();
    plant::Schedule schedule = readResult(fixture("result-v1.json")).result.schedule;
};

TEST_F(ScheduleTables, FilesKeepTheirColumns) {
    EXPECT_EQ(keysOf(blendsTable(scenario, schedule)),
              "blender,grade,tank,start,end,quantity,start_time,end_time,run,rate,component_cost,pinned,run_name");
    EXPECT_EQ(keysOf(deliveriesTable(scenario, schedule)),
              "order,grade,tank,start,end,quantity,start_time,end_time,rate,due,hours_late,pinned");
    EXPECT_EQ(keysOf(recipesTable(scenario, schedule)),
              "run,blender,grade,start,start_time,component,quantity,fraction,rate,run_name");
    EXPECT_EQ(keysOf(qualitiesTable(scenario, schedule)),
              "run,blender,grade,start,start_time,property,unit,value,min,max,margin,run_name");
    EXPECT_EQ(keysOf(inventoryTable(scenario, schedule)), "kind,name,hour,time,level,min,max,grade");
}

TEST_F(ScheduleTables, TheWindowGetsItsOwnColumnsAndEachRowsRecord) {
    std::ranges::reverse(schedule.blends);
    const ScheduleTable blends = blendsTable(scenario, schedule, Audience::Window);
    EXPECT_EQ(keysOf(blends), "run_name,grade,blender,tank,start,end,quantity,rate,unit_cost");
    EXPECT_EQ(blends.rows.at(0), (OutRow{1.0, "Regular", "B1", "T1", 0.0, 4.0, 40.0, 10.0, 7.5}));
    EXPECT_EQ(blends.sources.at(0).index, 1);
    EXPECT_TRUE(blends.sources.at(0).pinned);
    EXPECT_EQ(keysOf(deliveriesTable(scenario, schedule, Audience::Window)),
              "order,grade,tank,start,end,quantity,rate");
}

TEST_F(ScheduleTables, AtTheLimitMeansTheSameEverywhere) {
    const double ron = ronFigures(0, Audience::Files, "value").at(0);
    const plant::Blend& blend = schedule.blends[0];
    // How far inside the limit the value lies, and the margin that is reported.
    const std::vector<std::pair<double, double>> cases{{0.01, 0.01}, {0.002, 0}, {0, 0}, {-1e-5, 0}, {-0.002, -0.002}};
    for (const auto& [inside, margin] : cases) {
        for (const plant::Limits& limits : {plant::Limits{ron - inside, {}}, plant::Limits{{}, ron + inside}}) {
            limitRon(limits);
            for (const Audience audience : {Audience::Files, Audience::Window}) {
                EXPECT_THAT(ronFigures(0, audience, "margin"), ElementsAre(testing::DoubleNear(margin, 1e-12)))
                    << inside;
            }
            const auto inspected =
                plant::qualitiesOf(scenario, &scenario.grades.front(), blend.components, blend.start, blend.end);
            EXPECT_EQ(std::ranges::any_of(inspected, &plant::RecipeQuality::isBinding), margin == 0) << inside;
            EXPECT_EQ(std::ranges::any_of(inspected, &plant::RecipeQuality::isOffSpec), margin < 0) << inside;
        }
    }
}

TEST_F(ScheduleTables, TheWindowGetsTheWorseSideOfAQualityStep) {
    const std::vector<double> values = ronFigures(1, Audience::Files, "value");
    ASSERT_EQ(values.size(), 2);
    ASSERT_NE(values[0], values[1]);
    limitRon({50, {}});
    EXPECT_THAT(ronFigures(1, Audience::Window, "value"), ElementsAre(std::ranges::min(values)));
    limitRon({{}, 150});
    EXPECT_THAT(ronFigures(1, Audience::Window, "value"), ElementsAre(std::ranges::max(values)));
}

} // namespace
} // namespace blendwright::io::report
