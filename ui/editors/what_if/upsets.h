#pragma once

#include "ui/editors/what_if/question_dialog.h"

namespace blendwright::ui::editors {

/// An outage of a blender, a tank or an outlet; a slower lab; a tank that is held back.
std::vector<Question> equipmentUpsets();
/// A rush order, an order moved or resized, and a chance to buy or sell a component.
std::vector<Question> commercialUpsets();
/// A changed supply, quality, price or spec.
std::vector<Question> blendingUpsets();
/// A tank that fails its test, and a spec that changes from a date. Both certify tanks.
std::vector<Question> certificationUpsets();

} // namespace blendwright::ui::editors
