#include "io/load.h"
#include "io/schema/cells.h"
#include "scheduling/common/random.h"
#include "scheduling/diagnosis/inputs.h"
#include "scheduling/explanation/causes.h"
#include "scheduling/generator/generator.h"
#include "small_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using testing::AllOf;
using testing::HasSubstr;

plant::Scenario sampleNamed(const std::string& name) {
    return io::readScenario(io::Path(BLENDWRIGHT_SOURCE_DIR) / "samples" / (name + ".json")).scenario;
}

std::vector<plant::Reason> causesFor(const plant::Scenario& scenario, const std::vector<Edit>& edits = {},
                                     const Options& options = fixedWork(2)) {
    const plant::Result result = solve(scenario, options);
    EXPECT_FALSE(result.cost);
    return withCauses(scenario, options, result, edits, {});
}

plant::Change changeIn(const plant::Reason& reason) {
    return reason.change.value_or(plant::Change());
}

plant::Scenario withChange(plant::Scenario scenario, const plant::Change& change) {
    for (const Input& input : inputsOf(scenario)) {
        if (input.place == change.place) {
            *input.cell = change.to.value_or(plant::blank);
        }
    }
    return scenario;
}

TEST(Causes, AMistypedOrderComesFirstWithItsDate) {
    plant::Scenario week = sampleNamed("week");
    plant::findNamed(week.orders, "Tanker 1")->quantity = 950;
    const plant::Reason first = causesFor(week).at(0);
    EXPECT_THAT(first.text, AllOf(HasSubstr("quantity of Tanker 1 (due Thu 6 May 18:00) is 950 kbbl"),
                                  HasSubstr("Lowering it to 95 kbbl gives a schedule.")));
    EXPECT_EQ(plant::describe(changeIn(first).place), "orders \"Tanker 1\", quantity");
}

TEST(Causes, AMistypedAnalysisComesBeforeTheOverflowThatItCauses) {
    plant::Scenario week = sampleNamed("week");
    plant::findNamed(plant::findNamed(week.components, "Light FCC")->quality[0].values, "Benzene")->value = 8;
    const std::vector<plant::Reason> reasons = causesFor(week);
    EXPECT_EQ(plant::describe(changeIn(reasons.at(0)).place), "components \"Light FCC\", quality.0.values.Benzene");
    EXPECT_EQ(changeIn(reasons[0]).to, 0.8);
    EXPECT_THAT(reasons.back().text, HasSubstr("Light FCC overflows by Sat 8 May"));
}

// A tenth of butane's vapour pressure would cure this too, and would be more like that of the other components.
TEST(Causes, ABanThatOtherGradesLackComesFirst) {
    plant::Scenario starter = sampleNamed("starter");
    starter.grades[0].recipe.push_back({"Reformate", {{}, 0}});
    const plant::Reason first = causesFor(starter).at(0);
    EXPECT_THAT(first.text, HasSubstr("share of Reformate in Regular is 0%, while other grades have no such limit"));
    EXPECT_EQ(changeIn(first).place.field(), "recipe.Reformate.max");
}

TEST(Causes, EachConfirmedChangeHasASchedule) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].initial = 45;
    int confirmed = 0;
    for (const plant::Reason& reason : causesFor(scenario)) {
        if (changeIn(reason).confirmed) {
            ++confirmed;
            EXPECT_TRUE(solve(withChange(scenario, changeIn(reason)), fixedWork(0.2)).cost) << reason.text;
        }
    }
    EXPECT_GE(confirmed, 3);
}

/// The tank cannot deliver while it fills, which the blend plan does not know: 100 takes 5 h in and 5 h out.
plant::Scenario plantWithTooFewHours() {
    plant::Scenario scenario = smallPlant();
    scenario.horizon = 8;
    scenario.orders = {{"Only", "Regular", 100, 0, 8}};
    return scenario;
}

TEST(Causes, AChangeThatOnlyRemovesTheConflictSaysSo) {
    plant::Scenario scenario = plantWithTooFewHours();
    scenario.grades[0].specs[0].value.min = 900;
    const plant::Reason first = causesFor(scenario).at(0);
    EXPECT_EQ(changeIn(first).place.field(), "specs.RON.min");
    EXPECT_FALSE(changeIn(first).confirmed);
    EXPECT_THAT(first.text, HasSubstr("removes the proved conflict, but is not shown to give a schedule"));
}

TEST(Causes, AStopLeavesTheProofAsItIs) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].initial = 20;
    const plant::Result result = solve(scenario, fixedWork(1));
    const std::atomic<bool> stop = true;
    EXPECT_EQ(withCauses(scenario, {}, result, {}, {.stop = &stop}), result.reasons);
    EXPECT_EQ(withCauses(scenario, {}, result, {}, backend::Limit::after(0)), result.reasons);
}

Edit editOf(const std::string& text, std::function<void(plant::Scenario&)> undo) {
    return {text, {.item = text}, std::move(undo)};
}

