#include "terminal.h"

namespace blendwright::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class SweepRun : public Terminal {
protected:
    SweepRun() {
        write("cases.csv", "case,table,item,field,value\n"
                           "dear 'alkylate'; $(x),components,Alkylate,cost,+10%\n"
                           "../no recipe,grades,Premium,specs.AKI.min,120\n");
    }
    const std::string sweep = "sweep plant.json cases.csv -o out" + quickly;
    const std::string dear = "out/dear 'alkylate'; $(x).json";
};

TEST_F(SweepRun, OneBadCaseDoesNotStopTheRest) {
    edit("cases.csv", "value\n", "value\nslip,components,Alkylat,cost,1\n");
    EXPECT_EQ(run(sweep), 2);
    EXPECT_THAT(err, HasSubstr("cases.csv, row 2, column C \"item\": unknown component"));
    EXPECT_THAT(file("out/summary.csv"), AllOf(HasSubstr("case,status,cost,bound,gap,"), HasSubstr("\nslip,error,,,,"),
                                               HasSubstr("$(x)\",optimal,"), HasSubstr("\n../no recipe,infeasible,,")));
    EXPECT_EQ(result("out/_._no recipe.json").status, plant::Status::Infeasible);
    EXPECT_EQ(run("check out/scenarios/dear* out/dear*"), 0);
}

TEST_F(SweepRun, ResumesButSolvesAgainWhatChanged) {
    ASSERT_EQ(run(sweep), 0) << err;
    const std::string first = file(dear);
    std::filesystem::remove(folder / "out/_._no recipe.json");
    ASSERT_EQ(run(sweep), 0);
    EXPECT_THAT(err, AllOf(HasSubstr("1 case is already done"), HasSubstr("no recipe: infeasible")));
    EXPECT_EQ(file(dear), first);
    edit("cases.csv", "+10%", "+20%");
    ASSERT_EQ(run(sweep), 0);
    EXPECT_NE(result(dear).cost, io::resultFromJson(first, "").cost);
    ASSERT_EQ(run(sweep + "--seed 2"), 0);
    EXPECT_THAT(err, testing::Not(HasSubstr("already done")));
}

TEST_F(SweepRun, AStoppedCaseStaysPending) {
    write("cases.csv", "case,table,item,field,value\nlong,,,,\n");
    const auto child = launch("sweep" + endless + "cases.csv -o out");
    ASSERT_TRUE(waitForText(*child, "out/logs/long.log", ""));
    child->askToStop();
    EXPECT_EQ(finish(*child), 4);
    EXPECT_THAT(file("out/summary.csv"), AllOf(HasSubstr(",file,note,why_no_result"), HasSubstr("\nlong,pending,"),
                                               HasSubstr(",the sweep was stopped before")));
}

TEST_F(SweepRun, ResumesOnlyFromResultsThatItCollectedForTheSameCase) {
    ASSERT_EQ(run(sweep), 0) << err;
    const plant::Result own = result(dear);
    plant::Result otherBound = own;
    otherBound.bound = own.cost->total();
    // Neither of these could be told from a true one by the verifier.
    for (const std::string& planted : {file("out/_._no recipe.json"), io::resultToJson(otherBound)}) {
        write(dear, planted);
        ASSERT_EQ(run(sweep), 0) << err;
        EXPECT_THAT(err, HasSubstr("1 case is already done"));
        EXPECT_NE(file(dear), planted);
        EXPECT_TRUE(result(dear).cost);
    }
}

TEST_F(SweepRun, AFolderTakesOneSweepAtATime) {
    write("long.csv", "case,table,item,field,value\nlong,,,,\n");
    const auto first = launch("sweep" + endless + "long.csv -o out");
    ASSERT_TRUE(waitForText(*first, "out/logs/long.log", ""));
    EXPECT_EQ(run(sweep), 2);
    EXPECT_THAT(err, HasSubstr("another sweep is at work in"));
    EXPECT_THAT(file("out/summary.csv"), HasSubstr("\nlong,pending,"));
    first->kill();
    first->wait();
    EXPECT_EQ(run(sweep), 0) << err;
}

} // namespace
} // namespace blendwright::cli
