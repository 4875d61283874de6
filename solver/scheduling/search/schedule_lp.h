#pragma once

#include "backend/lp_solver.h"
#include "scheduling/search/level_checks.h"
#include "scheduling/search/solution.h"

#include <functional>

namespace blendwright::scheduling {

/// Where a component's level was at a limit.
struct BindingLevel {
    double hour = 0;
    int component = 0;
    bool low = true;
};

/// The LP of a sequence's times, quantities, recipes and trades. Each run mixes the recipes offered to it.
///
/// Few limits on levels and draw rates ever bind, so their rows are added only once they are broken. They are
/// elastic, so there are shadow prices even where the components do not suffice.
class ScheduleLp {
public:
    /// Whose recipes are pulled towards the start's. Each takes a row for each component.
    enum class Pulled { FirmRuns, AllRuns };

    /// Loads `lp`. The checks of the levels follow the times in `guide`, which are those of `reference` or near them.
    ScheduleLp(backend::LpSolver& lp, const SearchInstance& instance, const Sequence& reference, const Sequence& guide,
               double stockPenalty, Pulled pulled = Pulled::FirmRuns);

    [[nodiscard]] const std::vector<int>& freeRuns() const { return sequence_.freeRuns(); }

    [[nodiscard]] const SequenceModel::TaskColumns& columnsOf(int task) const { return sequence_.columnsOf(task); }

    [[nodiscard]] const backend::Column& limitsOf(int column) const { return sequence_.model().columns[column]; }

    [[nodiscard]] const Anchor* anchorOf(int task) const { return sequence_.anchorOf(task); }

    void offerRecipe(int run, const PerComponent& recipe);
    /// Offers each component alone, in consecutive columns, and returns the first. The caller adds the specs.
    int offerComponents(int run);
    /// For rows with traces of earlier fills, whose tiny coefficients would mislead the scaling and slow the LP
    /// tenfold.
    void leaveUnscaled() { scales_ = false; }
    /// Adds the rows that are likely to bind, which saves rounds.
    void expect(const std::vector<BindingLevel>& bindingLevels);

    /// A level in mid-run is bilinear, and as a rule the hours are held so that it is linear. This lets them go, by up
    /// to `reach` each, and takes the levels' tangents at a solution instead. So the next one is only nearly right.
    /// Each hour that an end of a run moves costs `price`. No recipe may be offered afterwards.
    void followTangentsAt(const Solution& solution, double reach, double price);

    /// Whether an optimum was found. `effort` grows by the simplex iterations times the rows.
    bool solve(const backend::Limit& limit, double& effort);

    [[nodiscard]] Solution solution() const;
    /// What a unit of each component costs the run, less what a unit of its product is worth.
    [[nodiscard]] PerComponent reducedPrices(int run) const;
    void forEachUsedRecipe(const std::function<void(int run, const PerComponent&, double quantity)>& visit) const;
    [[nodiscard]] std::vector<BindingLevel> bindingLevels() const;

private:
    struct Offer {
        int column = none;
        PerComponent recipe;
    };
    /// A run's draw of a component has this factor in this row.
    struct Entry {
        int row = 0;
        int component = 0;
        double factor = 0;
    };
    struct LazyRow {
        int check = none; ///< none for a draw rate
        int component = 0;
        int run = none;
        int row = 0;
        int slack = 0;
        std::vector<backend::Term> terms; ///< as last written, for tangents
    };

    void addRunningTotals(backend::LinearModel& model);
    void addRecipePulls(backend::LinearModel& model, Pulled pulled);
    void flushColumns();
    void queueLevelLimit(int check, int component);
    void queueBrokenLevels(const Solution& solution);
    void queueBrokenDrawRates(const Solution& solution);
    void enter(backend::Row& row, const LazyRow& limit, int run, double factor);
    [[nodiscard]] double partDoneAt(const LevelCheck& check, int run) const;
    backend::Row levelRow(const LazyRow& limit);
    void addTangentTerms(backend::Row& row, const LazyRow& limit) const;
    void rewrite(LazyRow& limit);
    void addHourPulls();
    void keepHoursNear(double reach, double price);
    void addTradeTerms(backend::Row& row, const LazyRow& limit, std::vector<backend::Row>& holding) const;
    [[nodiscard]] Solution decisions() const;
    bool flushLimits();
    [[nodiscard]] std::vector<PerComponent> draws() const;

    backend::LpSolver& lp_;
    const SearchInstance& instance_;
    Sequence guide_;
    std::optional<Solution> tangentPoint_;
    double stockPenalty_;
    SequenceModel sequence_;
    std::vector<LevelCheck> checks_;
    std::vector<char> held_;    ///< by check
    std::vector<char> limited_; ///< by check or task, and component
    /// For each block of free runs, the first of the columns that total each component's draws so far. They keep
    /// rows short on a long horizon.
    std::vector<int> totals_;
    int firstPullRow_ = none; ///< of those for the ends of runs, in the order of the checks
    int firstPullColumn_ = none;
    std::vector<int> tradeColumns_;
    std::vector<std::vector<Offer>> options_; ///< by task
    std::vector<std::vector<Entry>> entries_;
    std::vector<std::pair<int, PerComponent>> offered_;
    std::vector<LazyRow> limits_, queued_;
    bool solvedBefore_ = false;
    bool scales_ = true;
};

} // namespace blendwright::scheduling
