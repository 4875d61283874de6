#pragma once

#include "minlp/model.h"

#include <atomic>
#include <cstdint>
#include <functional>
#include <optional>

namespace blendwright::minlp {

/// `Pmcr` and `Nmdt` are the algorithm of Castillo Castillo, Castro and Mahalec (2017), with piecewise McCormick or
/// normalised multiparametric disaggregation. `Auto` is a spatial branch and cut.
enum class Method { Auto, Pmcr, Nmdt };

/// The settings of the paper's loop. The defaults are those of its section 8.
struct LoopOptions {
    /// Empty: 2, 4, 8, 16, 32 for `Pmcr`; 10, 100, 1000 for `Nmdt`, which takes powers of ten only.
    std::vector<int> partitions;
    int maxIterations = std::numeric_limits<int>::max();
    int maxIterationsPerPartitionCount = std::numeric_limits<int>::max();
    std::optional<double> milpSeconds; ///< default: a sixth of the time limit (600 s of 3600)
    std::optional<double> lpSeconds;   ///< default: a sixtieth (60 s of 3600)
    double milpGap = 1e-4;
    int poolSize = 30;
    int blockSize = 100; ///< LPs solved between exchanges of bounds, when tightening
    bool operator==(const LoopOptions&) const = default;
};

/// Throws std::invalid_argument, in words fit for a user, for settings that the method cannot take.
void checkLoopOptions(const LoopOptions& loop, Method method);

struct Options {
    Method method = Method::Auto;
    double timeLimit = 60; ///< wall seconds
    double gap = 1e-4;
    int threads = 0; ///< 0: every core
    std::uint64_t seed = 1;
    double feasibilityTolerance = 1e-6; ///< on Model::violation()
    /// Empty, or a value for every variable. If it is not feasible, a local search starts from it.
    std::vector<double> start;
    /// Look only for solutions better than this objective. The bound then never passes it.
    std::optional<double> cutoff;
    LoopOptions loop;
};

enum class Status {
    Optimal,
    Feasible,
    Infeasible, ///< proved; never claimed under a cutoff, where the result is Unknown with the cutoff as its bound
    Unknown,
    Unbounded, ///< proved: there are solutions, and none is the best. The result holds none.
};

/// `Partitions`: the domains can be divided no further.
enum class StoppedBy { Gap, Time, Iterations, Partitions, User, Proof };

/// For a minimisation `lower` is the bound and `upper` the best objective; for a maximisation, the other way round.
struct TracePoint {
    double seconds = 0;
    std::optional<double> lower;
    std::optional<double> upper;
};

/// One pass of the paper's loop.
struct Iteration {
    std::string action; ///< what came before this pass: "start", "tighten" or "partition"
    int partitions = 0;
    int binaries = 0; ///< in the relaxation PR
    std::optional<double> lower;
    std::optional<double> upper;
    double seconds = 0;
};

/// The objective and the bound are in the model's own sense.
struct Result {
    Status status = Status::Unknown;
    std::optional<StoppedBy> stoppedBy; ///< absent while the solve goes on
    std::optional<double> objective;    ///< present exactly when there is a solution
    std::optional<double> bound;
    std::vector<double> values;
    double seconds = 0;
    std::vector<TracePoint> trace;
    std::vector<Iteration> iterations;
    /// Where there is no bound: the names of the variables in products for which no finite range was found.
    /// Of an unbounded model: those that can move without end.
    std::vector<std::string> unboundedVariables;

    [[nodiscard]] std::optional<double> gap() const;
};

/// The distance from an objective to a bound as a fraction of the bound, whatever their signs; 0 under 1e-6.
double relativeGap(double objective, double bound);

struct Observer {
    /// Called at each better solution or bound and after each iteration, one call at a time, from any thread.
    std::function<void(const Result&)> improved;
    /// A further test that a feasible point must pass to count as a solution. Called one call at a time.
    std::function<bool(std::span<const double>)> accept;
    /// Set it, from any thread or a signal handler, to end the solve with the best so far.
    const std::atomic<bool>* stop = nullptr;
};

/// Throws std::invalid_argument for options that make no sense.
Result solve(const Model& model, const Options& options = {}, const Observer& observer = {});

} // namespace blendwright::minlp
