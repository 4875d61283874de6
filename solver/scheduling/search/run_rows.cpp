#include "scheduling/search/run_rows.h"

#include "scheduling/search/stock_pricer.h"

#include <numeric>

namespace blendwright::scheduling {
namespace {

constexpr double radiusPerOctane = 0.3; ///< enough to make up a shortfall of one number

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

} // namespace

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

RunRows::RunRows(const SettlingTools& tools, ScheduleLp& schedule, const Solution& mixed, double penalty)
    : lp_(tools.lp), runs_(schedule.freeRuns()), firstColumns_(mixed.tasks.size()), slacks_(mixed.tasks.size()),
      spaces_(mixed.tasks.size()) {
    std::vector<backend::Row> rows;
    for (const int run : runs_) {
        spaces_[run] = &ownSpaceOf(tools, mixed.tasks[run]);
        firstColumns_[run] = schedule.offerComponents(run);
        const backend::NewColumn slack{{.cost = penalty}};
        slacks_[run] = lp_.addColumns({&slack, 1});
        addLinearSpecs(rows, firstColumns_[run], *spaces_[run]);
    }
    lp_.addRows(rows);
}

double RunRows::slackTaken() const {
    return std::transform_reduce(runs_.begin(), runs_.end(), 0.0, std::plus(),
                                 [this](int run) { return lp_.values()[slacks_[run]]; });
}

void RunRows::linearise(const Solution& solution, double radius, const CertificateRows& certificates) {
    std::vector<backend::Row> rows;
    for (const int run : runs_) {
        const PerComponent recipe = fractionsOf(solution.draws[run]);
        const double reach = std::max(certificates.reachOf(run),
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

} // namespace blendwright::scheduling
