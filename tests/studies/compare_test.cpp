#include "fixtures.h"
#include "studies/compare/comparison.h"
#include "studies/compare/input_changes.h"

#include <gmock/gmock.h>

namespace blendwright::studies {
namespace {

using testing::HasSubstr;

io::Path yardFile(const std::string& name) {
    return io::Path(BLENDWRIGHT_SOURCE_DIR) / "tests/ui/window/fixtures" / name;
}

plant::Scenario yardScenario() {
    return io::readScenario(yardFile("yard.json")).scenario;
}

/// The yard's schedule with High at another price, which changes its cost of 1535 by 110 a unit.
struct Priced {
    Priced(double price, std::optional<double> bound, plant::BoundScope scope = plant::BoundScope::AllSchedules)
        : scenario(yardScenario()), result(io::readResult(yardFile("yard.result.json")).result) {
        scenario.components[0].cost = price;
        result.cost = plant::verify(scenario, result.schedule).cost;
        result.bound = bound;
        result.boundScope = scope;
    }
    [[nodiscard]] Contender side() const { return {"X", scenario, result}; }

    plant::Scenario scenario;
    plant::Result result;
};

Judgement::Kind judged(const Priced& base, const Priced& other) {
    return judge(base.side(), other.side()).kind;
}

TEST(Comparison, ADifferenceIsProvedOnlyByABoundBeyondTheCheaperCost) {
    using Kind = Judgement::Kind;
    const Priced base(10, 1500);
    EXPECT_EQ(judged(base, {11, 1600}), Kind::ProvedDearer);
    EXPECT_THAT(judge(base.side(), Priced(11, 1600).side()).text, HasSubstr("at least 65 k$"));
    EXPECT_EQ(judged(base, {11, 1530}), Kind::Unproved);
    EXPECT_EQ(judged(base, {11, {}}), Kind::Unproved);
    EXPECT_EQ(judged(base, {11, 1600, plant::BoundScope::SlotModel}), Kind::Unproved);
    EXPECT_EQ(judged(base, {9, {}}), Kind::ProvedCheaper);
    EXPECT_EQ(judged(base, {9.9, 1400}), Kind::Unproved);
    EXPECT_EQ(judged(base, base), Kind::Level);
}

TEST(Comparison, AResultThatDoesNotFitItsScenarioProvesNothing) {
    Priced stale(11, 1600);
    stale.scenario.components[0].cost = 12;
    EXPECT_EQ(judged({10, 1500}, stale), Judgement::Kind::Unproved);
    stale.result.schedule.deliveries.pop_back();
    EXPECT_EQ(judged({10, 1500}, stale), Judgement::Kind::Incomparable);
}

TEST(Comparison, ChangesAreFoundWhateverTheOrderOfRows) {
    const plant::Scenario before = yardScenario();
    plant::Scenario after = before;
    after.name = "Other";
    std::ranges::reverse(after.orders);
    std::ranges::reverse(after.tanks[0].grades);
    EXPECT_TRUE(inputChanges(before, after).empty());
    after.grades[1].specs[0].value.min = 96;
    after.blenders[0].outages.push_back({2, 4});
    after.orders.pop_back();
    std::vector<std::string> lines;
    for (const InputChange& change : inputChanges(before, after)) {
        lines.push_back(change.place + "|" + change.before + "|" + change.after);
    }
    ASSERT_EQ(lines.size(), 3);
    EXPECT_EQ(lines[0], "Specs › Premium › RON › Min|95|96");
    EXPECT_EQ(lines[1], "Blender outages › B1 › Mon 1 Mar 08:00||To Mon 1 Mar 10:00");
    EXPECT_THAT(lines[2], testing::StartsWith("Orders › Barge <b>1</b>|Grade Regular"));
    EXPECT_THAT(lines[2], testing::EndsWith("|"));
}

TEST(Comparison, FiguresCoverLatenessUseAndGiveaway) {
    const Priced base(10, {});
    const auto sections = compareFigures(std::array{base.side(), base.side()});
    const auto value = [&](std::size_t section, const char* name) {
        return plant::findNamed(sections[section].figures, name)->values[1].value_or(-1);
    };
    EXPECT_DOUBLE_EQ(value(0, "Demurrage"), 10.0);
    EXPECT_DOUBLE_EQ(value(1, "Hours late in all"), 2.0);
    EXPECT_DOUBLE_EQ(value(2, "High"), 110.0);
    EXPECT_NEAR(value(3, "Regular, RON"), 2.0, 1e-12);
}

TEST(Comparison, ShowsShortOrdersTradesAndMarginsBesideAPlainPlant) {
    const Priced plain(10, {});
    plant::Scenario scenario = io::logisticsScenario();
    scenario.orders[0].price = 10;
    const plant::Result result = io::readResult(io::fixture("result-v2.json")).result;
    const auto sections = compareFigures(std::array{plain.side(), Contender("B", scenario, result)});
    const auto values = [&](ComparedSection::Kind kind, const char* name) {
        return plant::findNamed(std::ranges::find(sections, kind, &ComparedSection::kind)->figures, name)->values;
    };
    using Kind = ComparedSection::Kind;
    using testing::ElementsAre;
    EXPECT_THAT(values(Kind::Cost, "Shortfall"), ElementsAre(0.0, 240.0));
    EXPECT_THAT(values(Kind::Service, "Quantity short in all"), ElementsAre(0.0, 20.0));
    EXPECT_THAT(values(Kind::Earnings, "Margin"), ElementsAre(std::nullopt, 358.0));
    EXPECT_THAT(values(Kind::Trades, "@Spot"), ElementsAre(std::nullopt, 20.0));
    EXPECT_TRUE(sections[0].figures.at(7).isTotal);
}

TEST(Comparison, CertifiedTanksGiveAwayWhatTheyShip) {
    const plant::Scenario scenario = io::qualityScenario();
    const plant::Result result = io::readResult(io::fixture("result-v2-quality.json")).result;
    const auto sections = compareFigures(std::array{Contender("A", scenario, result)});
    const auto& figures = std::ranges::find(sections, ComparedSection::Kind::Giveaway, &ComparedSection::kind)->figures;
    EXPECT_NEAR(plant::findNamed(figures, "Premium, RON")->values[0].value_or(0), 2.5, 1e-9);
    EXPECT_NEAR(plant::findNamed(figures, "Regular, RON")->values[0].value_or(0), (10 * 0.8 + 20 * 2) / 30, 1e-9);
}

TEST(Comparison, ANewAnalysisIsAChangeOfInputs) {
    const plant::Scenario before = io::qualityScenario();
    plant::Scenario after = before;
    after.grades[0].specSteps[0].specs[0].value.min = 91;
    after.tanks[1].initialQuality[0].value = 89;
    after.tanks[1].initialParts.clear();
    EXPECT_THAT(inputChanges(before, after),
                testing::ElementsAre(InputChange{"Step specs › Regular › Tue 2 Mar 06:00 › RON › Min", "90", "91"},
                                     InputChange{"Tank quality › T2 › RON › Value", "90", "89"},
                                     InputChange{"Tank parts › T2", "2 parts", ""}));
}

TEST(Comparison, AHigherPriceRaisesTheShortfallAndYetTheMargin) {
    plant::Scenario before = io::logisticsScenario();
    before.orders[0].price = 10;
    plant::Scenario after = before;
    after.orders[1].price = 13;
    after.orders[1].atOutlet = false;
    after.blenders[1].running.reset(); // the same as no
    const plant::Result result = io::readResult(io::fixture("result-v2.json")).result;
    EXPECT_THAT(judge({"A", before, result}, {"B", after, result}).text,
                testing::AllOf(HasSubstr("B costs 20 k$ more"), HasSubstr("the margin of B is 40 k$ higher")));
    EXPECT_THAT(judge({"A", before, result}, {"B", before, result}).text, testing::Not(HasSubstr("margin")));
    EXPECT_THAT(inputChanges(before, after),
                testing::ElementsAre(InputChange{"Orders › =Ship › Price", "12", "13"},
                                     InputChange{"Orders › =Ship › At outlet", "yes", "no"}));
}

} // namespace
} // namespace blendwright::studies
