#include "ui/panels/sweep/sweep_dialog.h"

#include "ui/common/actions.h"
#include "ui/common/icons.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/panels/solving/options_dialog.h"
#include "ui/panels/sweep/case_table.h"
#include "ui/session/loading.h"
#include "ui/views/tables/fact_sheet_view.h"

#include <QCheckBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QStandardPaths>

namespace blendwright::ui {

SweepDialog::SweepDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document), rows_(new CaseTable(document)), file_(new QLineEdit),
      folder_(new QLineEdit), seconds_(new QDoubleSpinBox), slurm_(new QCheckBox(tr("Run on a Slurm cluster"))),
      start_(new QPushButton(tr("&Run"))), stop_(new QPushButton(tr("S&top"))), results_(new FactSheetView) {
    setWindowTitle(tr("Sweep"));
    resize(1200, 560);
    start_->setObjectName("run");
    folder_->setObjectName("folder");
    stop_->setObjectName("stop");
    auto* prices = new QPushButton(tr("Fill with prices"));
    prices->setToolTip(tr("A case for each component at 10% more"));
    auto* buttons = rowLayout(nullptr, 0, 6);
    auto* remove = new QPushButton(tr("Remove rows"));
    remove->setToolTip(tr("Those of the selected cells"));
    buttons->addWidget(prices);
    buttons->addWidget(remove);
    buttons->addStretch();
    buttons->addWidget(stop_);
    buttons->addWidget(start_);
    start_->setDefault(true);
    auto* left = columnLayout(nullptr, 10, 8);
    left->addWidget(
        mutedLabel(tr("Fill in or paste a row for each change. Rows with the same case go together. A value "
                      "with a sign and % is a change; any other replaces.")));
    left->addWidget(rows_, 1);
    left->addLayout(makeForm());
    left->addLayout(buttons);
    auto* layout = rowLayout(this);
    layout->addLayout(left, 1);
    layout->addWidget(results_, 1);

    connect(prices, &QPushButton::clicked, this, &SweepDialog::offerPrices);
    connect(remove, &QPushButton::clicked, rows_, &CaseTable::removeSelectedRows);
    connect(start_, &QPushButton::clicked, this, &SweepDialog::start);
    connect(stop_, &QPushButton::clicked, this, [this] { run_->stop(); });
    connect(results_, &FactSheetView::opened, this, &SweepDialog::adopt);
    connect(&document, &Document::wasReset, this, [this] {
        endRun();
        run_.reset();
        rows_->setRows({});
        hide();
    });
}

QFormLayout* SweepDialog::makeForm() {
    const auto browseWith = [this](QLineEdit* field, const std::function<QString()>& ask) {
        connect(field->addAction(icon("open"), QLineEdit::TrailingPosition), &QAction::triggered, this, [field, ask] {
            if (const QString path = ask(); !path.isEmpty()) {
                field->setText(path);
            }
        });
    };
    browseWith(file_, [this] {
        return askOpenPath(this, tr("Table of cases"), {tr("Tables (*.csv *.txt *.xlsx *.xls *.ods)")});
    });
    browseWith(folder_, [this] { return askFolder(this, tr("Folder for the results")); });
    connect(file_, &QLineEdit::textChanged, this, [this](const QString& path) { rows_->setEnabled(path.isEmpty()); });
    file_->setPlaceholderText(tr("A CSV file or a workbook, in place of the rows above"));
    folder_->setText(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation) + "/sweep");
    folder_->setToolTip(tr("It gets each result and summary.csv. Cases that it holds already are not solved again."));
    seconds_->setRange(0.5, 1e6);
    seconds_->setDecimals(1);
    seconds_->setSuffix(tr(" s"));
    seconds_->setValue(std::min(savedSolveOptions().timeLimit, 10.0));
    slurm_->setEnabled(!QStandardPaths::findExecutable("sbatch").isEmpty());
    slurm_->setToolTip(tr("It needs sbatch, and a folder that the cluster's nodes can see."));
    auto* form = new QFormLayout;
    form->addRow(tr("From a &file"), file_);
    form->addRow(tr("Results &in"), folder_);
    form->addRow(tr("Time for each &case"), seconds_);
    form->addRow(QString(), slurm_);
    return form;
}

void SweepDialog::showEvent(QShowEvent* event) {
    if (rows_->rows().isEmpty()) {
        offerPrices();
    }
    refresh();
    QDialog::showEvent(event);
}

void SweepDialog::offerPrices() {
    QList<QStringList> table{QStringList{tr("as planned")}};
    for (const auto& component : document_.scenario().components) {
        table.push_back({tr("dear %1").arg(qs(component.name)), "components", qs(component.name), "cost", "+10%"});
    }
    rows_->setRows(table);
    file_->clear();
}

void SweepDialog::start() {
    attempt(this, tr("The sweep was not started."), [this] {
        requireWhole(document_.scenario());
        SweepRun::Setup setup{document_.snapshot(),
                              file_->text().isEmpty() ? io::ImportSource{"cases.csv", rows_->asFile()}
                                                      : io::ImportSource::file(toPath(file_->text())),
                              folder_->text(), savedSolveOptions(), slurm_->isChecked()};
        if (setup.folder.isEmpty() || QFileInfo(file_->text()) == QFileInfo(setup.folder + "/summary.csv")) {
            throw std::runtime_error(
                tr("Choose a folder for the results, apart from the table of cases.").toStdString());
        }
        setup.options.timeLimit = seconds_->value();
        run_ = std::make_unique<SweepRun>(std::move(setup));
        base_ = document_.scenarioId();
        connect(run_.get(), &SweepRun::changed, this, &SweepDialog::refresh);
    });
    refresh();
}

void SweepDialog::endRun() {
    if (const QString left = run_ ? run_->stopAndWait() : QString(); !left.isEmpty()) {
        complain(parentWidget(), tr("The sweep's job may still be running."), left);
    }
}

void SweepDialog::refresh() {
    const bool running = run_ && run_->isRunning();
    start_->setEnabled(!running);
    stop_->setEnabled(running);
    if (!run_) {
        results_->setSheet({tr("Sweep"), tr("Run solves each case, a core for each, and plots their costs here.")});
        return;
    }
    DisplayTable table = run_->table();
    table.note = table.note.trimmed();
    table.noteTone = Tone::Bad;
    const QString count = tr("%1 of %2 cases").arg(run_->finishedCases()).arg(run_->cases().size());
    results_->setSheet({run_->slurmJob().isEmpty() ? count : tr("%1, Slurm job %2").arg(count, run_->slurmJob()),
                        tr("Bars run from the cost of the first case; each thin line reaches down to the case's proved "
                           "bound. Double-click a case to add it to the project."),
                        {},
                        {table}});
}

void SweepDialog::adopt(const Item& row) {
    std::optional<store::Solve> solve;
    attempt(this, tr("The case was not added."), [&] { solve = run_ ? run_->solveOf(row.index) : std::nullopt; });
    if (solve) {
        document_.undoStack()->beginMacro(tr("Add a case"));
        document_.addSolve(tr("Add a case"), document_.addScenario(*solve->inputs, base_), *solve);
        document_.undoStack()->endMacro();
    }
}

} // namespace blendwright::ui
