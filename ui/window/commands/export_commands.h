#pragma once

#include "io/spreadsheet/csv_writer.h"
#include "ui/session/session.h"
#include "ui/views/charts/picture.h"
#include "ui/views/pdf/report.h"

namespace blendwright::ui {

/// Schedules, scenarios, charts and the report, to files and to the printer.
class ExportCommands : public QObject {
    Q_OBJECT
public:
    ExportCommands(Session& session, QWidget* window);

    /// Asks where to save a chart, and as what.
    void saveChart(const std::function<Picture()>& picture);

signals:
    void said(const QString& message);

private:
    void addScheduleExports();
    void addScenarioExports();
    void enable();
    /// Asks for a name and has `write` write the plan on show to it.
    void exportPlan(const QString& title, const QString& filter,
                    const std::function<void(const QString&, const ShownPlanPtr&)>& write);
    /// Absent when cancelled.
    [[nodiscard]] std::optional<ReportOptions> askReportOptions(const ShownPlanPtr& plan) const;
    void exportReport();
    void exportCsv();
    void print(bool preview);
    void deliver(const QString& path, const std::function<void()>& write);
    [[nodiscard]] bool mayGoOnOutOfDate() const;
    [[nodiscard]] bool mayReplace(const QString& folder, const QStringList& names) const;
    [[nodiscard]] io::CsvStyle csvStyle() const;

    Session& session_;
    QWidget* window_;
};

} // namespace blendwright::ui
