#pragma once

#include "backend/limit.h"
#include "scheduling/common/options.h"

namespace blendwright::scheduling {

/// Short searches that show a changed scenario to have a schedule, with the start and the pins of a solve.
class TrialSearch {
public:
    /// `work` is for all the searches together.
    TrialSearch(const Options& options, double work, const backend::Limit& limit);

    /// Whether the verifier has passed a schedule of it. Once the work is done, only known schedules are tried.
    bool findsSchedule(const plant::Scenario& trial);

private:
    Options options_;
    double leastWork_; ///< that is worth a search
    double workLeft_;
    backend::Limit limit_;
};

/// How a reason ends that offers a change, after "Lowering it to 95".
std::string outcomeOfChange(bool confirmed);

} // namespace blendwright::scheduling
