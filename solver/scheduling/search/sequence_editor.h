#pragma once

#include "scheduling/common/random.h"
#include "scheduling/common/scales.h"
#include "scheduling/search/task.h"

namespace blendwright::scheduling {

/// A copy of a timetable that is being changed. Edits say which batch a lift is in and where a batch stands in its
/// tank; `finish` turns that back into a sequence. Choices are greedy, with noise.
class SequenceEditor {
public:
    SequenceEditor(const SearchInstance& instance, const Scales& scales, Random& random);

    void begin(const Timetable& base);
    /// False if the edits moved a pin, or left an order without a lift.
    bool finish(Sequence& result);

    Sequence tasks;
    std::vector<Batch> batches;
    std::vector<double> cuts; ///< by order; `finish` gives them to the lifts

    [[nodiscard]] bool alive(int batch) const { return batches[batch].tank != none; }
    [[nodiscard]] double room(int batch) const { return batches[batch].most - batches[batch].load; }

    /// A batch of the order's grade that suits its hours, or `none`.
    int batchFor(int order, double quantity, int except = none);
    int addLift(int order, int batch, double quantity);
    void moveLift(int lift, int batch);
    /// A direct run for an order that allows one.
    int addDirectRun(int order, double quantity);
    /// Or a direct run.
    void removeLift(int lift);
    void removeOrder(int order);
    /// Splits it where a batch has too little room, and opens a new batch with this probability, or when it must.
    void insertOrder(int order, double newBatchChance);

    /// A tank that could take a batch to be lifted from this hour on, or `none`.
    int tankFor(int grade, double hour, double quantity, int except = none);
    /// The tank's batch at an hour.
    [[nodiscard]] int batchAt(int tank, double hour) const;
    /// A new, empty batch after another, whose run ends at about `hour`; `none` if no blender can make it.
    int addBatch(int after, int grade, double hour, double quantity);
    /// Drops the run. Lifts left in the batch fall to the one before it.
    void removeBatch(int batch);
    void detach(int batch);
    /// Puts a detached batch after another. False if no blender can fill it there.
    bool attach(int batch, int after);
    /// Gives a run the blender that is least busy at its hour.
    bool chooseBlender(int run, int except = none);

private:
    [[nodiscard]] double liftHours(int order, int tank, double quantity) const;
    [[nodiscard]] double nextFill(const Batch& batch) const;
    [[nodiscard]] double firstFree(const Batch& batch) const;
    void alignKeys();
    void groupStays();

    const SearchInstance& instance_;
    const Scales& scales_;
    Random& random_;
    bool failed_ = false;
    std::vector<char> fillable_; ///< by tank and grade
    std::vector<double> firstKeys_, lastKeys_, scratch_;
    std::vector<int> places_, visitors_;
};

} // namespace blendwright::scheduling