TEST(Causes, OfSeveralEditsOnlyThoseThatMatterAreNamed) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].cost = 11;
    scenario.components[0].initial = 20;
    std::vector<Edit> edits{editOf("Cost", [](plant::Scenario& s) { s.components[0].cost = 10; }),
                            editOf("Stock", [](plant::Scenario& s) { s.components[0].initial = 200; })};
    std::vector<plant::Reason> reasons = causesFor(scenario, edits);
    EXPECT_EQ(reasons.at(0).text, "Stock. Undoing it gives a schedule.");
    EXPECT_NE(reasons.at(1).kind(), plant::ReasonKind::Edit);

    scenario.orders[0].maxRate = 0.1;
    edits.push_back(editOf("Rate", [](plant::Scenario& s) { s.orders[0].maxRate.reset(); }));
    reasons = causesFor(scenario, edits);
    EXPECT_EQ(reasons.at(0).text, "Stock. Undoing it and 1 other edit gives a schedule.");
    EXPECT_EQ(reasons.at(1).text, "Rate. Undoing it and 1 other edit gives a schedule.");
    EXPECT_NE(reasons.at(2).kind(), plant::ReasonKind::Edit);
}

TEST(Causes, WhereOnlyPinsAreInTheWayNoFigureIsBlamedUnlessEdited) {
    plant::Scenario scenario = smallPlant();
    Options options = fixedWork(0.1);
    options.start = solve(scenario, options).schedule;
    options.keepUntil = scenario.horizon;
    scenario.grades[0].specs[0].value.min = 91;
    EXPECT_EQ(causesFor(scenario, {}, options).at(0).kind(), plant::ReasonKind::Finding);
    const Edit edit = editOf("RON", [](plant::Scenario& s) { s.grades[0].specs[0].value.min = 90; });
    EXPECT_EQ(causesFor(scenario, {edit}, options).at(0).text, "RON. Undoing it gives a schedule.");
}

TEST(Causes, UnknownSaysWhatTheNearestAttemptBroke) {
    plant::Scenario scenario = plantWithTooFewHours();
    scenario.start = "2027-05-03T06:00";
    const plant::Result result = solve(scenario, fixedWork(0.05));
    ASSERT_EQ(result.status, plant::Status::Unknown);
    EXPECT_THAT(result.reasons.at(0).text, AllOf(HasSubstr("The nearest attempt broke rule R1: The delivery to Only"),
                                                 HasSubstr("Mon 3 May"), HasSubstr("2 h too late")));
    EXPECT_THAT(result.reasons[0].items, testing::Contains("Only"));
}

TEST(Causes, UnknownNamesTheEditThatBrokeTheLastSchedule) {
    plant::Scenario scenario = plantWithTooFewHours();
    Options options = fixedWork(0.05);
    scenario.horizon = 12;
    options.start = solve(scenario, options).schedule;
    scenario.horizon = 8;
    const std::vector<Edit> edits{editOf("Name", [](plant::Scenario& s) { s.name = "Old"; }),
                                  editOf("Horizon", [](plant::Scenario& s) { s.horizon = 12; })};
    EXPECT_EQ(causesFor(scenario, edits, options).at(0).text,
              "Horizon. Undoing it makes the earlier schedule valid again.");
}

/// By column, as the files' own description has them, so that a field which the diagnosis forgets is slipped too.
std::vector<std::vector<io::schema::Cell>> cellsThatMaySlip(const plant::Scenario& scenario) {
    using io::schema::Unit;
    std::vector<std::vector<io::schema::Cell>> columns;
    for (const io::schema::Table& table : io::schema::tables()) {
        for (std::size_t column = 0; column < table.columns.size(); ++column) {
            const Unit unit = table.columns[column].unit;
            std::vector<io::schema::Cell> cells;
            for (const io::schema::Row& row : io::schema::rows(scenario, table.id)) {
                const io::schema::Value value = io::schema::get(scenario, {row, column});
                if (std::holds_alternative<double>(value) && std::get<double>(value) != 0) {
                    cells.push_back({row, column});
                }
            }
            if (!cells.empty() && (unit == Unit::Quantity || unit == Unit::Rate || unit == Unit::Hours ||
                                   unit == Unit::Fraction || unit == Unit::OfProperty)) {
                columns.push_back(std::move(cells));
            }
        }
    }
    return columns;
}

TEST(Causes, ASlippedDecimalPointIsNearlyAlwaysNamedFirst) {
    constexpr std::array factors{10.0, 0.1, 10.0, 0.1, 100.0, 0.01};
    constexpr int triesForEachColumn = 3;
    Random random(1);
    int slips = 0;
    std::set<io::schema::TableId> tables;
    std::vector<std::string> misses;
    for (const plant::Scenario& valid : {sampleNamed("starter"), generate({.seed = 3, .orders = 8}).scenario,
                                         generate({.seed = 4, .orders = 8, .logistics = true}).scenario}) {
        for (const auto& cells : cellsThatMaySlip(valid)) {
            for (int tries = 0; tries < triesForEachColumn; ++tries) {
                const io::schema::Cell cell = cells[random.below(countOf(cells))];
                const double wrong = std::get<double>(io::schema::get(valid, cell)) * factors.at(random.below(6));
                plant::Scenario scenario = valid;
                io::schema::set(scenario, cell, wrong);
                if (!plant::validate(scenario).empty() || ConflictProbe(scenario, nullptr, {}).finding().isClear) {
                    continue;
                }
                const plant::Reason first = causesFor(scenario).at(0);
                ++slips;
                tables.insert(cell.row.table);
                if (io::schema::get(withChange(scenario, changeIn(first)), cell) == io::schema::Value(wrong)) {
                    misses.push_back(std::string(cell.description().key) + " of " + std::to_string(wrong) + ": " +
                                     first.text);
                }
                break;
            }
        }
    }
    EXPECT_GE(slips, 20);
    EXPECT_GE(tables.size(), 7U);
    EXPECT_LE(10 * countOf(misses), slips) << testing::PrintToString(misses);
}

} // namespace
} // namespace blendwright::scheduling
