#include "minlp/paper/loop.h"

#include "backend/cuts.h"
#include "backend/parallel.h"
#include "minlp/local/local_search.h"
#include "minlp/paper/checked_milp.h"
#include "minlp/paper/partitioned_relaxation.h"
#include "minlp/relaxation/coefficients.h"
#include "minlp/relaxation/envelope.h"
#include "minlp/relaxation/factor_bounds.h"
#include "minlp/relaxation/tightening.h"

#include <utility>

namespace blendwright::minlp {

namespace {

std::vector<int> partitionCounts(const Options& options) {
    if (!options.loop.partitions.empty()) {
        return options.loop.partitions;
    }
    return options.method == Method::Nmdt ? std::vector{10, 100, 1000} : std::vector{2, 4, 8, 16, 32};
}

class PaperLoop {
public:
    PaperLoop(const Model& model, const LiftedModel& lifted, const Options& options, Progress& progress)
        : model_(model), lifted_(lifted), options_(options), progress_(progress), box_(lifted.box()),
          stepSeconds_(options.loop.milpSeconds.value_or(options.timeLimit / 6)) {}

    StoppedBy run() {
        // Step 1: initialise.
        const std::vector<int> counts = partitionCounts(options_);
        auto partitions = counts.begin();
        int iterationsAtThisCount = 1;
        double tightenedFor = infinity;
        std::string action = "start";
        boundBox();

        for (int iteration = 1;; ++iteration) {
            const std::vector<backend::MilpSolution> pool = computeLowerBound(*partitions); // step 2
            computeUpperBound(pool);                                                        // step 3
            progress_.recordIteration(action, *partitions, binaries_);                      // step 4

            // Step 5: check the termination criteria.
            if (const std::optional<StoppedBy> reason = progress_.mustStop()) {
                return *reason;
            }
            if (iteration >= options_.loop.maxIterations) {
                return StoppedBy::Iterations;
            }
            if (partitions + 1 == counts.end()) {
                return StoppedBy::Partitions;
            }

            const bool improved = relativeGap(tightenedFor, progress_.cutoff()) > 1e-6 && progress_.cutoff() < infinity;
            if (improved && iterationsAtThisCount < options_.loop.maxIterationsPerPartitionCount) {
                tightenedFor = progress_.cutoff();
                reduceDomains(); // step 6
                ++iterationsAtThisCount;
                action = "tighten";
            } else {
                ++partitions; // step 7
                iterationsAtThisCount = 1;
                action = "partition";
            }
        }
    }

private:
    /// A box with nothing as good as the best solution proves that solution optimal.
    void keepIf(bool boxHoldsSolutions) {
        if (!boxHoldsSolutions) {
            progress_.raiseBound(infinity);
        }
    }

    void boundBox() {
        if (!progress_.mustStop()) {
            keepIf(boundFactors(lifted_, progress_, box_));
        }
    }

    [[nodiscard]] std::vector<bool> discretizedVariables() const {
        std::vector<int> rank;
        for (const Variable& variable : model_.variables) {
            rank.push_back(static_cast<int>(variable.partitioned));
        }
        return lifted_.cover(box_, rank);
    }

    /// Solves model PR, and returns its pool of solutions.
    std::vector<backend::MilpSolution> computeLowerBound(int partitions) {
        if (progress_.mustStop()) {
            return {};
        }
        LinearModel relaxation =
            partitionedRelaxation(lifted_, box_, discretizedVariables(), options_.method, partitions);
        binaries_ = static_cast<int>(std::ranges::count_if(relaxation.columns, [](const backend::Column& column) {
            return column.integer && column.lower >= 0 && column.upper <= 1;
        }));
        backend::MilpResult result = solveRelaxation(std::move(relaxation));
        // CBC may not finish PR in time. Without partitions it gets much further, both with the bound and with starts
        // for PF.
        const bool unfinished = result.status == backend::MilpStatus::TimeLimit ||
                                (result.solutions.empty() && progress_.cutoff() == infinity);
        if (unfinished && !progress_.mustStop() && !std::exchange(triedUnpartitioned_, true)) {
            computeUpperBound(result.solutions);
            return progress_.mustStop() ? std::vector<backend::MilpSolution>()
                                        : solveRelaxation(mcCormickRelaxation(lifted_, box_)).solutions;
        }
        return std::move(result.solutions);
    }

    backend::MilpResult solveRelaxation(LinearModel relaxation) {
        const backend::Limit limit =
            progress_.limit().within(std::min(stepSeconds_, 0.9 * progress_.limit().secondsLeft()));
        tightenCoefficients(relaxation);
        // Sparse cuts at the root help the model's own integers. CBC's cuts only slow the search over partitions.
        if (std::ranges::any_of(model_.variables, &Variable::integer)) {
            for (Row& cut : backend::cuttingPlanes(relaxation, limit.within(0.15 * limit.secondsLeft()))) {
                relaxation.addRow(std::move(cut));
            }
        }
        // CBC's bound rises at nearly every node, which is more than a trace should hold.
        double nextReport = 0;
        const auto report = [&](double bound) {
            if (backend::now() >= nextReport) {
                progress_.raiseBound(bound);
                nextReport = backend::now() + 0.5;
            }
        };
        const backend::MilpOptions settings{.limit = limit,
                                            .gap = options_.loop.milpGap,
                                            .cutoff = progress_.target(),
                                            .poolSize = options_.loop.poolSize,
                                            .quick = true,
                                            .cuts = false,
                                            .onBound = report};
        backend::MilpResult result =
            solveCheckedMilp(relaxation, settings, progress_.cutoff(), std::min(options_.gap, settings.gap));
        progress_.raiseBound(result.bound);
        if (result.status == backend::MilpStatus::Unbounded) {
            result.solutions.push_back({0, std::vector<double>(model_.variables.size(), 1.0)});
        }
        return result;
    }

    /// Solves model PF from each solution of the pool.
    void computeUpperBound(const std::vector<backend::MilpSolution>& pool) {
        const backend::Limit limit = progress_.limit().within(stepSeconds_);
        backend::parallelFor(static_cast<int>(pool.size()), options_.threads, [&](int item, int) {
            progress_.offer(pool[item].values);
            if (!progress_.isClosed() && !limit.reached()) {
                LocalSearch(model_, lifted_, progress_).run(pool[item].values, LocalSolver::Ipopt, limit);
            }
        });
    }

    /// Solves model PRB for each variable in a product.
    void reduceDomains() {
        const TighteningOptions settings{.limit = progress_.limit().within(stepSeconds_),
                                         .cutoff = progress_.cutoff(),
                                         .lpSeconds = options_.loop.lpSeconds.value_or(options_.timeLimit / 60),
                                         .blockSize = options_.loop.blockSize,
                                         .threads = options_.threads};
        const auto relax = [&](const Box& box) { return mcCormickRelaxation(lifted_, box); };
        keepIf(tightenBounds(relax, lifted_.factors(), settings, box_));
        boundBox();
    }

    const Model& model_;
    const LiftedModel& lifted_;
    const Options& options_;
    Progress& progress_;
    Box box_;
    double stepSeconds_; ///< for one MILP, and likewise for a pool of NLPs or a round of tightening
    int binaries_ = 0;
    bool triedUnpartitioned_ = false;
};

} // namespace

StoppedBy runPaperLoop(const Model& model, const LiftedModel& lifted, const Options& options, Progress& progress) {
    return PaperLoop(model, lifted, options, progress).run();
}

} // namespace blendwright::minlp
