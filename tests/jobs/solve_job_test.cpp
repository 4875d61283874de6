#include "../support/fixtures.h"
#include "jobs/solve_job.h"
#include "plant/verifier.h"

#include <QCoreApplication>

namespace blendwright::jobs {
namespace {

/// The window's side of a solve, with no window, so that it is quick to build under a sanitizer.
class SolveJobs : public testing::Test {
protected:
    SolveJobs() { qputenv("BLENDWRIGHT_CLI", BLENDWRIGHT_CLI); }

    void await(const SolveJob& job) {
        QEventLoop loop;
        QObject::connect(&job, &SolveJob::finished, &loop, [&](const plant::Result& last, const QString& cause) {
            result = last;
            failure = cause.toStdString();
            loop.quit();
        });
        loop.exec();
    }

    int argumentCount = 0;
    QCoreApplication application{argumentCount, nullptr};
    SolveRequest endless{.scenario = std::make_shared<const plant::Scenario>(
                             io::readScenario(BLENDWRIGHT_SOURCE_DIR "/samples/week.json").scenario),
                         .options = {"--threads=2", "--gap=0", "--time-limit=1000"}};
    plant::Result result;
    std::string failure;
};

TEST_F(SolveJobs, StopKeepsTheBestWhileAnotherJobIsDropped) {
    SolveJob job(endless);
    auto other = std::make_unique<SolveJob>(endless);
    QObject::connect(&job, &SolveJob::improved, [&](const plant::Result& best) {
        if (best.cost) {
            other.reset();
            job.stop();
        }
    });
    await(job);
    EXPECT_EQ(failure, "");
    EXPECT_EQ(result.stoppedBy, plant::StoppedBy::User);
    EXPECT_TRUE(plant::verify(*endless.scenario, result.schedule).valid());
}

TEST_F(SolveJobs, AFailureLeavesOutTheScenariosWarnings) {
    plant::Scenario doubtful = *endless.scenario;
    doubtful.grades[0].specs.clear();
    endless.scenario = std::make_shared<const plant::Scenario>(doubtful);
    endless.options = {"--start=/no/such/start.json"};
    const SolveJob job(endless);
    await(job);
    EXPECT_THAT(failure, testing::StartsWith("error: /no/such/start.json"));
}

TEST_F(SolveJobs, AFrozenSolverIsEndedAfterItsTime) {
    const io::Scratch folder;
    io::writeFile(folder / "solver", "#!/bin/sh\nkill -STOP $$\n");
    std::filesystem::permissions(folder / "solver", std::filesystem::perms::owner_all);
    qputenv("BLENDWRIGHT_CLI", (folder / "solver").c_str());
    endless.mostSeconds = 0.3;
    const SolveJob job(endless);
    await(job);
    EXPECT_THAT(failure, testing::HasSubstr("time limit"));
}

} // namespace
} // namespace blendwright::jobs
