#pragma once

#include "io/files.h"
#include "os/child.h"

namespace blendwright::cli {

/// A job array, followed through sbatch, squeue and scancel.
class SlurmJob {
public:
    struct Request {
        io::Path script;
        io::Path log;    ///< for what sbatch complains of
        io::Path folder; ///< for the tasks' messages and the commands' answers; its name is the job's
        std::size_t tasks = 0;
        int cores = 1;
        double minutes = 0;
    };

    /// Submits it. Throws UsageError if there is no sbatch.
    explicit SlurmJob(Request request);

    /// Empty until Slurm has given one.
    const std::string& id();
    /// Whether tasks are waiting or running, as far as is known. Call it often; it seldom asks Slurm.
    bool isActive();
    /// Once it is not active: whether it may be, since sbatch failed and squeue gave no answer.
    [[nodiscard]] bool isInDoubt() const { return inDoubt_; }
    /// What sbatch said if it ended in failure with no job; otherwise empty.
    std::string refusal();
    /// The last thing that Slurm said of a task, such as that its time was up.
    [[nodiscard]] std::string lastMessageOf(std::size_t task) const;
    /// Returns the cause of a failure, or nothing.
    std::string cancel();

private:
    struct Answer {
        bool succeeded = false;
        std::string output;
        std::string complaint;
    };
    [[nodiscard]] Answer ask(const std::vector<std::string>& command) const;

    Request request_;
    std::optional<os::Child> sbatch_;
    std::string id_;
    std::vector<std::string> cluster_; ///< the option that names it, if the job went to another than the usual one
    bool listed_ = false;
    bool inDoubt_ = false;
    double nextQuestionAt_ = 0;
};

} // namespace blendwright::cli
