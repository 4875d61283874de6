#include "ui/editors/importing/preview_table.h"

#include "io/spreadsheet/worksheet.h"
#include "ui/common/text.h"
#include "ui/common/theme.h"

#include <QComboBox>
#include <QHeaderView>

#include <set>

namespace blendwright::ui::editors {
namespace {

/// The first rows are shown, and as many again of later ones that have problems.
constexpr int previewRows = 200;

} // namespace

PreviewTable::PreviewTable(QWidget* parent) : QTableWidget(parent) {
    setAccessibleName(tr("Preview"));
    setEditTriggers(NoEditTriggers);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    horizontalHeader()->setMaximumSectionSize(fontMetrics().averageCharWidth() * 36);
    horizontalHeader()->setResizeContentsPrecision(20);
}

void PreviewTable::present(const io::ImportPreview& preview) {
    const bool hadFocus = isAncestorOf(window()->focusWidget());
    const int focusedColumn = currentColumn();
    setRowCount(0);
    rowsByNumber_.clear();
    setColumnCount(static_cast<int>(preview.columns.size()));
    presentMapping(preview);
    std::set<std::optional<std::size_t>> faulty;
    for (const io::ImportProblem& problem : preview.problems) {
        faulty.insert(problem.row);
    }
    for (const io::ImportRow& row : preview.rows) {
        if (rowCount() <= (faulty.contains(row.number) ? 2 * previewRows : previewRows)) {
            presentRow(preview, row);
        }
    }
    for (const io::ImportProblem& problem : preview.problems) {
        if (QTableWidgetItem* cell = itemOf(problem)) {
            cell->setBackground(theme().tint(theme().bad, 0.2));
            cell->setText(cell->text().startsWith(u'⚠') ? cell->text() : QStringLiteral("⚠ ") + cell->text());
            cell->setToolTip(plainTip(qs(problem.text)));
        }
    }
    resizeColumnsToContents();
    resizeRowToContents(0);
    if (QWidget* box = hadFocus ? cellWidget(0, focusedColumn) : nullptr) {
        box->setFocus();
    }
}

void PreviewTable::presentMapping(const io::ImportPreview& preview) {
    insertRow(0);
    setVerticalHeaderItem(0, new QTableWidgetItem(tr("Into")));
    for (int column = 0; column < columnCount(); ++column) {
        const io::ImportColumn& source = preview.columns[static_cast<std::size_t>(column)];
        const QString header = qs(source.header);
        setHorizontalHeaderItem(column, new QTableWidgetItem(header));
        auto* box = new QComboBox;
        box->setAccessibleName(tr("Field for the column %1").arg(header));
        box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
        box->addItem(source.joined ? tr("(part of a time)") : tr("(leave out)"), QString());
        for (const io::ImportField& field : preview.fields) {
            box->addItem(qs(field.title) + (field.required ? " *" : ""), qs(field.key));
        }
        box->setCurrentIndex(std::max(0, box->findData(qs(source.field))));
        connect(box, &QComboBox::currentIndexChanged, this,
                [this, box, header] { emit mapped(header, box->currentData().toString()); });
        setCellWidget(0, column, box);
    }
}

void PreviewTable::presentRow(const io::ImportPreview& preview, const io::ImportRow& row) {
    const int place = rowCount();
    insertRow(place);
    rowsByNumber_[row.number] = place;
    setVerticalHeaderItem(place, new QTableWidgetItem(preview.transposed ? qs(io::columnLetters(row.number - 1))
                                                                         : QString::number(row.number)));
    for (std::size_t column = 0; column < std::min(row.cells.size(), preview.columns.size()); ++column) {
        const bool understood = column < row.readings.size() && !row.readings[column].empty();
        auto* cell = new QTableWidgetItem(qs(understood ? row.readings[column] : row.cells[column]));
        cell->setToolTip(plainTip(tr("In the source: %1").arg(qs(row.cells[column]))));
        if (column < row.converted.size() && row.converted[column]) {
            cell->setText(qs(row.cells[column]) + QStringLiteral(" → ") + cell->text());
            cell->setForeground(theme().accent);
        } else if (preview.columns[column].field.empty()) {
            cell->setForeground(theme().muted);
        }
        setItem(place, static_cast<int>(column), cell);
    }
}

QTableWidgetItem* PreviewTable::itemOf(const io::ImportProblem& problem) const {
    const auto row = rowsByNumber_.find(problem.row.value_or(0));
    return row != rowsByNumber_.end() ? item(row->second, static_cast<int>(problem.column.value_or(0))) : nullptr;
}

void PreviewTable::goTo(const io::ImportProblem& problem) {
    if (QTableWidgetItem* cell = itemOf(problem)) {
        setCurrentItem(cell);
    } else if (problem.column) {
        setCurrentCell(0, static_cast<int>(*problem.column));
    }
}

} // namespace blendwright::ui::editors
