#include "scheduling/search/settling.h"
#include "scheduling/search/certificate_rows.h"
#include "scheduling/search/pump_choice.h"
#include "scheduling/search/stock_pricer.h"
#include <numeric>
#include <utility>

namespace blendwright::scheduling {
namespace {

// Settling. The radius of the trust region is a share of a run, and the penalties are in stock penalties.
constexpr double firstRadius = 0.02;
constexpr double radiusShrink = 0.2;
constexpr int narrowSteps = 9;
constexpr int mostSettlingSteps = 16;
constexpr double radiusPerOctane = 0.3; ///< enough to make up a shortfall of one number
constexpr double settledStockPenalty = 100;
constexpr double settledSpecPenalty = 10;

// With certified tanks. A fill's draws may at first move by this share of an unlike heel, and by less at each step.
constexpr double firstBoldness = 0.6;
constexpr double boldnessShrink = 0.4;
constexpr int heelSteps = 3;
constexpr double leastStepGain = 1e-6;

PerComponent fractionsOf(PerComponent draws) {
    const double total = std::accumulate(draws.begin(), draws.end(), 0.0);
    std::ranges::transform(draws, draws.begin(), [total](double draw) { return draw / total; });
    return draws;
}

/// coefficients · draws >= 0, for draws in consecutive columns.
backend::Row drawRow(int firstColumn, const PerComponent& coefficients) {
    backend::Row row{.lower = 0};
    for (int i = 0; i < countOf(coefficients); ++i) {
        row.terms.push_back({firstColumn + i, coefficients[i]});
    }
    return row;
}

void addLinearSpecs(std::vector<backend::Row>& rows, int firstColumn, const RecipeSpace& space) {
    for (int i = 0; i < countOf(space.lower); ++i) {
        for (const auto& [share, sign] : {std::pair{space.lower[i], 1.0}, std::pair{space.upper[i], -1.0}}) {
            if (sign > 0 ? share > 0 : share < 1) {
                PerComponent row(space.lower.size(), -sign * share);
                row[i] += sign;
                rows.push_back(drawRow(firstColumn, row));
            }
        }
    }
    for (const auto& period : space.periods) {
        for (const auto& spec : period.linear) {
            rows.push_back(drawRow(firstColumn, spec.row));
        }
    }
}

void addTangents(std::vector<backend::Row>& rows, int firstColumn, int slack, const RecipeSpace& space,
                 const PerComponent& recipe) {
    PerComponent tangent;
    for (const auto& period : space.periods) {
        for (const auto& spec : period.curved) {
            period.margin(spec, recipe, &tangent);
            rows.push_back(drawRow(firstColumn, tangent));
            rows.back().terms.push_back({slack, 1});
        }
    }
}

/// A run into a certified tank has only its recipe limits to meet.
const RecipeSpace& ownSpaceOf(const SettlingTools& tools, const Task& run) {
    return tools.book.space(tools.instance.certifiesTanks && run.isFill() ? tools.book.pageWithoutSpecs(run.grade)
                                                                          : pageOf(tools.instance, tools.book, run));
}

bool runsAreOnSpec(const SettlingTools& tools, const Solution& solution) {
    for (int place = 0; place < countOf(solution.tasks); ++place) {
        if (!solution.draws[place].empty() &&
            ownSpaceOf(tools, solution.tasks[place]).curvedShortfall(fractionsOf(solution.draws[place])) >
                specTolerance) {
            return false;
        }
    }
    return true;
}

/// Gives each free run a column for each draw, and the rows of what it must meet by itself.
class RunRows {
public:
    RunRows(const SettlingTools& tools, ScheduleLp& schedule, const Solution& mixed)
        : lp_(tools.lp), runs_(schedule.freeRuns()), firstColumns_(mixed.tasks.size()), slacks_(mixed.tasks.size()),
          spaces_(mixed.tasks.size()) {
        std::vector<backend::Row> rows;
        for (const int run : runs_) {
            spaces_[run] = &ownSpaceOf(tools, mixed.tasks[run]);
            firstColumns_[run] = schedule.offerComponents(run);
            const backend::NewColumn slack{{.cost = settledSpecPenalty * tools.stockPenalty}};
            slacks_[run] = lp_.addColumns({&slack, 1});
            addLinearSpecs(rows, firstColumns_[run], *spaces_[run]);
        }
        lp_.addRows(rows);
    }

