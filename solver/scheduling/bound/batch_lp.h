#pragma once

#include "scheduling/bound/batch_state.h"
#include "scheduling/bound/closing_ties.h"
#include "scheduling/bound/disjunctions.h"
#include "scheduling/bound/pattern_pricer.h"
#include "scheduling/bound/remainder.h"
#include "scheduling/common/scales.h"

namespace blendwright::scheduling {

/// Prices of what the grades share: components, blenders' hours and swing tanks. At given prices each grade is a small
/// problem of its own.
struct SharedPrices {
    BatchGrid grid;
    std::vector<double> byRow;
};

/// The strong relaxation, for the schedules within some branches: orders are served by patterns, which share the tanks'
/// hours and take from the grades' pools. Patterns, recipes and the rows over patterns are generated as they are
/// needed.
class BatchLp {
public:
    /// Begins with the book's recipes and these patterns, which may be of another grid.
    BatchLp(const Remainder& remainder, RecipeBook& book, const BatchGrid& grid, const std::vector<Branch>& branches,
            const std::vector<Pattern>& known);
    /// Goes on from where another LP ended.
    BatchLp(const Remainder& remainder, RecipeBook& book, const BatchState& state, const std::vector<Branch>& branches);
    /// The same on a finer grid.
    BatchLp(const Remainder& remainder, RecipeBook& book, const BatchGrid& grid, const BatchLp& coarser);
    /// The part of one grade, which pays for what it shares. With `none`, the part that no grade has. The bounds of all
    /// the parts add up to one for the whole.
    BatchLp(const Remainder& remainder, RecipeBook& book, const SharedPrices& prices, int grade);

    /// The bound may then exceed the cost of a schedule that has more runs, and is of no interest.
    void setMostRuns(double runs) { mostRuns_ = runs; }
    /// A proved bound on the components and demurrage limits the number of runs, so generation can end sooner.
    void setComponentBound(double bound) { costWithoutRuns_ = bound + counts_.lifts * instance_.liftCost; }
    /// Keeps the components' prices near these premiums, by bucket, until the patterns have settled.
    void steadyPrices(std::vector<PerComponent> premiums);
    /// Whether that has held back the last solution. The prices may then move further.
    bool widenSpread();
    /// One round of solving and pricing. True once the value is within `tolerance` of a proved bound, or that bound is
    /// past `cutoff`, or nothing more can be done. `cutoff` is the cost of a valid schedule, or infinity.
    bool advance(double cutoff, double tolerance, const backend::Limit& limit);
    /// That of the part that no grade has, which needs no rounds.
    double sharedBound(double tolerance, const backend::Limit& limit);
    [[nodiscard]] double bound() const { return bound_; }
    [[nodiscard]] double value() const { return value_; }
    [[nodiscard]] const BatchGrid& grid() const { return grid_; }
    /// The hours to within which the end of a fill is known.
    [[nodiscard]] double resolution() const { return resolution_; }

    // Of the last solution.
    /// The patterns that are in use, or nearly worth using.
    [[nodiscard]] std::vector<Pattern> goodPatterns() const;
    [[nodiscard]] Mixture mixture() const;
    [[nodiscard]] BatchState state() const;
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

    /// A route at the current duals.
    struct PricedRoute {
        int route = 0;
        PatternPrices prices;
        double charge = 0; ///< of a pattern, whatever its hours and its load
    };
    /// What the patterns that are not in the LP could gain at the current duals.
    struct Pricing {
        bool isProof = false;
        double leastGain = 0;             ///< of a pattern that is worth a column
        double ofOrders = 0;              ///< what the bound loses by the orders' prices that have been lowered
        std::vector<double> perRun;       ///< by grade: the least reduced cost that is left, at most 0
        std::vector<double> perCarriedOn; ///< the same by blender
        std::vector<int> countRows;       ///< those with a dual
    };

    // Building and restricting
    BatchLp(const Remainder& remainder, RecipeBook& book, const BatchGrid& grid, std::optional<int> part);
    [[nodiscard]] bool covers(int grade) const { return !part_ || *part_ == grade; }
    void addOrderRows();
    void addTankRows();
    void addOpeningRow(int tank);
    void addDeficit(int tank);
    void addCertifiedTanks();
    void addMadeRows();
    [[nodiscard]] bool isBarred(const Route& route) const;
    [[nodiscard]] backend::Column columnOf(const Pattern& pattern) const;
    void queuePattern(std::shared_ptr<const Pattern> kept);
    bool queueFitted(Pattern pattern);
    [[nodiscard]] backend::Row rowWithoutPatterns(PatternRow& row);
    void addRows(const std::vector<PatternRow>& rows);
    void setOrderLimits(int order, const OrderTerms& limits);
    void applyBranches(const std::vector<Branch>& branches);
    [[nodiscard]] int changeoverColumn(int tank, int grade) const;
    // Resuming, and dividing into parts
    void resume(const BatchState& state, const std::vector<Branch>& branches, backend::Basis fixed);
    [[nodiscard]] std::vector<int> gradesOfRows() const;
    [[nodiscard]] backend::LpPart partAt(const SharedPrices& prices) const;
    // Generating
    bool solveWithRows(double tolerance, const backend::Limit& limit);
    bool addBrokenRows(double tolerance);
    void findWaits(const Mixture& current, double tolerance, std::vector<PatternRow>& broken) const;
    void reclaimTags();
    // Pricing patterns
    [[nodiscard]] double dualOf(int patternRow) const;
    [[nodiscard]] PatternPrices pricesFor(int tank, int pool) const;
    [[nodiscard]] std::vector<PricedRoute> pricedRoutes(int grade) const;
    void priceOrders();
    double priceOpeningStocks();
    double pricePatterns(Pricing& pricing, const backend::Limit& limit);
    double priceSpan(const std::vector<PricedRoute>& routes, int span, double toBeat, Pricing& pricing);
    bool lowerPrices(const Pattern& pattern, double gain, Pricing& pricing);
    [[nodiscard]] double mostRuns(int grade) const;
    [[nodiscard]] double runsPaidFor(int grade) const;

    const Instance& instance_;
    BatchGrid grid_;
    std::optional<int> part_;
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
    std::vector<std::shared_ptr<const Pattern>> patterns_; ///< by tag
    std::vector<int> freeTags_;
    std::vector<Branch> branches_;
    std::vector<OrderTerms> orders_;
    std::vector<PerComponent> steadyPremiums_;
    double spread_ = infinity; ///< round those
    backend::Simplex method_ = backend::Simplex::Dual;
    double workTaken_ = 0;
    int rounds_ = 0;
    int rowRounds_ = 0;
    int proofs_ = 0;
    bool isSettling_ = false;
    bool nearlyDone_ = false;
    double mostRuns_ = infinity;
    double costWithoutRuns_ = -infinity;
    double bound_ = -infinity;
    double value_ = infinity;
};

} // namespace blendwright::scheduling
