#include "fixtures.h"
#include "io/schema/cells.h"
#include "studies/compare/edits.h"
#include "studies/compare/input_changes.h"

namespace blendwright::studies {
namespace {

TEST(Edits, EachHasItsWordsAndItsCell) {
    const plant::Scenario earlier = io::fixtureScenario();
    plant::Scenario now = earlier;
    plant::Named<double>& analysis = now.components[1].quality[0].values[0];
    analysis.value = 7;
    const std::vector<plant::Edit> edits = editsSince(earlier, now);
    ASSERT_EQ(edits.size(), 1U);
    EXPECT_THAT(edits[0].text, testing::EndsWith(" to 7"));
    EXPECT_EQ(edits[0].place,
              (plant::Place{"components", 1, now.components[1].name, {"quality", "0", "values", analysis.name}}));
}

TEST(Edits, CanBeUndoneInAnyOrder) {
    const plant::Scenario earlier = io::logisticsScenario();
    plant::Scenario now = earlier;
    now.orders.erase(now.orders.begin());
    now.orders.back().quantity *= 10;
    now.orders.insert(now.orders.begin(), {"New", now.grades[0].name, 5, 0, 10});
    now.tanks[0].outages.insert(now.tanks[0].outages.begin(), {0.25, 0.5});
    now.grades[0].specs.erase(now.grades[0].specs.begin());
    now.horizon += 1;
    const std::vector<plant::Edit> edits = editsSince(earlier, now);
    ASSERT_EQ(edits.size(), 6U);
    std::vector<std::size_t> turns{0, 1, 2, 3, 4, 5};
    for (int round = 0; round < 12; ++round) {
        std::rotate(turns.begin(), turns.begin() + 1, turns.end());
        std::swap(turns[0], turns[round % turns.size()]);
        plant::Scenario undone = now;
        for (std::size_t done = 0; done < turns.size(); ++done) {
            edits[turns[done]].undo(undone);
            EXPECT_EQ(inputChanges(earlier, undone).size(), edits.size() - done - 1);
        }
    }
}

TEST(Edits, ThereAreNoneAcrossARoll) {
    plant::Scenario now = io::fixtureScenario();
    now.start = "2027-03-02T06:00";
    EXPECT_TRUE(editsSince(io::fixtureScenario(), now).empty());
}

} // namespace
} // namespace blendwright::studies
