#include "backend/coin/cbc_search.h"

#include "backend/big_m.h"
#include "backend/coin/packed.h"
#include "backend/lp_solver.h"
#include "backend/safe_bound.h"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <CbcTree.hpp>
#include <OsiClpSolverInterface.hpp>
#include <fmt/core.h>

#include <cmath>

namespace blendwright::backend {

namespace {

/// CBC writes "no objective yet" as 1e50 or more.
constexpr double cbcNoValue = 1e49;

class Reporter final : public CbcEventHandler {
public:
    Reporter(const LinearModel& model, Channel& channel, std::vector<double> start, bool provesBounds)
        : problem_(&model), channel_(&channel), start_(std::move(start)), provesBounds_(provesBounds) {}
    [[nodiscard]] CbcEventHandler* clone() const override { return new Reporter(*this); }

    CbcAction event(CbcEvent what) override {
        if (model_->parentModel() != nullptr || model_->getNumCols() != std::ssize(problem_->columns)) {
            return noAction; // a heuristic's own sub-problem
        }
        const bool candidate = what == beforeSolution1 || what == beforeSolution2;
        if (!candidate && model_->bestSolution() != nullptr && model_->getObjValue() < reported_) {
            reported_ = model_->getObjValue();
            channel_->send(SolutionMessage, {model_->bestSolution(), problem_->columns.size()});
        }
        constexpr int rootCutsPhase = 1;
        if (what == generatedCuts && model_->phase() == rootCutsPhase && model_->solver()->isProvenOptimal()) {
            sendBound(model_->solver()->getObjValue());
        } else if (what == treeStatus && !model_->tree()->empty()) {
            sendBound(model_->getBestPossibleObjValue());
            model_->setPrintFrequency(5 + model_->tree()->size() / 50); // each status scans the tree
        }
        return noAction;
    }
    CbcAction event(CbcEvent what, void* /*data*/) override { return event(what); }

    void beforeSearch(CbcModel& search) const {
        constexpr int restartOnReducedModel = 512 | 32768; // whose progress could not be reported
        search.setSpecialOptions(search.specialOptions() & ~restartOnReducedModel);
        search.setPrintFrequency(5);
        if (!start_.empty()) {
            const double objective = problem_->objective(start_) - problem_->offset;
            search.setBestSolution(start_.data(), static_cast<int>(start_.size()), objective, true);
        }
    }

private:
    void sendBound(double bound) const {
        bound = std::min(bound, model_->getCutoff());
        if (provesBounds_ && std::abs(bound) < cbcNoValue) {
            channel_->send(BoundMessage, bound + problem_->offset);
        }
    }

