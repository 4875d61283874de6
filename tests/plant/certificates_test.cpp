#include "plant/tank_contents.h"
#include "verified_example.h"

namespace blendwright::plant {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A check allows 1e-6 of the limit, which is about 9e-5 of an octane number.
constexpr double allowed = 5e-5;
constexpr double tooMuch = 2e-4;

/// T1 takes 40 of Regular at RON 90 from hour 0 to 4, and gives it from 5 to 9. It takes 30 of Premium at 96 from hour
/// 10 to 13, and gives that from 14 to 17. It holds 5 before, between and after.
class Certificates : public Verifier {
protected:
    /// With the heel at 81, the contents are (5·81 + 40·90) / 45 = 89 and (5·89 + 30·96) / 35 = 95.
    void certify(double heel = 81) {
        plant.certify = Certify::Tanks;
        plant.tanks[0].initialQuality = {{"RON", heel}};
    }
    void setMin(std::size_t grade, double least) { plant.grades[grade].specs = {{"RON", {least, {}}}}; }
    void addStep(std::size_t grade, double from, double least) {
        plant.grades[grade].specSteps.push_back({from, {{"RON", {least, {}}}}});
    }
    /// Regular goes straight to its order, from hour 4 to 8. Premium then meets the opening stock.
    void blendDirect() {
        certify(96);
        plant.orders[0].direct = {"B"};
        schedule.blends[0] = {"B", "Regular", "", 4, 8, {{"High", 20}, {"Low", 20}}, false, "O1"};
        schedule.deliveries.erase(schedule.deliveries.begin());
    }

