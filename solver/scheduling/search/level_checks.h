#pragma once

#include "scheduling/search/sequence_model.h"

namespace blendwright::scheduling {

/// A moment at which component levels can be at an extreme: lowest where a run ends, highest where one starts, and
/// either at a knot of the supply curve.
struct LevelCheck {
    double hour = 0; ///< in the guide
    int run = none;  ///< none at a knot
    bool low = true; ///< whether it guards the min or the max
    int segment = 0; ///< of the supply curve
    bool closing = false;
};

LevelCheck checkOf(const SupplyCurve& supply, const Sequence& guide, int run, bool atEnd);
/// In the order of the guide's hours.
std::vector<LevelCheck> listChecks(const SupplyCurve& supply, const Sequence& guide, const std::vector<int>& runs);

/// The part of a run that is done at a check, in the guide.
double partDone(const LevelCheck& check, const Sequence& guide, int run, double rounding = 1e-6);

/// Whether a run on another blender draws in the moment before a check of the min, or after a check of the max.
bool isUnderWay(const LevelCheck& check, const Sequence& guide, int run);
/// The column of the check's hour, or `none` at a knot.
int hourColumn(const LevelCheck& check, const SequenceModel& model);

/// A level while another blender is in mid-run is bilinear. These rows keep the part of each run that is done on the
/// safe side of `partDone`, and the check within its segment of supply; then the level is linear.
std::vector<backend::Row> holdingRows(const LevelCheck& check, const SearchInstance& instance, const Sequence& guide,
                                      const SequenceModel& model);

} // namespace blendwright::scheduling
