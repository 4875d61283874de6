#pragma once

#include "ui/editors/sheets/block_text.h"
#include "ui/editors/sheets/sheet_model.h"

// Finds a sheet's rows and columns by the headings of a pasted block.
namespace blendwright::ui::editors {

/// The places of the headings that a text may stand for: as they are, loosely, or else without their units.
QList<int> headingsLike(const QStringList& headings, const QString& text);

/// The same for a sheet's columns, which also answer to their names in files.
QList<int> columnsLike(SheetKind kind, const std::vector<Line>& columns, const QString& text);

/// The hidden fields that a block's headings name.
std::vector<Line> hiddenFieldsNamed(const SheetModel& model, const Block& block);

} // namespace blendwright::ui::editors
