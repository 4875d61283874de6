#pragma once

#include "scheduling/search/sequence_editor.h"

#include <span>
#include <string_view>

namespace blendwright::scheduling {

/// How often a move takes one of its side roads. The search is not sensitive to these.
namespace odds {
inline constexpr double seldom = 0.2;
inline constexpr double sometimes = 0.3;
inline constexpr double often = 0.7;
inline constexpr double nearlyAlways = 0.9;
} // namespace odds

/// The neighbourhood of the search: small random changes to a timetable.
class Moves {
public:
    Moves(const SearchInstance& instance, const Scales& scales, Random& random);

    struct Move {
        std::string_view name;
        bool (Moves::*apply)();
        int weight;                             ///< how often it is drawn
        bool (Moves::*suits)() const = nullptr; ///< whether the instance has any use for it, if not all have
    };
    static std::span<const Move> all();

    /// False if the change that was drawn does not apply. Every order that `base` serves still has a lift in `result`,
    /// unless it may do without.
    bool propose(const Timetable& base, Sequence& result);
    bool propose(const Move& move, const Timetable& base, Sequence& result);

private:
    [[nodiscard]] bool servesTheSame(const Sequence& before, const Sequence& after) const;
    /// A start that is being mended is wrong in a few places only, so most moves are drawn near one of those.
    void focusOnFault(const Timetable& base);
    /// One of so many places, near `focus` if there is one.
    int anyPlace(int count, int focus, double spread);
    /// A free lift from a tank, or with `orDirect` also a direct run.
    int anyLift(bool orDirect = false);
    /// A free fill, or the same.
    int anyRun(bool orDirect = false);
    /// A lift of the same grade as `lift`, near it in time and in another batch.
    int liftNear(int lift);
    int batchNear(int batch, bool sameGrade);
    [[nodiscard]] bool isSplit(int lift) const;
    void dropIfEmpty(int batch);
    void reinsert(double newBatchChance);
    void takeOrdersOf(int batch);

    // Lifts
    bool relocateLift();
    bool swapLifts();
    bool splitOrder();
    bool mergeOrder();
    bool passSplitOn();
    bool reshareOrder();
    bool shiftLift();
    bool repackOrders();
    // Batches
    bool openBatch();
    bool dissolveBatch();
    bool splitBatch();
    bool joinBatch();
    bool relocateBatch();
    bool swapBatches();
    bool swapTails();
    bool addSpareRun();
    bool addClosingRun();
    // Runs
    bool changeBlender();
    bool swapBlenders();
    bool shiftRun();
    bool retimeRun();
    bool resizeRun();
    // Orders, and the run in progress
    bool dropOrder();
    bool addOrder();
    bool resizeOrder();
    bool blendDirect();
    bool carryOn();
    [[nodiscard]] bool hasFlexibleOrders() const { return !flexible_.empty(); }
    [[nodiscard]] bool hasDirectOrders() const { return !direct_.empty(); }
    [[nodiscard]] bool hasRunsInProgress() const { return !running_.empty(); }
    [[nodiscard]] bool isPaced() const { return instance_.isPaced(); }
    int anyOf(const std::vector<int>& items) { return items[random_.below(countOf(items))]; }
    /// Takes the order's free lifts out, and the fills that were made for them alone.
    void withdraw(int order);

    const SearchInstance& instance_;
    const Scales& scales_;
    Random& random_;
    SequenceEditor editor_;
    std::vector<const Move*> wheel_;
    std::vector<int> orders_;
    std::vector<int> flexible_, direct_; ///< orders
    std::vector<int> running_;           ///< blenders
    int focusTask_ = none;
    int focusBatch_ = none;
};

} // namespace blendwright::scheduling
