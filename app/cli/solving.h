#pragma once

#include "cli/inputs.h"
#include "cli/loop_settings.h"
#include "cli/slot_settings.h"
#include "plant/edit.h"
#include "scheduling/methods/solve.h"

namespace blendwright::cli {

/// The options of `solve` that steer the solver.
struct SolveSettings {
    double timeLimit = scheduling::Options().timeLimit;
    double gap = scheduling::Options().gap;
    int threads = 0;
    std::uint64_t seed = scheduling::Options().seed;
    std::string method = "auto";
    std::optional<double> workLimit;
    std::string start;
    std::optional<double> keepUntil;
    std::optional<double> firmUntil;
    bool tidy = false;
    bool stopOnStall = false;
    std::optional<double> stallTime;
    bool noSearch = false;
    SlotSettings slotModel;
    LoopSettings loop;

    Options options();
    /// Reads the start, if there is one.
    [[nodiscard]] scheduling::Options resolve(const Inputs& inputs) const;
};

struct Display {
    bool quiet = false;
    bool events = false; ///< a line of JSON on standard output at each improvement
};

struct Outcome {
    plant::Result result;
    std::string fault; ///< what went wrong inside the solver; the result is then the best schedule before it
};

/// Solves until the time limit, counted from the start of the process, or until a signal. It shows the progress,
/// and comes back on time with the best so far even if the solver does not. With no schedule, it looks for
/// the causes, first among `edits`.
Outcome supervise(const plant::Scenario& scenario, scheduling::Options options, Display display,
                  const std::vector<plant::Edit>& edits);

void printEvent(const io::Event& event);
Exit exitCodeOf(plant::Status status);

} // namespace blendwright::cli
