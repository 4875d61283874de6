#pragma once

#include "scheduling/search/solution.h"

namespace blendwright::scheduling {

/// How fast each blender should work, and from which recipes, to keep up with the supply. Rates and recipes are steady
/// within each *stage*.
struct PacePlan {
    std::vector<double> edges;                      ///< of the stages, from hour 0 to the horizon
    std::vector<std::vector<PerComponent>> draws;   ///< by blender and stage, in all
    std::vector<std::vector<PerComponent>> recipes; ///< by grade and stage
    std::vector<std::vector<double>> madeOfGrade;   ///< by blender and grade
    std::vector<double> closingStock;               ///< by grade
    std::vector<double> trades;
};

/// Times runs by a plan: each starts when its blender should have made the runs before it. Where components have little
/// storage that is the timing that can work, and starting late at full rate is not.
class Pace {
public:
    Pace(PacePlan plan, const SearchInstance& instance, const Scales& scales);

    [[nodiscard]] const PacePlan& plan() const { return plan_; }
    /// When the plan has the blender make this quantity, after what it has made before.
    [[nodiscard]] plant::Outage hoursOf(int blender, double before, double quantity) const;

    /// How far a timetable is from what the component tanks allow, as a quantity, with the plan's recipes.
    [[nodiscard]] double excess(const Timetable& table) const;
    /// The tasks with the plan's recipes and trades. Each run is cut wherever the plan changes by more than the
    /// component tanks can even out.
    [[nodiscard]] Solution roughSolution(const Sequence& tasks) const;
    /// What those further runs cost.
    [[nodiscard]] double costOfCuts(const Timetable& table) const;

private:
    struct Line {
        std::vector<double> made;   ///< by each edge
        std::vector<double> breaks; ///< the edges that a run should not cross
    };
    struct Flow {
        const Task* run = nullptr;
        double perHour = 0;
        double perPlanned = 0; ///< for each unit in the plan, where the run will be cut to follow it
    };

    [[nodiscard]] int stageAt(double hour) const;
    [[nodiscard]] double madeBy(int blender, double hour) const;
    [[nodiscard]] double leastPiece(const Task& run) const;
    [[nodiscard]] double misfitOf(const Task& run) const;
    [[nodiscard]] Flow flowOf(const Task& run) const;
    [[nodiscard]] Task snapped(Task run) const;
    [[nodiscard]] Sequence cutAtBreaks(const Sequence& tasks) const;
    void advance(int stage, double from, double to) const;

    PacePlan plan_;
    const SearchInstance& instance_;
    double typicalHours_;
    double typicalRun_;
    std::vector<Line> lines_; ///< by blender
    PerComponent opening_;
    std::vector<PerComponent> supplyRates_; ///< by stage, with the plan's trades

    // Scratch space of `excess`.
    mutable std::vector<std::pair<double, const Task*>> events_;
    mutable std::vector<Flow> flows_; ///< by blender
    mutable PerComponent levels_, mostOver_, mostShort_;
};

} // namespace blendwright::scheduling
