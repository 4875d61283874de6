#include "ui/editors/new_day/entry_page.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/editors/importing/import.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QPushButton>

namespace blendwright::ui::editors {

EntryPage::EntryPage(const QString& help, QWidget* parent)
    : QWidget(parent), help_(help), tools_(rowLayout(nullptr, 0, 6)), line_(plainLabel()) {
    addButton("paste", tr("&Paste"), [this] { pasteClipboard(); });
    addButton("import", tr("&Import…"), [this] { importFile(); });
    addButton("asPlanned", tr("&Back to the plan"), [this] {
        commitPendingEdit();
        takePlannedFigures();
        say({});
    });
    tools_->addStretch();
    line_->setObjectName("outcome");
    line_->setWordWrap(true);
    QVBoxLayout* column = columnLayout(this, 0, 6);
    column->setContentsMargins(0, 8, 0, 0);
    column->addLayout(tools_);
    column->addWidget(line_);
    say({});
}

void EntryPage::addButton(const char* name, const QString& text, const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, act);
    addTool(button);
}

void EntryPage::addGrid(QWidget* grid) {
    qobject_cast<QVBoxLayout*>(layout())->addWidget(grid, 1);
    setFocusProxy(grid);
    grid->setContextMenuPolicy(Qt::ActionsContextMenu);
    // On the page, so that it also works with the focus on a button.
    QAction* pasting =
        addKey(grid, tr("Paste"), QKeySequence::keyBindings(QKeySequence::Paste), [this] { pasteClipboard(); });
    addAction(pasting);
}

void EntryPage::addTool(QWidget* tool) {
    tools_->addWidget(tool);
}

QAction* EntryPage::addKey(QWidget* grid, const QString& text, const QList<QKeySequence>& keys,
                           const std::function<void()>& act) {
    auto* action = new QAction(text, this);
    action->setShortcuts(keys);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    connect(action, &QAction::triggered, this, act);
    grid->addAction(action);
    return action;
}

void EntryPage::say(const QString& text, Tone tone) {
    line_->setText(text.isEmpty() ? help_ : text);
    setTone(line_, text.isEmpty() ? Tone::Muted : tone);
}

void EntryPage::attemptReading(const std::function<void()>& work) {
    commitPendingEdit();
    say({});
    try {
        work();
    } catch (const io::InputError& error) {
        say(tr("Nothing was taken. %1.").arg(qs(error.what())), Tone::Bad);
    }
    setFocus();
}

void EntryPage::pasteClipboard() {
    const QString text = QApplication::clipboard()->text();
    if (text.trimmed().isEmpty()) {
        say(tr("The clipboard holds no text."), Tone::Bad);
        return;
    }
    attemptReading([&] { paste({tr("Clipboard").toStdString(), text.toStdString()}); });
}

void EntryPage::importFile() {
    if (const QString path = askTableFile(this); !path.isEmpty()) {
        attemptReading([&] { import(sourceOfFile(path)); });
    }
}

} // namespace blendwright::ui::editors
