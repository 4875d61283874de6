#pragma once

#include "scheduling/recipes/content_space.h"

namespace blendwright::scheduling {

/// On-spec product of one grade, as the relaxations count it. Where tanks are certified there is one for each range of
/// seasons that a batch may be lifted in.
struct Pool {
    int grade = 0;
    Seasons seasons;
    ContentKind::Meets meets = ContentKind::Meets::All;
    plant::Outage hours; ///< in which it may be lifted

    [[nodiscard]] bool isTopUp() const { return meets == ContentKind::Meets::Nothing; }
    /// Whether a tank's closing content may come from it.
    [[nodiscard]] bool closesTanks() const { return meets == ContentKind::Meets::All && seasons.first == seasons.last; }
};

/// Pool g is grade g's in its first season.
std::vector<Pool> poolsOf(const Instance& instance);
int poolOf(const std::vector<Pool>& pools, int grade, int season);

/// A filled tank's closing content can be relaxed in two ways, and both hold for every schedule.
///
/// - It is on spec as a whole, for the grade of the last fill.
/// - It is what the last delivery left, which was on spec for that delivery, plus a *top-up* of any quality.
///
/// The second knows that a tank cannot ship Premium and keep a heel of Regular. The first is the stronger where a
/// closing minimum or a full component tank forces a plant to make more than it ships, so it is used there.
bool closesAsDelivered(const Instance& instance);

} // namespace blendwright::scheduling
