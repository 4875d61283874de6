#include "ui/editors/new_day/orders_page.h"

#include "ui/common/text.h"
#include "ui/editors/grid/selection_edits.h"
#include "ui/editors/importing/import_dialog.h"
#include "ui/editors/importing/refresh_dialog.h"
#include "ui/editors/new_day/order_changes.h"

#include <QHeaderView>
#include <QTableWidget>

namespace blendwright::ui::editors {

OrdersPage::OrdersPage(Morning& morning, QWidget* parent)
    : EntryPage(tr("These orders are still open, with what is left of each. Change them, type new ones in the last "
                   "row, or paste a table with its headings."),
                parent),
      morning_(morning), changes_(new QTableWidget) {
    setObjectName("orders");
    Document& book = morning.orderBook();
    auto* sheet = new SheetModel(book, *new ProblemSet(book, this), schema::TableId::Orders, this);
    grid_ = new GridView(*sheet); // NOLINT(*-prefer-member-initializer)
    addGrid(grid_);
    const auto standard = [](QKeySequence::StandardKey key) { return QKeySequence::keyBindings(key); };
    addKey(grid_, tr("Copy"), standard(QKeySequence::Copy), [this] { SelectionEdits(*grid_).copy(false); });
    addKey(grid_, tr("Clear"), {Qt::Key_Delete, Qt::Key_Backspace}, [this] { SelectionEdits(*grid_).clear(); });
    addKey(grid_, tr("Duplicate rows"), {tr("Ctrl+Shift+D")}, [this] { SelectionEdits(*grid_).duplicateRows(); });
    addKey(grid_, tr("Delete rows"), {tr("Ctrl+Del")}, [this] { SelectionEdits(*grid_).deleteRows(); });
    addKey(grid_, tr("Undo"), standard(QKeySequence::Undo), [&book] { book.undoStack()->undo(); });
    addButton("deleteOrders", tr("&Delete the selected orders"), [this] {
        commitPendingEdit();
        SelectionEdits(*grid_).deleteRows();
    });
    if (std::ranges::count(book.scenario().sourceFiles, "orders", &plant::SourceFile::table) > 0) {
        addButton("refreshOrders", tr("Re&fresh…"), [this, &book] {
            commitPendingEdit();
            RefreshDialog(book, this, schema::TableId::Orders).exec();
        });
    }
    connect(grid_, &GridView::tickToggled, this, [this] { SelectionEdits(*grid_).toggleTicks(); });
    connect(sheet, &SheetModel::refused, this, [this](const QString& reason) { say(reason, Tone::Bad); });
    connect(sheet, &SheetModel::noted, this, [this](const QString& note) { say(note); });
    connect(&book, &Document::scenarioChanged, this, [this] { say({}); });

    changes_->setObjectName("orderChanges");
    changes_->setAccessibleName(tr("Changes to the orders"));
    const QStringList headings{tr("Order"), tr("Change"), tr("Planned"), tr("Today"), tr("Difference")};
    changes_->setColumnCount(static_cast<int>(headings.size()));
    changes_->setHorizontalHeaderLabels(headings);
    changes_->setEditTriggers(QAbstractItemView::NoEditTriggers);
    changes_->setSelectionMode(QAbstractItemView::NoSelection);
    changes_->setTabKeyNavigation(false);
    changes_->verticalHeader()->hide();
    changes_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    changes_->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    changes_->horizontalHeader()->setMinimumSectionSize(fontMetrics().averageCharWidth() * 14);
    changes_->horizontalHeader()->setStretchLastSection(true);
    layout()->addWidget(changes_);
    connect(&morning, &Morning::changed, this, &OrdersPage::listChanges);
    listChanges();
}

void OrdersPage::commitPendingEdit() {
    grid_->commitPendingEdit();
}

/// A table with headings is imported, and any other block goes in at the selection.
void OrdersPage::paste(const io::ImportSource& source) {
    const io::ImportPreview preview =
        io::previewImport(source, morning_.orderBook().scenario(), schema::TableId::Orders);
    const auto known = std::ranges::count_if(preview.columns, [](const auto& column) { return !column.field.empty(); });
    if (known > 1) {
        import(source);
    } else {
        SelectionEdits(*grid_).paste();
    }
}

void OrdersPage::import(const io::ImportSource& source) {
    ImportDialog dialog(morning_.orderBook(), source, this);
    dialog.confineTo(schema::TableId::Orders, io::ImportMode::Update);
    if (dialog.exec() == QDialog::Accepted) {
        grid_->scrollToBottom();
    }
}

void OrdersPage::takePlannedFigures() {
    morning_.takePlannedOrders();
}

void OrdersPage::listChanges() {
    constexpr int mostRowsInView = 5;
    changes_->setRowCount(0);
    for (const OrderChange& change : orderChanges(morning_.planned().scenario, morning_.today())) {
        const int row = changes_->rowCount();
        changes_->insertRow(row);
        int column = 0;
        for (const QString& text : {change.order, change.what, change.planned, change.today, change.difference}) {
            changes_->setItem(row, column++, new QTableWidgetItem(text));
        }
    }
    changes_->resizeColumnsToContents();
    changes_->setFixedHeight(changes_->horizontalHeader()->sizeHint().height() + 2 * changes_->frameWidth() +
                             std::min(changes_->rowCount(), mostRowsInView) *
                                 changes_->verticalHeader()->defaultSectionSize());
    changes_->setVisible(changes_->rowCount() > 0);
}

} // namespace blendwright::ui::editors
