#include "ui/panels/sweep/case_table.h"

#include "io/spreadsheet/csv_reader.h"
#include "io/tables/loader.h"
#include "studies/sweep/field_path.h"
#include "ui/common/actions.h"
#include "ui/common/icons.h"
#include "ui/common/text.h"
#include "ui/editors/sheets/block_text.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QKeyEvent>
#include <QStyledItemDelegate>

namespace blendwright::ui {
namespace {

constexpr int arrowRoom = 20;

QStringList caseColumnKeys() {
    return {"case", "table", "item", "field", "value"};
}

bool hasDropDown(int column) {
    return column >= CaseTable::Table && column <= CaseTable::Field;
}

class CaseCellDelegate : public QStyledItemDelegate {
public:
    explicit CaseCellDelegate(CaseTable* table) : QStyledItemDelegate(table), table_(table) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& option,
                          const QModelIndex& index) const override {
        if (!hasDropDown(index.column())) {
            return QStyledItemDelegate::createEditor(parent, option, index);
        }
        auto* list = new QComboBox(parent);
        list->setEditable(true);
        list->setInsertPolicy(QComboBox::NoInsert);
        list->setMaxVisibleItems(20);
        list->addItems(table_->choices(index.row(), index.column()));
        list->view()->setMinimumWidth(list->view()->sizeHintForColumn(0) + 30);
        connect(list, &QComboBox::activated, table_,
                [table = table_, list] { emit table->itemDelegate()->commitData(list); });
        return list;
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        QStyledItemDelegate::paint(painter, option, index);
        if (hasDropDown(index.column())) {
            const QRect arrow(option.rect.right() - arrowRoom + 4, option.rect.center().y() - 5, 12, 12);
            icon("unfolded").paint(painter, arrow, Qt::AlignCenter, QIcon::Disabled);
        }
    }

private:
    CaseTable* table_;
};

editors::Block pastedBlock(const QString& text) {
    // One line with a comma or two is a single cell, such as a number with a decimal comma.
    const auto marks = text.section('\n', 0, 0).count(',') + text.section('\n', 0, 0).count(';');
    if (text.contains('\t') || marks < CaseTable::ColumnCount - 1) {
        return editors::splitBlock(text);
    }
    const io::Worksheet sheet = io::parseCsv(text.toStdString(), "the clipboard", std::nullopt,
                                             [](const io::Worksheet& tried) { return tried.filledIn(0); });
    editors::Block block;
    for (std::size_t row = 0; row < sheet.rows.size(); ++row) {
        block.emplace_back();
        for (std::size_t column = 0; column < std::max<std::size_t>(sheet.rows[row].size(), CaseTable::ColumnCount);
             ++column) {
            block.back() << qs(sheet.at(row, column).shown());
        }
    }
    return block;
}

/// The rows under a header, in our order of columns. Absent if the first row is no header.
std::optional<editors::Block> rowsUnderHeader(const editors::Block& block) {
    QStringList header;
    for (const QString& cell : block.value(0)) {
        header << cell.trimmed().toLower();
    }
    if (!header.contains("case") || !header.contains("value")) {
        return std::nullopt;
    }
    editors::Block rows;
    for (const QStringList& cells : block.mid(1)) {
        rows.emplace_back();
        for (const QString& key : caseColumnKeys()) {
            rows.back() << cells.value(header.indexOf(key));
        }
    }
    return rows;
}

} // namespace

CaseTable::CaseTable(const Document& document, QWidget* parent)
    : QTableWidget(1, ColumnCount, parent), document_(document) {
    setAccessibleName(tr("Cases"));
    setHorizontalHeaderLabels({tr("Case"), tr("Table"), tr("Item"), tr("Field"), tr("Value")});
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    for (const auto& [column, letters] : {std::pair(Case, 20), {Table, 16}, {Item, 18}, {Field, 19}, {Value, 8}}) {
        setColumnWidth(column, letters * fontMetrics().horizontalAdvance('n'));
    }
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 10);
    setWordWrap(false);
    setSelectionMode(ContiguousSelection);
    setEditTriggers(DoubleClicked | SelectedClicked | EditKeyPressed | AnyKeyPressed);
    setItemDelegate(new CaseCellDelegate(this));
    connect(this, &QTableWidget::cellChanged, this, &CaseTable::keepAnEmptyRow);
}

QString CaseTable::textAt(int row, int column) const {
    return item(row, column) != nullptr ? item(row, column)->text().trimmed() : QString();
}

QStringList CaseTable::rowAsTexts(int row) const {
    QStringList texts;
    for (int column = 0; column < ColumnCount; ++column) {
        texts << textAt(row, column);
    }
    return texts;
}

