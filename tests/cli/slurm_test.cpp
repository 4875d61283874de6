#include "terminal.h"

namespace blendwright::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// Shell scripts stand in for Slurm's commands. tests/extra/slurm uses the real ones.
class SlurmSweep : public Terminal {
protected:
    SlurmSweep() {
        write("cases.csv", "case,table,item,field,value\n"
                           "dear 'alkylate'; $(x),components,Alkylate,cost,+10%\n"
                           "no recipe,grades,Premium,specs.AKI.min,120\n");
        mock("scancel", "echo \"$@\" >cancelled");
        mock("squeue", "");
        sbatchDoes("task 0; task 1");
    }

    void mock(const std::string& name, const std::string& body) const {
        write(name, "#!/bin/sh\n" + body + "\n");
        std::filesystem::permissions(folder / name, std::filesystem::perms::owner_all);
    }

    /// In `body`, `task N` runs a task, and `$run` is the folder that the tasks write in.
    void sbatchDoes(const std::string& body) const {
        mock("sbatch", "echo \"$@\" >asked\nfor script; do :; done\nrun=${script%/*}\ncp \"$script\" job.sh\n"
                       "task() { SLURM_ARRAY_TASK_ID=$1 sh job.sh; }\necho 4711\n" +
                           body);
    }

    /// Returns once the job is in the queue, where it stays.
    std::unique_ptr<os::Child> queue() {
        sbatchDoes("while kill -0 $PPID; do sleep 0.05; done");
        write("stderr", "");
        auto child = launch(sweep, onPath);
        EXPECT_TRUE(waitForText(*child, "stderr", "Submitted Slurm job 4711"));
        return child;
    }

    void killWithItsJobQueued() {
        const auto child = queue();
        child->kill();
        child->wait();
        write("old.sh", file("job.sh"));
    }

    [[nodiscard]] std::string summary() const { return file("out/summary.csv"); }

    /// The reason is in the terminal, and in the summary's last column.
    void expectFailure(const std::string& why) {
        EXPECT_EQ(run(sweep + "--disk-wait 0", onPath), 5);
        EXPECT_THAT(err, HasSubstr(why));
        const std::string text = summary();
        EXPECT_THAT(text, HasSubstr("\nno recipe,error,,,,"));
        EXPECT_NE(text.find(why, text.find("\nno recipe")), text.rfind(why)) << "in note and why_no_result: " << text;
        EXPECT_FALSE(exists("out/no recipe.json"));
    }

    const std::string onPath = "PATH=.:$PATH exec";
    const std::string sweep = "sweep plant.json cases.csv -o out --slurm" + quickly;
    const std::string dear = "out/dear 'alkylate'; $(x).json";
    const std::string oldTasks = "SLURM_ARRAY_TASK_ID=0 sh old.sh; SLURM_ARRAY_TASK_ID=1 sh old.sh; ";
};

TEST_F(SlurmSweep, HasOneTaskForEachCaseAndShowsTheJob) {
    ASSERT_EQ(run(sweep + "--quiet", onPath), 0) << err;
    EXPECT_THAT(err, HasSubstr("Slurm job 4711"));
    EXPECT_THAT(file("asked"), AllOf(HasSubstr("--array=0-1"), HasSubstr("--time="), HasSubstr("--cpus-per-task=1")));
    EXPECT_THAT(summary(), AllOf(HasSubstr("$(x)\",optimal,"), HasSubstr("no recipe,infeasible,")));
    EXPECT_FALSE(exists("cancelled"));
    EXPECT_EQ(run(sweep + "--seed 2", "PATH=/nowhere exec"), 2);
    EXPECT_THAT(err, HasSubstr("needs Slurm's sbatch"));
}

TEST_F(SlurmSweep, TakesNothingFromTheJobOfOtherInputs) {
    // The old job's tasks come before the new sweep, or in the middle of it.
    for (const bool early : {true, false}) {
        std::filesystem::remove_all(folder / "out");
        killWithItsJobQueued();
        ASSERT_EQ(run("--version", (early ? oldTasks : "") + "exec"), 0);
        const std::string before = file("cases.csv");
        edit("cases.csv", "+10%", "+50%");
        edit("cases.csv", "120", "91");
        sbatchDoes(oldTasks + "sleep 0.5; task 0; task 1");
        ASSERT_EQ(run(sweep, onPath), 0) << err;
        EXPECT_THAT(err, HasSubstr("job 4711 of an earlier sweep may still be running"));
        EXPECT_THAT(summary(), Not(HasSubstr("infeasible")));
        EXPECT_EQ(run("check out/scenarios/dear* out/dear*"), 0) << out;
        write("cases.csv", before);
    }
}

