#pragma once

#include "scheduling/bound/closing_ties.h"
#include "scheduling/bound/disjunctions.h"
#include "scheduling/bound/pattern_pricer.h"
#include "scheduling/bound/pattern_row.h"
#include "scheduling/bound/remainder.h"
#include "scheduling/common/scales.h"
#include "scheduling/fluid/blending_lp.h"

namespace blendwright::scheduling {

/// The strong relaxation: orders are served by patterns, which share the tanks' hours and take from the grades' pools.
/// Patterns, recipes and the rows over patterns are all generated as they are needed.
class BatchLp {
public:
    /// The end of a fill is known to within the span divided by 2^`depth`.
    BatchLp(const Remainder& remainder, RecipeBook& book, std::vector<double> edges, int depth,
            const std::vector<Pattern>& known, Figures figures = Figures::Kept);

    /// A proved bound on the components and demurrage limits the number of runs, so generation can end sooner.
    void setComponentBound(double bound) { costWithoutRuns_ = bound + counts_.lifts * instance_.liftCost; }
    void restrict(const std::vector<Branch>& branches);
    /// One round of solving and pricing. True once the value is within `tolerance` of a proved bound, or that bound is
    /// past `cutoff`, or nothing more can be done. `cutoff` is the cost of a valid schedule, or infinity.
    bool advance(double cutoff, double tolerance, const backend::Limit& limit);
    /// Proved since the last `restrict`, for the schedules within the branches.
    [[nodiscard]] double bound() const { return bound_; }
    [[nodiscard]] double value() const { return value_; }
    /// The hours to within which the end of a fill is known.
    [[nodiscard]] double resolution() const { return resolution_; }

    // Of the last solution.
    /// The patterns that are in use, or nearly worth using.
    [[nodiscard]] std::vector<Pattern> goodPatterns() const;
    [[nodiscard]] Mixture mixture() const;
    [[nodiscard]] const BlendingLp& blending() const { return blending_; }
    /// The value under further branches with the columns at hand, in a few pivots: a guide, not a bound.
    double probe(const std::vector<Branch>& branches, const backend::Limit& limit);

    /// The work since the last call, in units of roughly a second.
    double takeWork();

private:
    /// A measure that is 0 or 1, and has a column of its own.
    struct Switch {
        Measure measure;
        int column = 0;
    };

    // Building and restricting
    void addOrderRows();
    void addTankRows();
    void addOpeningRow(int tank);
    void addDeficit(int tank);
    void addCertifiedTanks();
    void addMadeRows();
    [[nodiscard]] backend::Column columnOf(const Pattern& pattern) const;
    void queuePattern(Pattern pattern);
    void addRows(const std::vector<PatternRow>& rows);
    void dropIdleRows();
    void setOrderLimits(int order, const OrderTerms& limits);
    void applyBranches(const std::vector<Branch>& branches);
    [[nodiscard]] int switchColumn(const Measure& measure) const {
        return std::ranges::find(switches_, measure, &Switch::measure)->column;
    }
    // Generating
    bool addBrokenRows(double tolerance);
    [[nodiscard]] double dualOf(int patternRow) const;
    [[nodiscard]] PatternPrices pricesFor(int tank, int pool) const;
    void priceOrders();
    void reclaimTags();
    double priceOpeningStocks();
    double priceRoutes(double leastGain, const backend::Limit& limit);
    [[nodiscard]] double routeCharge(const Route& route) const;
    [[nodiscard]] double mostRuns(int grade) const;
    [[nodiscard]] double runsPaidFor(int grade) const;

    const Instance& instance_;
    Scales scales_;
    LeastCounts counts_;
    std::vector<Route> routes_;
    BlendingLp blending_;
    PatternPricer pricer_;
    std::optional<ClosingTies> ties_; ///< with certified tanks
    int spans_;
    double span_;
    double resolution_;
    std::vector<int> orderRows_, pieceRows_, openingRows_, onceRows_, leastMadeRows_, mostMadeRows_;
    std::vector<int> shortColumns_; ///< by order; none unless it is flexible
    std::vector<int> liftedRows_;   ///< by tank; none unless it starts below its min
    std::vector<int> carryOnRows_;  ///< by blender
    std::vector<Switch> switches_;
    std::vector<int> freeSlacks_;
    int firstPatternRow_ = 0;
    std::vector<PatternRow> rows_;
    std::vector<Pattern> patterns_; ///< by tag
    std::vector<int> freeTags_;
    std::vector<OrderTerms> orders_;
    backend::Simplex method_ = backend::Simplex::Dual;
    double workTaken_ = 0;
    int rounds_ = 0;
    bool nearlyDone_ = false;
    double costWithoutRuns_ = -infinity;
    double bound_ = -infinity;
    double value_ = infinity;
};

} // namespace blendwright::scheduling