    const LinearModel* problem_;
    Channel* channel_;
    std::vector<double> start_;
    bool provesBounds_;
    double reported_ = cbcNoValue;
};

int atStage(CbcModel* search, int stage) {
    constexpr int beforeBranchAndBound = 3;
    const auto* reporter = dynamic_cast<const Reporter*>(search->getEventHandler());
    if (stage == beforeBranchAndBound && reporter != nullptr) {
        reporter->beforeSearch(*search);
    }
    return 0;
}

/// The best solution with the start's integers, or nothing.
std::vector<double> completedStart(const LinearModel& model, const MilpOptions& options, const ClpSimplex& root) {
    if (options.start.size() != model.columns.size()) {
        return {};
    }
    ClpSimplex fixed(root);
    for (int j = 0; j < fixed.numberColumns(); ++j) {
        if (model.columns[j].integer) {
            fixed.setColumnBounds(j, std::round(options.start[j]), std::round(options.start[j]));
        }
    }
    fixed.initialSolve();
    std::vector<double> values(fixed.getColSolution(), fixed.getColSolution() + fixed.numberColumns());
    const bool usable = model.violation(values) < 1e-6 && model.objective(values) < options.cutoff;
    return usable ? values : std::vector<double>{};
}

std::vector<std::string> cbcArguments(const LinearModel& model, const MilpOptions& options) {
    // Preprocessing renumbers the columns, so that nothing could be reported before the end.
    std::vector<std::string> words{"cbc", "-log", "0", "-preprocess", "off", "-increment", "1e-7"};
    const auto set = [&](const char* name, auto value) { words.insert(words.end(), {name, fmt::format("{}", value)}); };
    set("-ratioGap", options.gap);
    set("-maxNodes", options.nodeLimit);
    if (options.poolSize > 1) {
        set("-maxSavedSolutions", options.poolSize);
    }
    if (std::isfinite(options.cutoff)) {
        set("-cutoff", options.cutoff - model.offset);
    }
    if (options.quick) {
        set("-passCuts", 3);
        set("-passTreeCuts", 0);
        set("-trustPseudoCosts", 1);
        set("-passFeasibilityPump", 5);
    }
    if (!options.cuts) {
        set("-cuts", "off");
    }
    words.insert(words.end(), {"-solve", "-quit"});
    return words;
}

MilpStatus branchAndCut(const LinearModel& model, const MilpOptions& options, OsiClpSolverInterface& root,
                        Channel& channel) {
    const std::vector<double> start = completedStart(model, options, *root.getModelPtr());
    if (!start.empty()) {
        channel.send(SolutionMessage, start);
    }
    CbcModel search(root);
    CbcSolverUsefulData settings;
    CbcMain0(search, settings);
    // CBC drops a node whose nearly whole point fails once rounded, with all the solutions below it.
    const bool provesBounds = !hasBigM(model);
    const Reporter reporter(model, channel, start, provesBounds);
    search.passInEventHandler(&reporter);
    const std::vector<std::string> words = cbcArguments(model, options);
    std::vector<const char*> arguments(words.size());
    std::ranges::transform(words, arguments.begin(), &std::string::c_str);
    CbcMain1(static_cast<int>(arguments.size()), arguments.data(), search, atStage, settings);

    for (int k = 0; k < search.numberSavedSolutions(); ++k) {
        channel.send(SolutionMessage, {search.savedSolution(k), model.columns.size()});
    }
    const bool finished = search.status() == 0;
    if (!provesBounds) {
        return finished                      ? MilpStatus::Unproved
               : search.isNodeLimitReached() ? MilpStatus::NodeLimit
                                             : MilpStatus::Failed;
    }
    if (finished && search.bestSolution() == nullptr) {
        return search.isProvenInfeasible() && start.empty() ? MilpStatus::Infeasible : MilpStatus::Failed;
    }
    if (!finished && !search.isNodeLimitReached()) {
        return MilpStatus::Failed;
    }
    if (std::abs(search.getBestPossibleObjValue()) < cbcNoValue) {
        channel.send(BoundMessage, search.getBestPossibleObjValue() + model.offset);
    }
    return finished ? MilpStatus::Optimal : MilpStatus::NodeLimit;
}

/// CLP also calls an LP infeasible when it has only given up on it.
MilpStatus infeasibleIfProved(const LinearModel& model) {
    const auto lp = makeLpSolver(model);
    lp->solve();
    return lp->provedBound() == infinity ? MilpStatus::Infeasible : MilpStatus::Failed;
}

MilpStatus solveFromRoot(const LinearModel& model, const MilpOptions& options, Channel& channel) {
    OsiClpSolverInterface root;
    loadInto(*root.getModelPtr(), model);
    root.initialSolve();
    if (std::ranges::none_of(model.columns, &Column::integer)) {
        root.getModelPtr()->scaling(0); // this LP's optimum is the answer, so it must hold unscaled and unpresolved
        root.getModelPtr()->primal();
    } else if (root.isProvenPrimalInfeasible()) {
        root.getModelPtr()->primal(); // a second opinion, without CLP's presolve
    }
    if (!root.isProvenOptimal()) {
        return root.isProvenPrimalInfeasible() ? infeasibleIfProved(model)
               : root.isProvenDualInfeasible() ? MilpStatus::Unbounded
                                               : MilpStatus::Failed;
    }
    channel.send(BoundMessage, safeBound(model, {root.getRowPrice(), model.rows.size()}));
    for (int j = 0; j < root.getNumCols(); ++j) {
        if (model.columns[j].integer) {
            root.setInteger(j);
        }
    }
    if (root.getNumIntegers() > 0) {
        root.setWarmStart(nullptr); // takes up the basis that CLP holds now
        return branchAndCut(model, options, root, channel);
    }
    channel.send(SolutionMessage, {root.getColSolution(), model.columns.size()});
    channel.send(BoundMessage, root.getObjValue() + model.offset);
    return root.getObjValue() + model.offset < options.cutoff ? MilpStatus::Optimal : MilpStatus::Infeasible;
}

} // namespace

void searchWithCbc(const LinearModel& model, const MilpOptions& options, Channel& channel) {
    channel.send(StatusMessage, static_cast<int>(solveFromRoot(model, options, channel)));
}

} // namespace blendwright::backend
