#pragma once

#include "scheduling/search/contents.h"
#include "scheduling/search/schedule_lp.h"

namespace blendwright::scheduling {

/// Holds an LP of draws to the specs of certified tanks' contents, near a solution.
///
/// A content is its run's draws plus its heel, which is a quantity times the shares of the content before. So a spec's
/// row has that run's draws, the heel's size, and with ever smaller weights the same for the earlier fills. Rows are
/// elastic, and only specs that are near their limits get one.
class CertificateRows {
public:
    /// `firstColumns` has, by task, the first of the columns of its draws. `penalty` is for a unit that is off by 1.
    CertificateRows(backend::LpSolver& lp, const SearchInstance& instance, RecipeBook& book, const ScheduleLp& schedule,
                    const Solution& mixed, const std::vector<int>& firstColumns, double penalty);

    /// Works out the contents of a solution, and returns whether they are all on spec.
    bool moveTo(const Solution& solution);

    /// Rewrites the rows for the last solution, and keeps heels and hours near it. `radius` is the share of a run that
    /// each draw may move by. Fills whose heels are unlike them get `boldness` times the heel on top.
    void linearise(const Solution& solution, double radius, double boldness);
    /// How far each of a run's draws may move, since `linearise`.
    [[nodiscard]] double reachOf(int run) const { return reaches_[run]; }
    /// By how much the LP's last solution misses the rows.
    [[nodiscard]] double slackTaken() const;

private:
    /// One spec of one ask of one fill.
    struct Spec {
        int fill = 0;
        const PeriodSpecs* specs = nullptr;
        int spec = 0;
        int row = none;
        int depth = 0; ///< how many fills its row reaches back over
    };
    struct Tank {
        PerSource opening;
        std::vector<Fill> fills;
        std::vector<int> slacks; ///< by fill
        std::vector<Spec> specs;
        int firstFree = 0; ///< the fills before this one cannot be changed
    };

    [[nodiscard]] bool isFree(const Fill& fill, const Solution& solution) const {
        return fill.task != none && !solution.tasks[fill.task].pinned();
    }
    [[nodiscard]] backend::Row rowOf(int tank, const Spec& spec, const PerSource& tangent,
                                     const Solution& solution) const;
    void lineariseTank(int t, const Solution& solution, double radius, double boldness,
                       std::vector<backend::Row>& added);
    void keepNear(int column, double value, double reach);

    backend::LpSolver& lp_;
    const SearchInstance& instance_;
    const Sources& sources_;
    const ScheduleLp& schedule_;
    const std::vector<int>& firstColumns_;
    std::vector<Tank> tanks_;
    std::vector<double> reaches_; ///< by task
};

} // namespace blendwright::scheduling
