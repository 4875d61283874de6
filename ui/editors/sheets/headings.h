#pragma once

#include "ui/editors/sheets/block_text.h"
#include "ui/editors/sheets/sheet_model.h"

// Finds a sheet's rows and columns by the headings of a pasted block.
namespace blendwright::ui::editors {

/// The places of the headings that a text may stand for: as they are, loosely, or else without their units.
QList<int> headingsLike(const QStringList& headings, const QString& text);

/// The same for a sheet's columns, which also answer to their names in files.
QList<int> columnsLike(SheetKind kind, const std::vector<Line>& columns, const QString& text);

/// Whether every heading on top of the block is one of the sheet's, shown or hidden, or is a derived property.
bool hasOwnHeadings(const SheetModel& model, const Block& block);

/// A heading of the block that names a column or a row of the sheet, but with another unit. Empty if there is none.
QString headingInOtherUnit(const SheetModel& model, const Block& block);

/// The hidden fields that a block's headings name.
std::vector<Line> hiddenFieldsNamed(const SheetModel& model, const Block& block);

} // namespace blendwright::ui::editors
