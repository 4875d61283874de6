#pragma once

#include "backend/lp_part.h"
#include "scheduling/fluid/least_counts.h"
#include "scheduling/fluid/pools.h"
#include "scheduling/recipes/recipe_book.h"

namespace blendwright::scheduling {

/// An elastic slack: a column that keeps a relaxation feasible at a high price. Where it must be taken, there is no
/// schedule.
struct Slack {
    enum class Kind { ComponentShort, ComponentOver, BlenderHours, OrderShort, ClosingShort, RunSizes, TradeShort };
    Kind kind = Kind::ComponentShort;
    int item = none; ///< the component, order, grade or trade; for blender hours, a grade made on them
    double hour = 0;
    int column = 0;
    double amount = 0;
};

/// Specs on formulas of figures, such as driveability, are slow to prove beside RT-70, and often cost little. A
/// relaxation may leave them out there.
enum class Figures { Kept, Eased };

/// The supply side of the relaxations. Time is cut into buckets, and in each a grade is made from any mix of the
/// recipes that are on spec there, within the blenders' hours. Component levels hold at the buckets' edges. What is
/// made joins the grade's pool, from which the demand side takes.
///
/// With certified tanks, what is on spec is a content and not a run. So a recipe is then a content's, which may have
/// opening stock and earlier analyses in it, and each part counts at the last fill that it is in the tank for. That is
/// no sooner than it was drawn, and later by no more than the tanks can hold. See `TankAccounts` for the rest.
class BlendingLp {
public:
    enum class Accounting {
        AsDrawn,
        /// A run counts wholly at its end. Then supply that has come since the last run ended is still in its tank,
        /// which is the stronger limit; but a tank's max says little before the horizon.
        AtRunEnds,
    };

    /// `edges` run from 0 to the horizon and include the starts of the quality periods.
    BlendingLp(const Instance& instance, const LeastCounts& counts, RecipeBook& book, std::vector<double> edges,
               Accounting accounting, Figures figures = Figures::Kept);

    /// For the demand side to add to, before `load`. Every column needs finite bounds.
    backend::LinearModel& model() { return model_; }
    [[nodiscard]] const backend::LinearModel& model() const { return model_; }
    /// Adds a column that makes up for a shortfall of up to `most` in a row.
    void addSlack(Slack slack, int row, double sign, double most);
    /// With the book's latest recipes.
    void load();
    /// With no recipes. A part never has any.
    void loadBare(std::optional<backend::LpPart> part = std::nullopt);

    /// A recipe as a column: of a pool, for the bucket between two hours or for what tanks keep at the horizon.
    struct Recipe {
        int pool = 0;
        plant::Outage hours;
        bool isKept = false;
        PerComponent fractions;
    };
    /// Queues it in each bucket within its hours, the last one first. Returns the number of those.
    int queueRecipe(const std::shared_ptr<const Recipe>& recipe);
    /// Of a tag below `permanent`.
    [[nodiscard]] const std::shared_ptr<const Recipe>& recipeOf(int tag) const { return recipes_[-2 - tag]; }
    /// The first so many rows and columns of the basis of an LP that lacks some of these edges, as a basis of this one.
    [[nodiscard]] backend::Basis basisFrom(const BlendingLp& coarser, const backend::Basis& fixed) const;