QList<QStringList> CaseTable::rows() const {
    QList<QStringList> filled;
    for (int row = 0; row < rowCount(); ++row) {
        if (const QStringList texts = rowAsTexts(row); !texts.join(QString()).isEmpty()) {
            filled << texts;
        }
    }
    return filled;
}

void CaseTable::setRows(const QList<QStringList>& rows) {
    setRowCount(0);
    put(rows, 0, 0);
}

std::string CaseTable::asFile() const {
    return editors::joinBlock(editors::Block{caseColumnKeys()} + rows()).toStdString();
}

QStringList CaseTable::choices(int row, int column) const {
    namespace schema = io::schema;
    const plant::Scenario& scenario = document_.scenario();
    const schema::Table* table = io::tables::tableCalled(textAt(row, Table).toStdString());
    schema::Names names;
    if (column == Table) {
        names.emplace_back(schema::table(schema::TableId::Settings).key);
        for (const schema::TableId id : schema::ownedBy(schema::TableId::Settings)) {
            if (schema::count(scenario, id) > 0) {
                names.emplace_back(schema::table(id).key);
            }
        }
    } else if (table == nullptr || table->owner) {
        return {};
    } else if (column == Item && table->isNamed()) {
        names = schema::namesIn(scenario, table->id);
        names.emplace_back("*");
    } else if (const std::vector<schema::Row> all = schema::rows(scenario, table->id);
               column == Field && !all.empty()) {
        const auto chosen =
            table->isNamed() ? schema::findRow(scenario, table->id, textAt(row, Item).toStdString()) : std::nullopt;
        names = studies::fieldPaths(scenario, chosen.value_or(all.front()));
    }
    QStringList texts;
    std::ranges::transform(names, std::back_inserter(texts), qs);
    return texts;
}

void CaseTable::put(const QList<QStringList>& block, int top, int left) {
    setRowCount(std::max(rowCount(), top + static_cast<int>(block.size()) + 1));
    for (int row = 0; row < block.size(); ++row) {
        for (int column = 0; column < block[row].size() && left + column < ColumnCount; ++column) {
            setItem(top + row, left + column, new QTableWidgetItem(editors::unguardedText(block[row][column])));
        }
    }
}

void CaseTable::paste(const QString& text) {
    const editors::Block block = pastedBlock(text);
    if (const auto whole = rowsUnderHeader(block)) {
        setRows(*whole);
    } else {
        const bool wholeRows = block.value(0).size() >= ColumnCount;
        put(block, currentRow() >= 0 ? currentRow() : rowCount() - 1, wholeRows ? 0 : std::max(0, currentColumn()));
    }
}

void CaseTable::copySelection() const {
    const QTableWidgetSelectionRange range = selectedRanges().value(0);
    editors::Block block;
    for (int row = range.topRow(); row <= range.bottomRow(); ++row) {
        block.emplace_back();
        for (int column = range.leftColumn(); column <= range.rightColumn(); ++column) {
            block.back() << editors::guardedText(textAt(row, column));
        }
    }
    QApplication::clipboard()->setText(editors::joinBlock(block));
}

void CaseTable::removeSelectedRows() {
    if (const auto ranges = selectedRanges(); !ranges.isEmpty()) {
        model()->removeRows(ranges.front().topRow(), ranges.front().rowCount());
        keepAnEmptyRow();
    }
}

void CaseTable::keepAnEmptyRow() {
    if (rowCount() == 0 || !rowAsTexts(rowCount() - 1).join(QString()).isEmpty()) {
        insertRow(rowCount());
    }
}

void CaseTable::mouseReleaseEvent(QMouseEvent* event) {
    QTableWidget::mouseReleaseEvent(event);
    const QModelIndex cell = indexAt(event->pos());
    if (hasDropDown(cell.column()) && event->pos().x() > visualRect(cell).right() - arrowRoom) {
        edit(cell);
        if (auto* list = qobject_cast<QComboBox*>(indexWidget(cell))) {
            QMetaObject::invokeMethod(list, &QComboBox::showPopup, Qt::QueuedConnection); // once the click is over
        }
    }
}

void CaseTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Paste)) {
        attempt(this, tr("Nothing was pasted."), [this] { paste(QApplication::clipboard()->text()); });
    } else if (event->matches(QKeySequence::Copy)) {
        copySelection();
    } else if (event->matches(QKeySequence::Delete)) {
        for (QTableWidgetItem* cell : selectedItems()) {
            cell->setText({});
        }
    } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        event->accept(); // it ends an edit, and must not start the sweep as well
    } else {
        QTableWidget::keyPressEvent(event);
    }
}

} // namespace blendwright::ui