    static constexpr std::size_t regular = 0, premium = 1;
};

TEST_F(Certificates, ARunNeedsItsMarginOnBothSides) {
    for (const double miss : {allowed, tooMuch}) {
        const std::set<int> expected = miss == allowed ? std::set<int>() : std::set{6};
        plant.properties[0].margin = 2 + miss;
        setMin(premium, 80);
        EXPECT_EQ(broken(), expected);
        plant.properties[0].margin = 1;
        plant.grades[regular].specs[0].value.max = 91 - miss;
        EXPECT_EQ(broken(), expected);
    }
    EXPECT_THAT(verdict.violations.at(0).text, HasSubstr("within the margin of 1 from its max"));
}

TEST_F(Certificates, AFillIsJudgedWithItsHeel) {
    certify();
    setMin(regular, 89 + allowed);
    setMin(premium, 95 + allowed);
    EXPECT_THAT(broken(), IsEmpty());
    certify();
    setMin(premium, 95 + tooMuch);
    EXPECT_THAT(broken(), ElementsAre(17));
    ASSERT_EQ(verdict.violations.size(), 2U);
    EXPECT_THAT(verdict.violations[0].blends, ElementsAre(1));
    EXPECT_THAT(verdict.violations[1].deliveries, ElementsAre(1));
}

TEST_F(Certificates, ARichHeelCarriesARunThatIsOffSpecByItself) {
    certify(99);
    setMin(regular, 91);
    EXPECT_THAT(broken(), IsEmpty());
    setMin(regular, 91);
    EXPECT_THAT(broken(), ElementsAre(6));
}

TEST_F(Certificates, RecipeLimitsStillBindTheRun) {
    certify();
    plant.grades[regular].recipe = {{"Low", {{}, 0.49}}}; // Low is only 20 / 45 of the content
    EXPECT_THAT(broken(), ElementsAre(5));
}

TEST_F(Certificates, AFillNeedsItsMarginAndALiftDoesNot) {
    for (const double miss : {allowed, tooMuch}) {
        certify();
        plant.properties[0].margin = 1;
        setMin(regular, 88 + miss);
        EXPECT_EQ(broken().size(), miss == allowed ? 0 : 1);
    }
    ASSERT_EQ(verdict.violations.size(), 1U);
    EXPECT_THAT(verdict.violations[0].deliveries, IsEmpty());
}

TEST_F(Certificates, AFillMayBeCertifiedUnderAnyLaterStepButNoEarlierOne) {
    const auto brokenWithLooseSeason = [&](double from, double to) {
        certify();
        plant.properties[0].margin = 1;
        setMin(regular, 89);
        addStep(regular, from, 88);
        addStep(regular, to, 89);
        return broken();
    };
    EXPECT_THAT(brokenWithLooseSeason(3, 4.5), IsEmpty());
    EXPECT_THAT(brokenWithLooseSeason(20, 21), IsEmpty());
    EXPECT_THAT(brokenWithLooseSeason(100, 101), IsEmpty());
    EXPECT_THAT(brokenWithLooseSeason(1, 4), IsEmpty());
    EXPECT_THAT(brokenWithLooseSeason(1, 3.999), ElementsAre(17));
}

TEST_F(Certificates, ALiftMeetsEveryStepThatItOverlaps) {
    const auto brokenWithTightSeason = [&](double from, double to, double least = 90) {
        certify();
        addStep(regular, to, 88);
        addStep(regular, from, least);
        return broken();
    };
    EXPECT_THAT(brokenWithTightSeason(1, 5), IsEmpty());
    EXPECT_THAT(brokenWithTightSeason(1, 5.001), ElementsAre(17));
    EXPECT_THAT(brokenWithTightSeason(9, 12), IsEmpty());
    EXPECT_THAT(brokenWithTightSeason(8.999, 12), ElementsAre(17));
    EXPECT_THAT(brokenWithTightSeason(6, 7, 89 + allowed), IsEmpty());
    EXPECT_THAT(brokenWithTightSeason(6, 7, 89 + tooMuch), ElementsAre(17));
    EXPECT_THAT(verdict.violations.at(0).text, HasSubstr("from hour 6"));
}

TEST_F(Certificates, AStepReplacesBothLimitsOfAProperty) {
    certify();
    setMin(regular, 95);
    plant.grades[regular].specSteps = {{2, {{"RON", {{}, 89}}}}};
    EXPECT_THAT(broken(), IsEmpty());
}

TEST_F(Certificates, OpeningStockIsLiftedOnlyIfItIsOnSpec) {
    for (const double miss : {allowed, tooMuch}) {
        certify(88 - miss);
        plant.properties[0].margin = 0.5;
        plant.tanks[0].initial = 45;
        schedule.blends.erase(schedule.blends.begin());
        EXPECT_EQ(broken(), miss == allowed ? std::set<int>() : std::set{17});
    }
}

TEST_F(Certificates, ARunAddsEachAnalysisForTheHoursThatItFlows) {
    for (const double miss : {allowed, tooMuch}) {
        certify();
        // A quarter of the run's 20 of Low has 9 less.
        plant.components[1].quality = {{0, {{"RON", 80}}}, {3, {{"RON", 71}}}, {4, {{"RON", 80}}}};
        setMin(regular, 88 + miss);
        EXPECT_EQ(broken(), miss == allowed ? std::set<int>() : std::set{17});
    }
}

TEST_F(Certificates, ADirectRunNeedsItsMarginUnderEveryStepThatItOverlaps) {
    const auto brokenWithStep = [&](double from, double least) {
        blendDirect();
        plant.properties[0].margin = 1;
        addStep(regular, from, least);
        return broken();
    };
    EXPECT_THAT(brokenWithStep(6, 89 + allowed), IsEmpty());
    EXPECT_THAT(brokenWithStep(6, 89 + tooMuch), ElementsAre(6));
    EXPECT_THAT(brokenWithStep(8, 95), IsEmpty());
    EXPECT_THAT(brokenWithStep(7.999, 95), ElementsAre(6));
}

TEST_F(Certificates, ClosingStockCountsOnlyIfItIsOnSpecAtTheHorizon) {
    const auto brokenWithStep = [&](double from, double least) {
        certify();
        plant.properties[0].margin = 0.5;
        plant.grades[premium].closingMin = 10;
        plant.orders[1].quantity = schedule.deliveries[1].quantity = 20;
        addStep(premium, from, least);
        return broken();
    };
    EXPECT_THAT(brokenWithStep(40, 95 + allowed), IsEmpty());
    EXPECT_THAT(brokenWithStep(40, 95 + tooMuch), ElementsAre(14));
    EXPECT_THAT(brokenWithStep(48, 96), ElementsAre(14));
    EXPECT_THAT(brokenWithStep(48.001, 96), IsEmpty());
}

TEST_F(Certificates, FailedStockMayStayButDoesNotCount) {
    for (const double least : {0.0, 1.0}) {
        certify();
        plant.tanks[1].initial = 30;
        plant.tanks[1].initialGrade = "Premium";
        plant.tanks[1].initialParts = {{0.25, {{"RON", 99}}}, {0.75, {{"RON", 92}}}}; // 93.75
        plant.grades[premium].closingMin = least;
        EXPECT_EQ(broken(), least == 0 ? std::set<int>() : std::set{14});
    }
}

TEST_F(Certificates, ContentsShowTheHeelTheRunAndTheResult) {
    certify();
    const BlendModel model(plant);
    const std::vector<TankContent> contents = tankContents(plant, model, schedule, 0);
    ASSERT_EQ(contents.size(), 3U);
    const TankContent& last = contents.back();
    EXPECT_EQ(last.grade, "Premium");
    EXPECT_THAT(last.deliveries, ElementsAre(1));
    EXPECT_NEAR(quantityOf(last.heel), 5, 1e-9);
    EXPECT_NEAR(model.qualities(last.heel)[0], 89, 1e-9);
    EXPECT_NEAR(model.qualities(last.run)[0], 96, 1e-9);
    EXPECT_NEAR(model.qualities(last.mixed)[0], 95, 1e-9);
}

} // namespace
} // namespace blendwright::plant