    [[nodiscard]] backend::LpSolver& lp() const { return *lp_; }
    /// Whether pivots are so cheap that it pays to spend them on better branching.
    [[nodiscard]] bool isSmall() const { return countOf(model_.rows) - rowsLeftOut_ < mostRowsOfSmallLp; }
    [[nodiscard]] const std::vector<double>& edges() const { return edges_; }
    [[nodiscard]] int bucketCount() const { return countOf(edges_) - 1; }
    /// The bucket that ends at this hour or next after it.
    [[nodiscard]] int bucketUpTo(double hour) const;
    /// Taking a unit from a pool has the coefficient -1 in this row, whose dual is the unit's price.
    [[nodiscard]] int poolRow(int pool, int bucket) const {
        return poolRows_[pool][std::min(bucket, countOf(poolRows_[pool]) - 1)];
    }
    /// The pool's row in the bucket of an hour, or past the horizon the closing row.
    [[nodiscard]] int poolRowAt(int pool, double hour) const {
        return hour > edges_.back() ? closingRow(pools_[pool].grade) : poolRow(pool, bucketUpTo(hour));
    }
    [[nodiscard]] const std::vector<Pool>& pools() const { return pools_; }
    /// With certified tanks: the row of what tanks keep of a pool at the horizon, or `none`.
    [[nodiscard]] int keptRow(int pool) const { return keptRows_[pool]; }
    /// The rows in which recipes count their use of a tank's opening stock: all of it, and that in other grades.
    struct OpeningRows {
        int used = none;
        int foreign = none;
    };
    void countOpeningStock(int tank, OpeningRows rows) { openingRows_[tank] = rows; }
    /// With `AtRunEnds`: what is made in the bucket, less the least quantity of each run that ends there, is at least
    /// 0. Otherwise, with certified tanks, and for a grade that cannot be made, `none`.
    [[nodiscard]] int leastPoolRow(int grade, int bucket) const {
        return leastPoolRows_[bucket * instance_.gradeCount() + grade];
    }
    /// The grade's stock at the horizon; whatever else adds to it has the coefficient 1 in `closingRow`.
    [[nodiscard]] int closingColumn(int grade) const { return closingColumns_[grade]; }
    [[nodiscard]] int closingRow(int grade) const { return closingRows_[grade]; }

    /// With `AtRunEnds`: the hours from the last run's end to the bucket's, up to `longestWait`.
    [[nodiscard]] int waitColumn(int bucket) const { return waitColumns_[bucket]; }
    [[nodiscard]] double longestWait(int bucket) const;
    /// How long a wait the levels of the last solution would bear.
    [[nodiscard]] double affordableWait(int bucket) const;

    /// Lets each component be bought and sold at any hour, for `spread` more and less than these premiums by bucket.
    /// That is a relaxation too, and its duals cannot swing far while it has few columns. An infinite spread ends it.
    void tradeAt(const std::vector<PerComponent>& premiums, double spread);
    [[nodiscard]] bool tradesComponents() const;

    /// From now on only slacks cost anything, so a positive bound proves that there is no schedule.
    void priceOnlySlacks();
    [[nodiscard]] const std::vector<Slack>& slacks() const { return slacks_; }
    [[nodiscard]] std::vector<Slack> slacksTaken() const;

    /// Queues the recipes that would gain `leastGain` a unit at the current duals. Returns at most 0: what all recipes
    /// that are not yet in the LP could lower its value by. That is proved if a `tolerance`, per unit, is given.
    double priceRecipes(std::optional<double> tolerance, const backend::Limit& limit, double leastGain = 1e-5);
    /// About what is made in all, which an error in the recipes' prices is multiplied by.
    [[nodiscard]] double volume() const;
    /// Queues a column of the demand side. A tag of 0 or more lets it be dropped again, and finds it in `tags`.
    void queue(backend::NewColumn column, int tag);
    /// Adds the queued columns, and drops dear ones if there are too many. False if none were queued.
    bool flush();
    [[nodiscard]] bool hasQueued() const { return !queued_.empty(); }
    [[nodiscard]] const std::vector<int>& tags() const { return tags_; }
    static constexpr int permanent = -1;

    /// False only at the limit, or on numerical trouble: the slacks keep the LP feasible.
    bool solve(backend::Simplex method, const backend::Limit& limit);
    /// What columns are priced at. After `solve` these are the duals.
    [[nodiscard]] std::span<const double> prices() const { return prices_; }
    /// Makes the prices a running mean of the duals, in which the earlier ones have this weight. The duals of a large
    /// LP swing widely from round to round, and the columns that their mean favours are useful for longer.
    void smoothPrices(double weight);
    /// A bound from the prices, if no column that can be dropped has a negative reduced cost at them.
    [[nodiscard]] double boundAtPrices() const { return lp_->boundAt(prices_, countOf(model_.columns)); }
    /// The value after a few dual pivots.
    double valueAfterPivots(int pivots, const backend::Limit& limit);
    /// The components' shadow prices over their costs.
    [[nodiscard]] PerComponent premium(int bucket) const;
    /// The duals of its own rows, which come first whatever the demand side is.
    [[nodiscard]] std::vector<double> supplyPrices() const;
    /// How much of each trade the last solution takes, beyond what is committed.
    [[nodiscard]] std::vector<double> traded() const;
    /// Puts the recipes in use at the front of the book.
    void rememberRecipes();
    /// Counted so that a unit is roughly a second.
    [[nodiscard]] double work() const { return work_; }

private:
    static constexpr int mostRowsOfSmallLp = 220;

