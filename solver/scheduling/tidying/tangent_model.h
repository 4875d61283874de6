#pragma once

#include "plant/tolerance.h"
#include "scheduling/tidying/leeway.h"
#include "scheduling/tidying/sloped.h"

namespace blendwright::scheduling::tidying {

// By how much a rule may be missed and count as met: what LPs leave, and far less than a check allows.
inline constexpr double hoursNoise = plant::hoursAllowance / 20;
inline constexpr double relativeNoise = plant::relativeAllowance / 20;

/// The LP of the moves from a trial point, with each rule as its tangent there. Unknown k has the columns 2k and 2k +
/// 1, for its steps up and down.
class TangentModel {
public:
    /// A `correction` follows a first move, and only mends what the tangents missed, by the least further move.
    TangentModel(const Leeway& leeway, const Figures& trial, bool correction);

    [[nodiscard]] const Leeway& leeway() const { return leeway_; }
    [[nodiscard]] const Outline& outline() const { return leeway_.outline(); }
    [[nodiscard]] const Instance& instance() const { return outline().instance(); }
    [[nodiscard]] bool isCorrection() const { return correction_; }
    /// A figure of the valid schedule from which the trim began. These settle which records overlap what.
    [[nodiscard]] double base(int figure) const { return leeway_.base()[figure]; }
    [[nodiscard]] const Figures& trial() const { return trial_; }
    [[nodiscard]] Sloped at(int figure) const;
    [[nodiscard]] Sloped hoursOf(const Record& record) const { return at(record.end()) - at(record.start()); }

    /// A margin must not be negative. One that nothing here can move, or move far enough to matter, is left out.
    void require(const Sloped& margin, double noise);
    void requireZero(const Sloped& difference, double noise);
    /// A margin may be negative, at this price for a unit.
    void prefer(const Sloped& margin, double price);
    void charge(const Sloped& cost);

    /// Whether the trial point itself meets all that is required.
    [[nodiscard]] bool isMet() const { return met_; }
    [[nodiscard]] const backend::LinearModel& lp() const { return lp_; }

private:
    [[nodiscard]] double leastOf(const Sloped& margin) const;
    /// Scaled so that its largest coefficient is 1. Returns the factor.
    double addRow(const Sloped& figure, double leastChange, double mostChange);

    const Leeway& leeway_;
    const Figures& trial_;
    bool correction_;
    bool met_ = true;
    backend::LinearModel lp_;
};

} // namespace blendwright::scheduling::tidying
