#pragma once

#include "scheduling/bound/pattern.h"

namespace blendwright::scheduling {

/// A row over the patterns that the batch relaxation adds when it needs it, and drops when it does not.
struct PatternRow {
    enum class Kind {
        Count,    ///< the measure is within the node's branches
        Busy,     ///< at `hour`, the measure's tank serves at most one batch; with a grade, only after that changeover
        Serves,   ///< the measure's tank lifts to its order only after the changeover to its grade
        Wait,     ///< at `hour`, an edge, supply has waited since `from` unless a run has ended in between
        Blending, ///< the runs that end by `hour` fit on the blenders, with a gap after each
    };

    Kind kind = Kind::Count;
    Measure measure;
    double hour = 0;
    double from = 0;
    double perRun = 0; ///< of a Blending row: the least that a blender could have made in its gap
    bool hasLeast = false;
    bool hasMost = false;
    int idleNodes = 0;
    int slack = none; ///< the column that makes up for runs that a branch asks for

    [[nodiscard]] double coefficient(const Pattern& pattern) const;
    /// A dual counts only on a side that has a limit.
    [[nodiscard]] double usable(double dual) const { return (dual > 0 ? hasLeast : hasMost) ? dual : 0; }
};

/// A Busy row at the peak of each stretch in which patterns of a tank, or of one grade there, weigh more than `room`.
/// Its hour is midway between two multiples of `step`.
std::vector<PatternRow> overbookings(const std::vector<Pattern>& patterns, int tank, int grade, double room,
                                     double step);

/// A Serves row for the order that gets the largest share from the tank, if that is more than `changeover`.
std::vector<PatternRow> earlyServings(const std::vector<Pattern>& patterns, const Instance& instance, int tank,
                                      int grade, double changeover);

/// The Wait row that asks most at an edge, looking back at most `reach` hours in multiples of `step`, and what it asks.
std::pair<PatternRow, double> longestWait(const std::vector<Pattern>& patterns, double edge, double reach, double step);

/// What the blenders can make by an hour, counting a gap after each run as its worth of quantity.
double blendingCapacity(const Instance& instance, double hour);

/// The Blending row that the patterns break most, if by more than `tolerance`. There is none unless every blender has a
/// gap, since the buckets' own rows are as good then.
std::optional<PatternRow> overfullBlenders(const std::vector<Pattern>& patterns, const Instance& instance,
                                           double tolerance);

} // namespace blendwright::scheduling