TEST_F(SlurmSweep, ResumesFromWhatAKilledSweepsJobSolved) {
    killWithItsJobQueued();
    ASSERT_EQ(run(sweep, oldTasks + onPath), 0) << err;
    EXPECT_THAT(err, HasSubstr("2 cases are already done"));
}

TEST_F(SlurmSweep, RefusesAScheduleThatDoesNotFitItsCase) {
    ASSERT_EQ(run("solve plant.json -o other.json" + quickly), 0);
    sbatchDoes("for case in \"$run\"/*.scenario.json; do cp other.json \"${case%.scenario.json}.json\"; done");
    expectFailure("its result does not fit the case: R");
    EXPECT_THAT(err, HasSubstr("$(x): its result does not fit the case: cost:"));
    EXPECT_FALSE(exists(dear));
}

TEST_F(SlurmSweep, SaysWhyACaseHasNoResult) {
    mock("sbatch", "echo 'sbatch: error: invalid partition' >&2; exit 1");
    expectFailure("Slurm did not take the job: sbatch: error: invalid partition");
    sbatchDoes("");
    expectFailure("its Slurm task never started");
    sbatchDoes(": >'out/logs/no recipe.log'; echo 'CANCELLED DUE TO TIME LIMIT' >\"$run/task-1.txt\"");
    expectFailure("or its node failed (CANCELLED DUE TO TIME LIMIT)");
    sbatchDoes("rm \"$run\"/*.scenario.json; task 1");
    expectFailure("the solver ended early, with code 2: error: ");
}

TEST_F(SlurmSweep, WaitsForASlowDisk) {
    // The results come only once the sweep has seen the job end, and at first only in part.
    sbatchDoes("task 0; task 1");
    edit("sbatch", "cp \"$script\" job.sh",
         "mkdir late; sed \"s|'-o' '$run|'-o' 'late|\" \"$script\" >job.sh; ln -s \"$run\" run");
    const auto child = launch(sweep, onPath);
    ASSERT_TRUE(waitForText(*child, "stderr", "waiting up to 75 s"));
    for (const bool whole : {false, true}) {
        for (const auto& entry : std::filesystem::directory_iterator(folder / "late")) {
            io::writeFile(folder / "run" / entry.path().filename(),
                          io::readFile(entry.path()).substr(0, whole ? std::string::npos : 20));
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(whole ? 0 : 500));
    }
    EXPECT_EQ(finish(*child), 0) << err;
    EXPECT_THAT(summary(), HasSubstr("no recipe,infeasible,"));
}

TEST_F(SlurmSweep, FollowsAJobThatOutlivesSbatch) {
    sbatchDoes("exit 1");
    mock("squeue", "echo 4711_0; touch listed");
    const auto child = launch(sweep + "--disk-wait 0", onPath);
    ASSERT_TRUE(waitForText(*child, "listed", ""));
    os::Child({"sh", "-c", "for n in 0 1; do SLURM_ARRAY_TASK_ID=$n sh \"$0\"; done", folder / "job.sh"}, "/dev/null")
        .wait();
    EXPECT_EQ(finish(*child), 0) << err;
}

TEST_F(SlurmSweep, CancelsAJobThatItHasLostTrackOf) {
    sbatchDoes("exit 1");
    mock("squeue", "echo 'squeue: error: Unable to contact slurm controller' >&2; exit 1");
    expectFailure("never started");
    EXPECT_EQ(file("cancelled"), "4711\n");
}

TEST_F(SlurmSweep, StoppingCancelsTheJobOrSaysThatItCouldNot) {
    const auto stop = [this] {
        const auto child = queue();
        child->askToStop();
        EXPECT_EQ(finish(*child), 4);
    };
    stop();
    EXPECT_EQ(file("cancelled"), "4711\n");
    EXPECT_THAT(err, HasSubstr("Cancelled Slurm job 4711"));
    for (const std::string code : {"1", "0"}) {
        mock("scancel", "echo 'scancel: error: Access denied' >&2; exit " + code);
        stop();
        EXPECT_THAT(err, AllOf(HasSubstr("job 4711 could not be cancelled"), HasSubstr("Access denied"),
                               Not(HasSubstr("Cancelled"))));
    }
}

TEST_F(SlurmSweep, TheUsersSettingsWin) {
    ASSERT_EQ(run(sweep, "SBATCH_TIMELIMIT=9 SBATCH_JOB_NAME=mine SBATCH_OUTPUT=o SBATCH_ARRAY_INX=0-1%1 "
                         "SBATCH_CPUS_PER_GPU=2 " +
                             onPath),
              0)
        << err;
    EXPECT_THAT(file("asked"), testing::StartsWith("--wait --parsable /"));
}

} // namespace
} // namespace blendwright::cli
