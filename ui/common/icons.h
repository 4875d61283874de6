#pragma once

#include <QIcon>

namespace blendwright::ui {

/// One of resources/icons, drawn sharp at any scale in the colour of the theme of the moment.
QIcon icon(const QString& name);
/// The same, for a button filled with the accent colour.
QIcon iconOnAccent(const QString& name);

} // namespace blendwright::ui
