#pragma once

#include "backend/linear_model.h"
#include "scheduling/search/precedence.h"

namespace blendwright::scheduling {

/// The LP of a sequence's times and quantities, without components. Each task keeps its place in its tank and on its
/// blender, its stretch between outages and its quality periods, and a lift keeps its rate as a limit.
class SequenceModel {
public:
    struct TaskColumns {
        int start = none;
        int end = none; ///< a lift has none, as a rule
        int quantity = none;
        int heel = none;      ///< of a fill: the level above the min before it
        int recipeRow = none; ///< of a free run: its recipes' quantities, still to be entered, less its own
    };

    /// `reference` has feasible times and rates, and no empty lift.
    SequenceModel(const SearchInstance& instance, const Sequence& reference);

    [[nodiscard]] const backend::LinearModel& model() const { return model_; }
    [[nodiscard]] const TaskColumns& columnsOf(int task) const { return columns_[task]; }
    /// The start's record that the task continues, or null.
    [[nodiscard]] const Anchor* anchorOf(int task) const { return anchors_[task]; }
    /// The places of the runs that are not pinned.
    [[nodiscard]] const std::vector<int>& freeRuns() const { return freeRuns_; }
    [[nodiscard]] Sequence tasksAt(std::span<const double> values) const;

private:
    [[nodiscard]] std::vector<backend::Term> endOf(int task, double sign) const;
    void addPrecedence(int before, int after, double gap);
    void addRun(int place);
    void addLift(int place);
    std::vector<int> keepTurns(int place, Precedence::Shared rate);
    void addPrecedenceRows();
    void addTankRows();
    void addOrderRows();
    void addPulls();

    const SearchInstance& instance_;
    const Sequence& reference_;
    Precedence precedence_;
    backend::LinearModel model_;
    std::vector<TaskColumns> columns_;
    std::vector<int> freeRuns_;
    std::vector<const Anchor*> anchors_;
};

/// Adds a row that charges `price` for each unit by which the terms are off their target, and returns it.
int addPull(backend::LinearModel& model, std::vector<backend::Term> terms, double target, double price);

} // namespace blendwright::scheduling
