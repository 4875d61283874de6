#include "ui/editors/importing/source_table.h"

#include "io/tables/fields.h"
#include "studies/refresh/source_list.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"
#include "ui/editors/sheets/sheet_layout.h"

#include <QDateTime>
#include <QDir>
#include <QHeaderView>

namespace blendwright::ui::editors {

SourceTable::SourceTable(QWidget* parent) : QTableWidget(parent) {
    setObjectName("sources");
    setAccessibleName(tr("Source files"));
    const QStringList headings{tr("File"), tr("Table"), tr("How"), tr("Saved"), tr("State"), tr("Folder")};
    setColumnCount(static_cast<int>(headings.size()));
    setHorizontalHeaderLabels(headings);
    setEditTriggers(NoEditTriggers);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setTextElideMode(Qt::ElideMiddle);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 9);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setMaximumSectionSize(fontMetrics().averageCharWidth() * 44);
    horizontalHeader()->setSectionResizeMode(columnCount() - 1, QHeaderView::Stretch);
    connect(this, &QTableWidget::itemChanged, this,
            [this](const QTableWidgetItem* cell) { emit ticked(cell->row(), cell->checkState() == Qt::Checked); });
}

void SourceTable::present(const std::vector<plant::SourceFile>& sources,
                          const std::vector<studies::SourceOutcome>& outcomes) {
    const QSignalBlocker quiet(this);
    setRowCount(static_cast<int>(sources.size()));
    for (int row = 0; row < rowCount(); ++row) {
        const plant::SourceFile& source = sources[static_cast<std::size_t>(row)];
        const studies::SourceOutcome& outcome = outcomes[static_cast<std::size_t>(row)];
        const bool skipped = outcome.state == studies::SourceOutcome::State::Skipped;
        const QFileInfo file(qs(source.file));
        const schema::Table* table = io::tables::tableCalled(source.table);
        // A file is often left out because its server does not answer, so it is not asked for its date.
        const QString saved = skipped ? QString() : QLocale().toString(file.lastModified(), "ddd d MMM hh:mm");
        int column = 0;
        for (QTableWidgetItem* cell :
             {new QTableWidgetItem(file.fileName()),
              new QTableWidgetItem(table != nullptr ? translated(table->title) : qs(source.table)),
              new QTableWidgetItem(modeText(source)), new QTableWidgetItem(saved), stateCell(source, outcome),
              new QTableWidgetItem(QDir::toNativeSeparators(file.path()))}) {
            cell->setToolTip(plainTip(cell->text()));
            setItem(row, column++, cell);
        }
        item(row, 0)->setCheckState(skipped ? Qt::Unchecked : Qt::Checked);
    }
    for (int column = 0; column < columnCount() - 1; ++column) {
        resizeColumnToContents(column);
        setColumnWidth(column, columnWidth(column) + 2 * fontMetrics().averageCharWidth());
    }
}

QString SourceTable::modeText(const plant::SourceFile& source) {
    const QString mode = source.mode == "append"   ? tr("Append")
                         : source.mode == "update" ? tr("Update")
                                                   : tr("Replace");
    const QString reading = qs(studies::describeReading(source));
    return reading.isEmpty() ? mode : mode + ", " + reading;
}

QTableWidgetItem* SourceTable::stateCell(const plant::SourceFile& source, const studies::SourceOutcome& outcome) {
    const auto cell = [](const QString& text, Tone tone) {
        auto* made = new QTableWidgetItem(text);
        made->setForeground(theme().of(tone));
        return made;
    };
    using State = studies::SourceOutcome::State;
    switch (outcome.state) {
    case State::Changed:
        return cell(source.digest ? tr("Changed since last read") : tr("Not read yet"), Tone::Good);
    case State::Unchanged:
        return outcome.bringsBackOldFigures ? cell(tr("⚠ Unchanged; brings back old figures"), Tone::Warning)
                                            : cell(tr("Unchanged since last read"), Tone::Muted);
    case State::Missing:
        return cell(tr("⚠ Not found"), Tone::Bad);
    case State::Failed:
        return cell(tr("⚠ Cannot be read"), Tone::Bad);
    case State::Skipped:
        break;
    }
    return cell(tr("Left out this time"), Tone::Muted);
}

QString fileNameOf(const plant::SourceFile& source) {
    return QFileInfo(qs(source.file)).fileName();
}

} // namespace blendwright::ui::editors
