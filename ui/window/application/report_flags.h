#pragma once

#include "ui/views/pdf/report.h"

#include <QCommandLineParser>

namespace blendwright::ui {

/// The flags beside `--pdf` that say which hours the report is for, and its revision.
class ReportFlags {
    Q_DECLARE_TR_FUNCTIONS(ReportFlags)
public:
    static QList<QCommandLineOption> descriptions();

    ReportFlags() = default;
    /// Throws io::InputError, naming the flag.
    explicit ReportFlags(const QCommandLineParser& parser);

    /// Throws io::InputError if the scenario has no such days or shifts.
    [[nodiscard]] ReportOptions optionsFor(const plant::Scenario& scenario) const;

private:
    bool byShift_ = false;
    int first_ = 0; ///< 0: the whole schedule
    int last_ = 0;
    ShiftPattern pattern_;
    QString revision_;
};

} // namespace blendwright::ui
