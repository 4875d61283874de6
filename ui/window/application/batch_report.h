#pragma once

#include "ui/window/application/report_flags.h"

namespace blendwright::ui {

struct BatchReport {
    QString file;
    QString sample; ///< in place of `file`
    QString result;
    bool solve = false;
    QString pdf;
    ReportFlags flags;
};

/// `blendwright --pdf`: reports the given result, or else a project's current solve, or else a new solve.
/// Returns an exit code with the command line's meanings.
int writeBatchReport(const BatchReport& request);

} // namespace blendwright::ui
