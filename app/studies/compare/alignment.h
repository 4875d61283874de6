#pragma once

#include "studies/compare/comparison.h"

#include <deque>

namespace blendwright::studies {

/// Contenders cut to the hours that they all cover. One that starts sooner is rolled forward along its own schedule,
/// so its inputs are then the planned figures of that moment. The originals' scenarios and results must outlive it.
class Alignment {
public:
    explicit Alignment(std::span<const Contender> contenders);
    Alignment(const Alignment&) = delete;
    Alignment& operator=(const Alignment&) = delete;

    /// As they were given, if they cover the same hours or share none.
    [[nodiscard]] const std::vector<Contender>& sides() const { return sides_; }
    [[nodiscard]] bool sharesHours() const { return sharesHours_; }
    /// A sentence on which hours are compared. Empty if all cover the same.
    [[nodiscard]] const std::string& remark() const { return remark_; }

private:
    void beginAt(Contender& side, double hour);
    static void endAt(Contender& side, double hour);

    std::deque<plant::Scenario> scenarios_;
    std::vector<Contender> sides_;
    bool sharesHours_ = true;
    std::string remark_;
};

} // namespace blendwright::studies
