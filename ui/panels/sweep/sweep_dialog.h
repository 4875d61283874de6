#pragma once

#include "ui/document/document.h"
#include "ui/panels/sweep/sweep_run.h"

#include <QDialog>

class QCheckBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace blendwright::ui {

class CaseTable;
class FactSheetView;

/// Runs many cases of the current scenario and plots their costs. It is not modal: work goes on meanwhile.
class SweepDialog : public QDialog {
    Q_OBJECT
public:
    explicit SweepDialog(Document& document, QWidget* parent = nullptr);

    /// Stops a running sweep, and tells the user of a Slurm job that could not be cancelled.
    void endRun();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QFormLayout* makeForm();
    void offerPrices();
    void start();
    void refresh();
    void adopt(const Item& row);

    Document& document_;
    CaseTable* rows_;
    QLineEdit* file_;
    QLineEdit* folder_;
    QDoubleSpinBox* seconds_;
    QCheckBox* slurm_;
    QPushButton* start_;
    QPushButton* stop_;
    FactSheetView* results_;
    store::Id base_ = 0;
    std::unique_ptr<SweepRun> run_;
};

} // namespace blendwright::ui