    [[nodiscard]] const std::vector<int>& firstColumns() const { return firstColumns_; }

    /// Takes the tangents at a solution, and keeps the draws near it.
    void linearise(const Solution& solution, double radius, const CertificateRows& certificates) {
        std::vector<backend::Row> rows;
        for (const int run : runs_) {
            const PerComponent recipe = fractionsOf(solution.draws[run]);
            const double reach =
                std::max(certificates.reachOf(run),
                         solution.tasks[run].quantity *
                             std::max(radius, radiusPerOctane * spaces_[run]->curvedShortfall(recipe)));
            for (int i = 0; i < countOf(recipe); ++i) {
                const double draw = solution.draws[run][i];
                lp_.setColumnBounds(firstColumns_[run] + i, std::max(0.0, draw - reach), draw + reach);
            }
            addTangents(rows, firstColumns_[run], slacks_[run], *spaces_[run], recipe);
        }
        if (firstTangent_ == none) {
            firstTangent_ = lp_.addRows(rows);
            return;
        }
        // Rewriting the tangents in place keeps the basis.
        for (int k = 0; k < countOf(rows); ++k) {
            for (const auto& [column, value] : rows[k].terms) {
                lp_.setCoefficient(firstTangent_ + k, column, value);
            }
        }
    }

private:
    backend::LpSolver& lp_;
    const std::vector<int>& runs_;
    std::vector<int> firstColumns_, slacks_; ///< by task
    std::vector<const RecipeSpace*> spaces_;
    int firstTangent_ = none;
};

} // namespace

Solution settled(const Solution& mixed, int wideSteps, const SettlingTools& tools, double& effort) {
    const SearchInstance& instance = tools.instance;
    if (!instance.certifiesTanks && runsAreOnSpec(tools, mixed) && !hasTrickle(instance, mixed)) {
        return mixed;
    }
    ScheduleLp schedule(tools.lp, instance, mixed.tasks, mixed.tasks, settledStockPenalty * tools.stockPenalty,
                        instance.isMending() ? ScheduleLp::Pulled::FirmRuns : ScheduleLp::Pulled::AllRuns);
    RunRows runs(tools, schedule, mixed);
    PumpChoice pumps(tools.lp, instance, schedule, mixed, runs.firstColumns(), tools.stockPenalty, tools.dice);
    CertificateRows certificates(tools.lp, instance, tools.book, schedule, mixed, runs.firstColumns(),
                                 settledSpecPenalty * tools.stockPenalty);
    schedule.expect(tools.bindingLevels);
    if (instance.certifiesTanks) {
        schedule.leaveUnscaled();
        wideSteps = std::max(wideSteps, heelSteps);
    }

    Solution solution = mixed;
    Solution best;
    double radius = firstRadius;
    double boldness = firstBoldness;
    bool pumpsChanged = !pumps.empty();
    for (int step = 0, narrowed = 0; narrowed < narrowSteps && step < wideSteps + mostSettlingSteps; ++step) {
        const double stepRadius = pumpsChanged ? pumps.radius() : radius;
        certificates.linearise(solution, stepRadius, boldness);
        runs.linearise(solution, stepRadius, certificates);
        if (!schedule.solve(tools.limit, effort)) {
            break;
        }
        const double before = std::exchange(solution, schedule.solution()).cost;
        pumpsChanged = pumps.reconsider(solution);
        boldness *= boldnessShrink;
        if (!pumpsChanged && step >= wideSteps + (pumps.empty() ? 0 : 1)) {
            radius *= radiusShrink;
            boldness = 0;
            ++narrowed;
        }
        if (certificates.moveTo(solution) && runsAreOnSpec(tools, solution) && !solution.hasSliver() &&
            !hasTrickle(instance, solution)) {
            best = solution.betterThan(best) ? solution : best;
            // A mix knows nothing of heels, so there may be more to gain than one step reaches.
            if (!instance.certifiesTanks || step >= wideSteps || (step > 0 && solution.cost > before - leastStepGain)) {
                break;
            }
        }
    }
    best.premiums = mixed.premiums;
    best.settlingCost = std::max(0.0, best.cost - mixed.cost);
    return best;
}

} // namespace blendwright::scheduling
