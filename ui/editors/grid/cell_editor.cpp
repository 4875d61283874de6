#include "ui/editors/grid/cell_editor.h"

#include "ui/common/icons.h"
#include "ui/common/plant_clock.h"
#include "ui/common/widgets.h"

#include <QCalendarWidget>
#include <QCompleter>
#include <QKeyEvent>
#include <QListWidget>
#include <QMenu>
#include <QTextCharFormat>
#include <QWidgetAction>

namespace blendwright::ui::editors {
namespace {

using schema::Type;

void toggleTick(QListWidgetItem* item) {
    item->setCheckState(item->checkState() == Qt::Checked ? Qt::Unchecked : Qt::Checked);
}

/// Space or a click anywhere on a row ticks it, and Enter closes the menu that holds the list.
class TickList : public QListWidget {
public:
    TickList() { connect(this, &QListWidget::itemClicked, this, toggleTick); }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Space && currentItem() != nullptr) {
            toggleTick(currentItem());
        } else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
            window()->close();
        } else {
            QListWidget::keyPressEvent(event);
        }
    }
};

QListWidget* filledList(QListWidget* list, const QStringList& names, int leastWidth) {
    constexpr int mostRows = 14;
    constexpr int spareWidth = 36;
    list->addItems(names);
    list->setFrameShape(QFrame::NoFrame);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    const int rowHeight = list->fontMetrics().height() + 8;
    const int width = list->sizeHintForColumn(0) + spareWidth;
    for (int row = 0; row < list->count(); ++row) {
        list->item(row)->setSizeHint({0, rowHeight});
    }
    list->setFixedSize(std::max(leastWidth, width), rowHeight * std::clamp(list->count(), 1, mostRows));
    return list;
}

} // namespace

bool CellEditor::hasDropDown(const schema::Column& column, const CellText& text) {
    return column.refersTo || column.type == Type::Choice || column.type == Type::DateTime ||
           text.dateOf(column, 0.0).isValid();
}

CellEditor::CellEditor(const schema::Column& column, const CellText& text, QWidget* parent)
    : QLineEdit(parent), column_(column), choices_(text.choices(column)), start_(text.dateOf(column, 0.0)),
      hasDropDown_(hasDropDown(column, text)) {
    setFrame(false);
    setMaxLength(std::numeric_limits<int>::max()); // the default would cut a long description short
    setAccessibleName(translated(column.title));
    if (hasDropDown_) {
        QAction* arrow = addAction(icon("drop-down"), TrailingPosition);
        arrow->setText(tr("Choose (Alt+Down)"));
        connect(arrow, &QAction::triggered, this, &CellEditor::dropDown);
    }
    if (column.type == Type::Choice || column.type == Type::Reference) {
        QStringList shortFirst = choices_; // so that "T1" can be typed where there is a "T10"
        shortFirst.sort(Qt::CaseInsensitive);
        auto* names = new QCompleter(shortFirst, this);
        names->setCaseSensitivity(Qt::CaseInsensitive);
        names->setCompletionMode(QCompleter::InlineCompletion);
        setCompleter(names);
    }
}

void CellEditor::keyPressEvent(QKeyEvent* event) {
    const bool sideways =
        (event->key() == Qt::Key_Left || event->key() == Qt::Key_Right) && event->modifiers() == Qt::NoModifier;
    if (event->key() == Qt::Key_Down && event->modifiers() == Qt::AltModifier) {
        dropDown();
    } else if (event->key() == Qt::Key_F2) {
        arrowsLeave_ = false;
    } else if (event->key() == Qt::Key_Down || event->key() == Qt::Key_Up || (sideways && arrowsLeave_)) {
        event->ignore(); // the grid moves on
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

void CellEditor::dropDown() {
    if (!hasDropDown_) {
        return;
    }
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setStyleSheet(QStringLiteral("QMenu { border: 1px solid %1; }").arg(theme().muted.name()));
    QWidget* content = nullptr;
    if (column_.refersTo && choices_.isEmpty()) {
        content = mutedLabel(tr("Add a row to %1 first.").arg(translated(schema::table(*column_.refersTo).title)));
        content->setContentsMargins(8, 6, 8, 6);
    } else if (column_.type == Type::References) {
        content = tickList(menu);
    } else {
        content = column_.type == Type::Choice || column_.type == Type::Reference ? choiceList(menu) : calendar(menu);
    }
    content->setAccessibleName(accessibleName());
    auto* holder = new QWidgetAction(menu);
    holder->setDefaultWidget(content);
    menu->addAction(holder);
    menu->popup(mapToGlobal(rect().bottomLeft()));
    content->setFocus();
}

QWidget* CellEditor::choiceList(QMenu* menu) {
    QListWidget* list = filledList(new QListWidget, choices_, width());
    list->setCurrentRow(std::max(0, static_cast<int>(choices_.indexOf(text()))));
    const auto choose = [this, menu](const QListWidgetItem* item) {
        if (menu->isVisible()) { // one click can both click and activate
            setText(item->text());
            menu->close();
            emit chosen();
        }
    };
    connect(list, &QListWidget::itemClicked, this, choose);
    connect(list, &QListWidget::itemActivated, this, choose);
    return list;
}

QWidget* CellEditor::tickList(QMenu* menu) {
    QListWidget* list = filledList(new TickList, choices_, width());
    const bool emptyIsAll = column_.key == "tanks"; // only a blender's piping
    const QStringList ticked = text().isEmpty() && emptyIsAll ? choices_ : CellText::splitNames(text());
    for (int row = 0; row < list->count(); ++row) {
        list->item(row)->setCheckState(ticked.contains(choices_[row]) ? Qt::Checked : Qt::Unchecked);
        list->item(row)->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
    }
    list->setCurrentRow(0);
    connect(list, &QListWidget::itemChanged, this, [this, list, emptyIsAll] {
        QStringList names;
        for (int row = 0; row < list->count(); ++row) {
            if (list->item(row)->checkState() == Qt::Checked) {
                names << choices_[row];
            }
        }
        setText(names.isEmpty() && !emptyIsAll ? QString() : CellText::joinNames(names));
    });
    connect(menu, &QMenu::aboutToHide, this, &CellEditor::chosen, Qt::QueuedConnection);
    return list;
}

QWidget* CellEditor::calendar(QMenu* menu) {
    QDateTime shown = CellText::readDate(text());
    if (!shown.isValid()) {
        shown = start_.isValid() ? start_.addSecs(std::llround(std::clamp(locale().toDouble(text()), -1e6, 1e6) * 3600))
                                 : QDateTime(QDate::currentDate(), QTime(0, 0), plantClock);
    }
    auto* days = new QCalendarWidget;
    days->setVerticalHeaderFormat(QCalendarWidget::NoVerticalHeader);
    for (const Qt::DayOfWeek day : {Qt::Saturday, Qt::Sunday}) {
        days->setWeekdayTextFormat(day, {}); // a plant has no weekend, and red is for problems
    }
    days->setSelectedDate(shown.date());
    const auto choose = [this, menu, time = shown.time()](QDate day) {
        const QString date = CellText::exactDate(QDateTime(day, time, plantClock));
        menu->close();
        setText(date);
        setSelection(static_cast<int>(date.indexOf(' ')) + 1, static_cast<int>(date.size())); // the time is next
    };
    connect(days, &QCalendarWidget::clicked, this, choose);
    connect(days, &QCalendarWidget::activated, this, choose);
    return days;
}

} // namespace blendwright::ui::editors
