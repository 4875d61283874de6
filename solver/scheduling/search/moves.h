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
        int weight; ///< how often it is drawn
    };
    static std::span<const Move> all();

    /// False if the change that was drawn does not apply. Every order that `base` serves still has a lift in `result`.
    bool propose(const Timetable& base, Sequence& result);
    bool propose(const Move& move, const Timetable& base, Sequence& result);

private:
    [[nodiscard]] bool servesTheSame(const Sequence& before, const Sequence& after) const;
    int anyLift();
    int anyRun();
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
    // Runs
    bool changeBlender();
    bool swapBlenders();
    bool shiftRun();
    bool retimeRun();
    bool resizeRun();

    const SearchInstance& instance_;
    const Scales& scales_;
    Random& random_;
    SequenceEditor editor_;
    std::vector<const Move*> wheel_;
    std::vector<int> orders_;
};

} // namespace blendwright::scheduling
