#pragma once

#include "io/import.h"
#include "ui/document/document.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;

namespace blendwright::ui::editors {

class OutcomePanel;
class PreviewTable;
class ReadingForm;

/// Shows what importing a table would do, lets the user correct how it is read, and makes it one undo step.
/// Corrections to the column mapping are remembered for each table, and so is the mode. A file joins the scenario's
/// source files, unless the user declines.
class ImportDialog : public QDialog {
    Q_OBJECT
public:
    ImportDialog(Document& document, io::ImportSource source, QWidget* parent = nullptr);
    [[nodiscard]] const io::schema::Table& table() const;
    /// Offers only this table, and begins in this mode without remembering it.
    void confineTo(io::schema::TableId table, io::ImportMode mode);
    /// Begins with the settings of this source file of the scenario. Accepting then changes only those.
    void reviseSource(std::size_t place);
    void accept() override;

private:
    QLayout* makeTargetRow();
    [[nodiscard]] QString tableKey() const;
    void recall();
    void remap(const QString& header, const QString& field);
    void tryImport();
    void showOutcome();
    [[nodiscard]] io::ImportOptions options() const;
    void importRows(plant::Scenario imported);
    void keepRevision(std::size_t place);

    Document& document_;
    io::ImportSource source_;
    io::ImportPreview preview_;
    QVariantMap mapping_;
    std::optional<std::size_t> revised_;
    QComboBox* table_;
    QComboBox* mode_;
    ReadingForm* reading_;
    PreviewTable* rows_;
    OutcomePanel* panel_;
    QCheckBox* remember_;
    QLabel* outcome_;
    QPushButton* import_ = nullptr;
};

} // namespace blendwright::ui::editors
