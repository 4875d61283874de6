#pragma once

#include "scheduling/search/pace.h"
#include "scheduling/search/precedence.h"

namespace blendwright::scheduling {

/// Gives each task of a sized sequence its hours and rate. Lifts from one tank, or to one order, run side by side
/// where the rates allow.
class Timer {
public:
    /// Lateness, lifts and runs that cost next to nothing get a tie-break cost, in parts of `batchCost`.
    Timer(const SearchInstance& instance, double batchCost);

    /// The share of each component that runs of a grade are expected to draw, which limits their rate.
    void expectRecipe(int grade, const PerComponent& recipe);
    [[nodiscard]] double usualRate(int blender, int grade) const {
        return usualRates_[blender * instance_.gradeCount() + grade];
    }

    /// From now on runs keep to this pace as far as they can, and are not delayed.
    void keepTo(const Pace& pace) { pace_ = &pace; }

    /// Starts everything as early as it can, and counts demurrage and overtime.
    void startEarly(Timetable& table);
    /// Then moves each run as late as it can go at no cost, since scarce components arrive with time. Sets the keys.
    void delayRuns(Timetable& table);

private:
    /// The soonest start that the task's release and all that it awaits allow.
    [[nodiscard]] double readyAt(const Timetable& table, int place) const;
    [[nodiscard]] plant::Outage pacedHours(Timetable& table, const Task& run, double ready);
    void startRun(Timetable& table, int place);
    void startLift(Timetable& table, int place);
    void fitLift(Timetable& table, int place, double ready);
    void listSharers(const Timetable& table, int place, double from);
    [[nodiscard]] double spareRate(const Task& lift, double hour) const;
    void delay(Timetable& table, int place);
    void setKey(Task& task);
    [[nodiscard]] bool keepsPrecedence(const Timetable& table) const;

    const SearchInstance& instance_;
    Precedence precedence_;
    struct Sharer {
        double end = 0;
        double rate = 0;
    };
    std::vector<Sharer> tankSharers_, orderSharers_; ///< of the lift that is being fitted
    const Pace* pace_ = nullptr;
    std::vector<double> made_; ///< by blender, under a pace
    double lagTieBreak_;
    double lateTieBreak_;
    double liftTieBreak_;
    double runTieBreak_;
    std::vector<double> usualRates_;
    std::vector<double> tankFreeAt_, orderEnds_; ///< when the lifts so far end
    std::vector<double> latestEnds_;             ///< by task
    std::vector<double> nextKey_;                ///< by tank, then by order, then by outlet
};

} // namespace blendwright::scheduling
