#pragma once

#include "io/import.h"
#include "ui/document/document.h"

class QWidget;

// Each shows the import dialog. The table is guessed from the headers.
namespace blendwright::ui {

/// Empty if nothing was imported.
using ImportedTable = std::optional<io::schema::TableId>;

/// Throws io::InputError.
io::ImportSource sourceOfFile(const QString& path);

/// For a CSV file or a workbook that has been chosen or dropped.
ImportedTable importTableFile(Document& document, QWidget* parent, const QString& path);
/// Empty when cancelled.
QString askTableFile(QWidget* parent, const QString& title = {});
/// Asks for the file first.
ImportedTable importChosenFile(Document& document, QWidget* parent);
ImportedTable importClipboard(Document& document, QWidget* parent);

} // namespace blendwright::ui
