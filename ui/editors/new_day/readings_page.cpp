#include "ui/editors/new_day/readings_page.h"

#include "io/readings.h"
#include "io/text/numbers.h"
#include "ui/common/text.h"
#include "ui/editors/new_day/readings_model.h"
#include "ui/editors/sheets/block_text.h"

#include <QCheckBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QTableView>

namespace blendwright::ui::editors {
namespace {

/// Enter goes on down the column of readings, as in a spreadsheet, and never reaches the dialog's buttons.
class ReadingsGrid : public QTableView {
public:
    void commit() {
        if (QWidget* editor = indexWidget(currentIndex()); editor != nullptr && state() == EditingState) {
            commitData(editor);
            QTableView::closeEditor(editor, QAbstractItemDelegate::NoHint);
        }
    }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
            if (state() != EditingState) {
                stepDown();
            }
            event->accept();
        } else {
            QTableView::keyPressEvent(event);
        }
    }

    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override {
        QTableView::closeEditor(editor, hint);
        if (hint == QAbstractItemDelegate::SubmitModelCache) {
            stepDown();
        }
    }

private:
    void stepDown() { setCurrentIndex(moveCursor(MoveDown, {})); }
};

QString readingsHelp(Morning::Kind kind) {
    return kind == Morning::Kind::Gauges
               ? ReadingsPage::tr("Type the levels, or paste any list of tanks and levels. An empty cell keeps the "
                                  "planned figure.")
               : ReadingsPage::tr("Type the lab's results, or paste its sheet with the names of samples and "
                                  "properties. An empty cell keeps the planned figure.");
}

} // namespace

ReadingsPage::ReadingsPage(Morning& morning, Morning::Kind kind, QWidget* parent)
    : EntryPage(readingsHelp(kind), parent), morning_(morning), kind_(kind), grid_(new ReadingsGrid),
      onlyEntered_(new QCheckBox(tr("Only &rows with a reading"))) {
    setObjectName(kind == Morning::Kind::Gauges ? "gauges" : "analyses");
    grid_->setAccessibleName(kind == Morning::Kind::Gauges ? tr("Gauges") : tr("Analyses"));
    grid_->setModel(new ReadingsModel(morning, kind, grid_));
    grid_->setWordWrap(false);
    grid_->setTabKeyNavigation(false);
    grid_->verticalHeader()->hide();
    grid_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    grid_->horizontalHeader()->setHighlightSections(false);
    grid_->horizontalHeader()->setStretchLastSection(true);
    grid_->resizeColumnsToContents();
    for (int column = 0; column < ReadingsModel::Note; ++column) {
        const int least = column == ReadingsModel::Unit ? 0 : fontMetrics().averageCharWidth() * 12;
        grid_->setColumnWidth(column, std::max(grid_->columnWidth(column) + 8, least));
    }
    grid_->setColumnWidth(ReadingsModel::Note, 0);
    grid_->setCurrentIndex(grid_->model()->index(0, ReadingsModel::Entered));
    addTool(onlyEntered_);
    addGrid(grid_);
    addKey(grid_, tr("Clear"), {Qt::Key_Delete, Qt::Key_Backspace}, [this] { clearSelected(); });
    connect(onlyEntered_, &QCheckBox::toggled, this, &ReadingsPage::filterRows);
}

void ReadingsPage::commitPendingEdit() {
    dynamic_cast<ReadingsGrid&>(*grid_).commit();
}

/// A bare column of figures goes in from the current row down. Anything else is placed by its names.
void ReadingsPage::paste(const io::ImportSource& source) {
    const Block block = splitBlock(qs(source.bytes));
    const auto isBareFigure = [](const QStringList& row) {
        const io::WrittenNumber number = io::parseWrittenNumber(row.front().toStdString());
        return row.size() == 1 && (row.front().trimmed().isEmpty() || (number.readable() && number.label.empty()));
    };
    if (!std::ranges::all_of(block, isBareFigure)) {
        import(source);
        return;
    }
    std::vector<std::size_t> rows;
    for (int row = std::max(0, grid_->currentIndex().row()); row < grid_->model()->rowCount(); ++row) {
        if (!grid_->isRowHidden(row)) {
            rows.push_back(static_cast<std::size_t>(row));
        }
    }
    if (std::ssize(rows) < block.size()) {
        say(tr("Nothing was taken. There are %1 figures with no names, and %2 rows from the current one down.")
                .arg(block.size())
                .arg(rows.size()),
            Tone::Bad);
        return;
    }
    morning_.enter(kind_, [&](std::vector<Reading>& readings) {
        for (qsizetype line = 0; line < block.size(); ++line) {
            readings[rows[static_cast<std::size_t>(line)]].typed = block[line].front().trimmed();
        }
    });
}

void ReadingsPage::import(const io::ImportSource& source) {
    const auto find = kind_ == Morning::Kind::Gauges ? io::findGauges : io::findAnalyses;
    const io::FoundReadings found = find(source, morning_.today(), QLocale().decimalPoint() == "," ? ',' : '.');
    const CellText text(morning_.yesterday(), false);
    morning_.enter(kind_, [&](std::vector<Reading>& readings) {
        for (const io::FoundReading& each : found.readings) {
            const auto reading = std::ranges::find_if(
                readings, [&](const Reading& row) { return row.stock == each.stock && row.property == each.property; });
            reading->typed = each.value ? text.exact({}, *each.value) : qs(each.text);
        }
    });
    QStringList lines{found.readings.empty()
                          ? tr("No reading was found.")
                          : tr("Readings taken: %1 of %2.").arg(found.readings.size()).arg(grid_->model()->rowCount())};
    std::ranges::transform(found.notes, std::back_inserter(lines), qs);
    say(lines.join(' '), found.readings.empty() ? Tone::Bad : (found.notes.empty() ? Tone::Accent : Tone::Warning));
    if (kind_ == Morning::Kind::Analyses && !found.readings.empty()) {
        onlyEntered_->setChecked(true); // a few results would be lost among all the properties of all the tanks
    }
    filterRows();
}

void ReadingsPage::takePlannedFigures() {
    morning_.enter(kind_, [](std::vector<Reading>& readings) {
        for (Reading& reading : readings) {
            reading = {reading.stock, reading.property};
        }
    });
    onlyEntered_->setChecked(false);
}

void ReadingsPage::clearSelected() {
    morning_.enter(kind_, [this](std::vector<Reading>& readings) {
        for (const QModelIndex& index : grid_->selectionModel()->selectedIndexes()) {
            Reading& reading = readings[static_cast<std::size_t>(index.row())];
            if (index.column() == ReadingsModel::Entered || index.column() == ReadingsModel::Subject) {
                (index.column() == ReadingsModel::Entered ? reading.typed : reading.typedGrade).clear();
            }
        }
    });
}

void ReadingsPage::filterRows() {
    int row = 0;
    std::optional<int> firstShown;
    for (const Reading& reading : morning_.readings(kind_)) {
        const bool shown = !onlyEntered_->isChecked() || !reading.typed.isEmpty() || !reading.remark.text.isEmpty();
        firstShown = shown && !firstShown ? row : firstShown;
        grid_->setRowHidden(row++, !shown);
    }
    if (const int current = grid_->currentIndex().row(); current < 0 || grid_->isRowHidden(current)) {
        grid_->setCurrentIndex(grid_->model()->index(firstShown.value_or(-1), ReadingsModel::Entered));
    }
}

// A gauge on another page can make an analysis needed.
void ReadingsPage::showEvent(QShowEvent* event) {
    EntryPage::showEvent(event);
    filterRows();
}

} // namespace blendwright::ui::editors
