#pragma once

#include "io/import.h"
#include "ui/editors/sheets/block_text.h"
#include "ui/editors/sheets/sheet_model.h"

namespace blendwright::ui::editors {

/// Text that is pasted into a sheet, as an import would read it to update that sheet.
class PastedTable {
    Q_DECLARE_TR_FUNCTIONS(PastedTable)
public:
    PastedTable(SheetModel& model, const QString& text);

    /// Whether the import's reader finds a header in it.
    [[nodiscard]] bool hasHeader() const { return hasHeader_; }
    [[nodiscard]] bool isReadable() const { return hasHeader_ && preview_.scenario.has_value(); }
    /// Whether it is cells of this very sheet under their headings. The grid then knows best what they mean: an empty
    /// one clears, and those with no names beside them go in at the cursor.
    [[nodiscard]] bool isCopyOfSheet() const { return isCopyOfSheet_; }

    /// As one undo step. What is not readable is shown in the import dialog, to be settled there.
    void import(QWidget* parent);

private:
    [[nodiscard]] QString report(const plant::Scenario& imported) const;

    SheetModel& model_;
    io::ImportSource source_;
    io::ImportPreview preview_;
    bool hasHeader_ = false;
    bool isCopyOfSheet_ = false;
};

} // namespace blendwright::ui::editors