    /// Where recipes are made: a pool in a bucket, or what tanks keep of it at the horizon.
    struct Tap {
        int page = 0;
        int row = 0;
        int bucket = 0;
        int pool = 0;
    };
    /// What a unit of an ingredient costs, and the rows that it counts in.
    struct Intake {
        double cost = 0;
        int row = 0;
        int foreignRow = none;
    };

    void addComponentRows();
    void addTrades();
    void addWaits();
    void addPoolRows();
    void addLeastPoolRows();
    void addPaidRuns();
    void addBlenderRows();
    void addStorageRows();
    /// The rows and columns that are added from now on are the bucket's, or with `none` no bucket's.
    void beginBucket(int bucket);
    [[nodiscard]] std::vector<Tap> tapsOf(int pool) const;
    [[nodiscard]] const Tap& tapOf(const Recipe& recipe) const;
    [[nodiscard]] std::vector<Intake> intakesOf(int grade, const Tap& tap) const;
    [[nodiscard]] bool changesQualityWithin(int component, double from, double to) const;
    [[nodiscard]] double mostMade(int grade) const;
    [[nodiscard]] double madeBesidesClosing(int grade) const;
    [[nodiscard]] double costOfClosingStock(int grade) const;
    void queueRecipe(const Tap& tap, const PerComponent& fractions);
    void queueColumn(const Tap& tap, std::shared_ptr<const Recipe> kept);
    double pricePool(int pool, std::optional<double> tolerance, double leastGain, const backend::Limit& limit);
    void dropDearColumns();
    bool attempt(const backend::LpOptions& options);

    const Instance& instance_;
    const LeastCounts& counts_;
    RecipeBook& book_;
    std::vector<double> edges_;
    Accounting accounting_;
    Figures figures_;
    double slackPrice_;
    double inProgress_ = 0; ///< the most that runs can have drawn and that is not yet counted
    // With certified tanks: the most that they can hold, and what they hold at hour 0.
    double tankage_ = 0;
    double openingContents_ = 0;
    std::vector<int> waitColumns_;
    std::vector<PerComponent> waitRates_; ///< by bucket: the least supply within the longest wait
    PerComponent costs_;
    backend::LinearModel model_;
    std::unique_ptr<backend::LpSolver> lp_;
    std::vector<Pool> pools_;
    std::vector<std::vector<int>> poolRows_; ///< by pool, for each bucket until it can be lifted no more
    std::vector<int> keptRows_;
    std::vector<OpeningRows> openingRows_;
    std::vector<int> levelColumns_, tradeColumns_, leastPoolRows_, closingColumns_, closingRows_;
    std::vector<std::vector<int>> capacityRows_; ///< by bucket and grade
    std::vector<Slack> slacks_;
    std::vector<backend::NewColumn> queued_;
    std::vector<int> tags_, queuedTags_; ///< recipe r has the tag -2 - r
    std::vector<std::vector<Tap>> taps_; ///< by pool, once loaded
    std::vector<std::shared_ptr<const Recipe>> recipes_;
    std::vector<int> freeRecipes_;
    std::vector<int> rowBuckets_, columnBuckets_; ///< of its own rows and columns
    std::vector<double> prices_, meanPrices_;
    int bucketBegun_ = none;
    std::vector<int> stockColumns_; ///< the levels and pools at the edges
    int rowsLeftOut_ = 0;           ///< of a part
    int columnsLeftOut_ = 0;
    double work_ = 0;
};

} // namespace blendwright::scheduling
