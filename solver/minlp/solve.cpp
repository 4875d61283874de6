#include "minlp/solve.h"

#include "minlp/local/local_search.h"
#include "minlp/paper/loop.h"
#include "minlp/tree/search.h"
#include "minlp/unbounded.h"
#include "os/process.h"

#include <stdexcept>

namespace blendwright::minlp {

namespace {

void require(bool holds, const char* rule) {
    if (!holds) {
        throw std::invalid_argument(rule);
    }
}

bool isPowerOfTen(int number) {
    while (number > 1 && number % 10 == 0) {
        number /= 10;
    }
    return number == 1;
}

void checkOptions(const Model& model, const Options& options) {
    require(options.timeLimit >= 0 && options.gap >= 0 && options.threads >= 0,
            "the time limit, the gap and the number of threads cannot be negative");
    require(options.start.empty() || options.start.size() == model.variables.size(),
            "a start needs a value for every variable");
    checkLoopOptions(options.loop, options.method);
}

Result unboundedResult(const Model& model, std::span<const int> moved, double seconds) {
    Result result{.status = Status::Unbounded, .stoppedBy = StoppedBy::Proof, .seconds = seconds};
    for (const int j : moved) {
        result.unboundedVariables.push_back(model.variables[j].name);
    }
    return result;
}

} // namespace

void checkLoopOptions(const LoopOptions& loop, Method method) {
    require(loop.milpSeconds.value_or(1) > 0 && loop.lpSeconds.value_or(1) > 0, "time limits must be positive");
    require(loop.milpGap >= 0, "a gap cannot be negative");
    require(std::min({loop.maxIterations, loop.maxIterationsPerPartitionCount, loop.poolSize, loop.blockSize}) >= 1,
            "iteration limits, the pool size and the block size must be at least 1");
    require(std::ranges::adjacent_find(loop.partitions, std::greater_equal()) == loop.partitions.end() &&
                (loop.partitions.empty() || loop.partitions[0] >= 1),
            "the numbers of partitions must be positive and rising");
    require(method != Method::Nmdt || std::ranges::all_of(loop.partitions, isPowerOfTen),
            "the numbers of partitions for nmdt must be powers of ten");
    require(loop.partitions.empty() || loop.partitions.back() <= (method == Method::Nmdt ? 10000 : 1000),
            "pmcr takes at most 1000 partitions, and nmdt 10000");
}

Result solve(const Model& model, const Options& options, const Observer& observer) {
    checkOptions(model, options);
    Options settled = options;
    settled.threads = options.threads > 0 ? options.threads : os::availableCores();
    Progress progress(model, settled, observer);
    const bool needsRepair = !options.start.empty() && !progress.offer(options.start);
    if (const std::optional<StoppedBy> reason = progress.mustStop()) {
        return progress.finish(*reason);
    }
    const LiftedModel lifted = lift(model);
    if (!observer.accept) { // which might refuse the points along a ray
        if (const std::vector<int> moved = proveUnbounded(model, lifted, progress); !moved.empty()) {
            return unboundedResult(model, moved, progress.finish(StoppedBy::Proof).seconds);
        }
    }
    if (needsRepair && !progress.limit().reached()) {
        LocalSearch(model, lifted, progress)
            .run(options.start, LocalSolver::Ipopt, progress.limit().within(options.timeLimit / 6));
    }
    return progress.finish(options.method == Method::Auto ? runTreeSearch(model, lifted, settled, observer, progress)
                                                          : runPaperLoop(model, lifted, settled, progress));
}

} // namespace blendwright::minlp
