#pragma once

namespace blendwright::ui {

/// From now on the wheel changes no slider, spin box, date field or drop-down of the application, and scrolls what
/// lies behind it. Having the focus makes no exception, for a field keeps that long after the user is done with it.
void guardFieldsFromWheel();

} // namespace blendwright::ui
