#pragma once

#include "ui/views/pdf/periods.h"
#include "ui/views/plan/shown_plan.h"

class QPagedPaintDevice;

namespace blendwright::ui {

struct ReportOptions {
    bool outOfDate = false; ///< says so on every page
    int firstPage = 1;
    int lastPage = std::numeric_limits<int>::max();
    std::vector<Period> periods; ///< in order; with none, the report is of the whole schedule
    QString revision;            ///< empty: the solve's label
    QDateTime printed = QDateTime::currentDateTime();
};

/// Prints the summary or a sheet for each period, the Gantts, the stock curves, the lists and a sheet for each run, on
/// pages of the device's size. Returns how many pages the whole report has. Throws std::runtime_error if the device
/// will not start.
int printReport(QPagedPaintDevice& device, const ShownPlanPtr& plan, const ReportOptions& options = {});

/// The same as a PDF file, in landscape. Throws std::runtime_error, and then leaves any earlier file whole.
int writeReport(const QString& path, const ShownPlanPtr& plan, const ReportOptions& options = {});

} // namespace blendwright::ui
