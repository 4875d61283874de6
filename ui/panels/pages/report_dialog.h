#pragma once

#include "ui/views/pdf/report.h"

#include <QDialog>

class QComboBox;
class QLineEdit;
class QTimeEdit;

namespace blendwright::ui {

/// Asks which hours a report is for, and what its revision is called. It remembers the plant's shifts.
class ReportDialog : public QDialog {
    Q_OBJECT
public:
    ReportDialog(ShownPlanPtr plan, QWidget* parent);

    [[nodiscard]] ReportOptions options() const;
    void accept() override;

private:
    void listPeriods();

    ShownPlanPtr plan_;
    std::vector<Period> periods_;
    QComboBox* scope_;
    QComboBox* first_;
    QComboBox* last_;
    QTimeEdit* dayStart_;
    QComboBox* shiftHours_;
    QLineEdit* revision_;
};

} // namespace blendwright::ui
