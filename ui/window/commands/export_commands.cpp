#include "ui/window/commands/export_commands.h"

#include "io/export.h"
#include "io/load.h"
#include "ui/common/actions.h"
#include "ui/common/settings.h"
#include "ui/common/text.h"
#include "ui/panels/pages/report_dialog.h"

#include <QDir>
#include <QMessageBox>
#include <QPrintDialog>
#include <QPrintPreviewDialog>
#include <QPrinter>

namespace blendwright::ui {

ExportCommands::ExportCommands(Session& session, QWidget* window)
    : QObject(window), session_(session), window_(window) {
    addScheduleExports();
    addScenarioExports();
    QAction* semicolons = addCommand(window, {"semicolons", tr("CSV with semicolons and &decimal commas")}, [this] {
        settings::csvWithSemicolons.set(csvStyle() == io::CsvStyle::Semicolon);
    });
    semicolons->setCheckable(true);
    semicolons->setChecked(settings::csvWithSemicolons.valueOr(QLocale().decimalPoint() == ","));
    addCommand(window, {"print", tr("&Print…"), "print", QKeySequence::Print, tr("Print the report")},
               [this] { print(false); });
    addCommand(window, {"printPreview", tr("Print pre&view…")}, [this] { print(true); });
    connect(&session, &Session::changed, this, &ExportCommands::enable);
    enable();
}

void ExportCommands::addScheduleExports() {
    addCommand(window_, {"exportPdf", tr("&Report as PDF…"), "report", tr("Ctrl+R")}, [this] { exportReport(); });
    addCommand(window_, {"exportWorkbook", tr("Schedule as an E&xcel workbook…"), "tables"}, [this] {
        exportPlan(tr("Export the schedule"), tr("Excel workbook (*.xlsx)"),
                   [](const QString& path, const ShownPlanPtr& plan) {
                       io::exportWorkbook(toPath(path), plan->scenario, plan->result);
                   });
    });
    addCommand(window_, {"exportCsv", tr("Schedule as &CSV files…"), {}, tr("Ctrl+E")}, [this] { exportCsv(); });
    addCommand(window_, {"exportResult", tr("Schedule as &JSON…")}, [this] {
        exportPlan(tr("Export the schedule"), tr("Result (*.json)"),
                   [](const QString& path, const ShownPlanPtr& plan) { io::writeResult(toPath(path), plan->result); });
    });
}

void ExportCommands::addScenarioExports() {
    const auto write = [this](const QString& path) {
        emit session_.commitWanted();
        deliver(path, [&] { io::writeScenario(toPath(path), session_.document().scenario(), csvStyle()); });
    };
    addCommand(window_, {"exportScenario", tr("&Scenario as JSON or a workbook…")}, [this, write] {
        const QString path = askSavePath(window_, tr("Export the scenario"), qs(session_.document().scenario().name),
                                         {tr("Scenario (*.json)"), tr("Excel workbook (*.xlsx)")});
        const QString ending = QFileInfo(path).suffix().toLower();
        if (path.isEmpty() || ending == "json" || ending == "xlsx") {
            write(path);
        } else {
            complain(window_, tr("Nothing was exported."), tr("The name must end in .json or .xlsx."));
        }
    });
    addCommand(window_, {"exportScenarioCsv", tr("Scenario as a &folder of CSV files…")}, [this, write] {
        const QString folder = askFolder(window_, tr("Export the scenario to a folder"));
        if (!folder.isEmpty() && mayReplace(folder, QDir(folder).entryList({"*.csv"}))) {
            write(folder + '/');
        }
    });
}

// A schedule that breaks a rule goes out only on paper, where every page says so.
void ExportCommands::enable() {
    const ShownPlanPtr& plan = session_.viewState().plan();
    const bool reportable = plan && (plan->hasSchedule || !plan->result.reasons.empty());
    for (const char* name : {"exportPdf", "print", "printPreview"}) {
        command(window_, name)->setEnabled(reportable);
    }
    for (const char* name : {"exportCsv", "exportWorkbook", "exportResult"}) {
        command(window_, name)->setEnabled(plan && plan->hasSchedule && plan->verdict.valid());
    }
}

void ExportCommands::exportPlan(const QString& title, const QString& filter,
                                const std::function<void(const QString&, const ShownPlanPtr&)>& write) {
    const ShownPlanPtr plan = session_.viewState().plan(); // the one that the user saw, though a solve may go on
    if (mayGoOnOutOfDate()) {
        const QString path = askSavePath(window_, title, tr("%1 schedule").arg(qs(plan->scenario.name)), {filter});
        deliver(path, [&] { write(path, plan); });
    }
}

std::optional<ReportOptions> ExportCommands::askReportOptions(const ShownPlanPtr& plan) const {
    const bool outOfDate = session_.isOutOfDate();
    ReportDialog dialog(plan, window_);
    if (plan->hasSchedule && dialog.exec() != QDialog::Accepted) {
        return std::nullopt;
    }
    ReportOptions options = dialog.options();
    options.outOfDate = outOfDate;
    return options;
}

void ExportCommands::exportReport() {
    const ShownPlanPtr plan = session_.viewState().plan();
    if (const auto options = mayGoOnOutOfDate() ? askReportOptions(plan) : std::nullopt) {
        const QString path = askSavePath(window_, tr("Export the report"),
                                         tr("%1 schedule").arg(qs(plan->scenario.name)), {tr("PDF file (*.pdf)")});
        deliver(path, [&] { writeReport(path, plan, *options); });
    }
}

void ExportCommands::exportCsv() {
    const ShownPlanPtr plan = session_.viewState().plan();
    const QString folder = mayGoOnOutOfDate() ? askFolder(window_, tr("Export the schedule to a folder")) : QString();
    QStringList existing;
    for (const std::string& name : io::exportedCsvNames()) {
        if (QDir(folder).exists(qs(name))) {
            existing << qs(name);
        }
    }
    if (!folder.isEmpty() && mayReplace(folder, existing)) {
        deliver(folder, [&] { io::exportCsv(toPath(folder), plan->scenario, plan->result, csvStyle()); });
    }
}

void ExportCommands::saveChart(const std::function<Picture()>& picture) {
    const QString path =
        askSavePath(window_, tr("Save the chart"), qs(session_.document().scenario().name) + ' ' + picture().name,
                    {tr("PNG image (*.png)"), tr("SVG drawing (*.svg)"), tr("PDF file (*.pdf)")});
    deliver(path, [&] { savePicture(picture(), path); });
}

void ExportCommands::print(bool preview) {
    const ShownPlanPtr plan = session_.viewState().plan();
    const std::optional<ReportOptions> chosen = askReportOptions(plan);
    if (!chosen) {
        return;
    }
    QPrinter printer(QPrinter::HighResolution);
    printer.setPageOrientation(QPageLayout::Landscape);
    printer.setPageMargins(QMarginsF(12, 12, 12, 9), QPageLayout::Millimeter);
    printer.setDocName(qs(plan->scenario.name));
    const auto paint = [&] {
        ReportOptions options = *chosen;
        if (printer.fromPage() > 0) {
            options.firstPage = printer.fromPage();
            options.lastPage = printer.toPage();
        }
        attempt(window_, tr("The report was not printed."), [&] { printReport(printer, plan, options); });
    };
    if (preview) {
        QPrintPreviewDialog dialog(&printer, window_);
        dialog.resize(window_->size() * 0.9);
        connect(&dialog, &QPrintPreviewDialog::paintRequested, this, paint);
        dialog.exec();
    } else if (QPrintDialog(&printer, window_).exec() == QDialog::Accepted) {
        paint();
    }
}

void ExportCommands::deliver(const QString& path, const std::function<void()>& write) {
    if (!path.isEmpty() && attempt(window_, tr("Nothing was exported."), write)) {
        emit said(tr("Exported to %1").arg(QDir::toNativeSeparators(path)));
    }
}

bool ExportCommands::mayGoOnOutOfDate() const {
    return !session_.isOutOfDate() ||
           QMessageBox::question(window_, tr("Out of date"),
                                 tr("The inputs have changed since this schedule was made. Export it all the same?")) ==
               QMessageBox::Yes;
}

bool ExportCommands::mayReplace(const QString& folder, const QStringList& names) const {
    QMessageBox box(QMessageBox::Question, tr("Replace files"), {}, QMessageBox::Yes | QMessageBox::No, window_);
    box.setTextFormat(Qt::PlainText);
    box.setText(tr("%1 already holds %2. Replace those of the same name?")
                    .arg(QDir::toNativeSeparators(folder), names.mid(0, 8).join(", ")));
    return names.isEmpty() || box.exec() == QMessageBox::Yes;
}

io::CsvStyle ExportCommands::csvStyle() const {
    return command(window_, "semicolons")->isChecked() ? io::CsvStyle::Semicolon : io::CsvStyle::Comma;
}

} // namespace blendwright::ui
