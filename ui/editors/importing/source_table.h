#pragma once

#include "studies/refresh/refresh.h"

#include <QTableWidget>

namespace blendwright::ui::editors {

/// A scenario's source files, each with what a refresh finds of it and a box that leaves it out.
class SourceTable : public QTableWidget {
    Q_OBJECT
public:
    explicit SourceTable(QWidget* parent = nullptr);

    void present(const std::vector<plant::SourceFile>& sources, const std::vector<studies::SourceOutcome>& outcomes);

signals:
    void ticked(int place, bool on);

private:
    static QTableWidgetItem* stateCell(const plant::SourceFile& source, const studies::SourceOutcome& outcome);
    static QString modeText(const plant::SourceFile& source);
};

/// The file's name without its folder.
QString fileNameOf(const plant::SourceFile& source);

} // namespace blendwright::ui::editors
