#include "ui/common/actions.h"

#include "ui/common/icons.h"
#include "ui/common/settings.h"

#include <QFileDialog>
#include <QMessageBox>

namespace blendwright::ui {
namespace {

constexpr qsizetype messageLinesShown = 8;

QString chosenIn(QFileDialog& dialog) {
    dialog.setDirectory(settings::lastFolder.valueOr(QDir::currentPath()));
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty()) {
        return {};
    }
    QString path = dialog.selectedFiles().constFirst();
    settings::lastFolder.set(QFileInfo(path).absolutePath());
    return path;
}

} // namespace

QAction* addCommand(QWidget* window, const ActionSpec& spec, const std::function<void()>& act) {
    auto* action = new QAction(spec.text, window);
    action->setObjectName(spec.name);
    if (!spec.icon.isEmpty()) {
        action->setIcon(icon(spec.icon));
    }
    action->setShortcut(spec.keys);
    action->setStatusTip(spec.tip);
    const QString keys = spec.keys.isEmpty() ? QString() : " (" + spec.keys.toString(QKeySequence::NativeText) + ')';
    action->setToolTip((spec.tip.isEmpty() ? action->iconText() : spec.tip) + keys);
    QObject::connect(action, &QAction::triggered, window, act);
    window->addAction(action);
    return action;
}

QAction* command(const QWidget* window, const char* name) {
    auto* action = window->findChild<QAction*>(name, Qt::FindDirectChildrenOnly);
    if (action == nullptr) {
        throw std::logic_error(std::string("no command is called ") + name);
    }
    return action;
}

void complain(QWidget* window, const QString& heading, const QString& message) {
    const QStringList lines = message.split('\n');
    QMessageBox box(QMessageBox::Warning, heading, {}, QMessageBox::Ok, window);
    box.setTextFormat(Qt::PlainText);
    box.setText(heading + "\n\n" + lines.mid(0, messageLinesShown).join('\n'));
    if (lines.size() > messageLinesShown) {
        box.setDetailedText(message);
    }
    box.exec();
}

bool attempt(QWidget* window, const QString& heading, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const std::exception& error) {
        complain(window, heading, QString::fromUtf8(error.what()));
        return false;
    }
}

QString askOpenPath(QWidget* window, const QString& title, const QStringList& filters) {
    QFileDialog dialog(window, title);
    dialog.setFileMode(QFileDialog::ExistingFile);
    dialog.setNameFilters(filters);
    return chosenIn(dialog);
}

QString askSavePath(QWidget* window, const QString& title, const QString& name, const QStringList& filters) {
    const auto endingOf = [](const QString& filter) { return filter.section("*.", -1).chopped(1); };
    QString safeName = name;
    for (const QChar unsafe : QStringLiteral("/\\:*?\"<>|\n")) {
        safeName.replace(unsafe, '-');
    }
    QFileDialog dialog(window, title);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    dialog.setDefaultSuffix(endingOf(filters.front()));
    dialog.selectFile(safeName + '.' + dialog.defaultSuffix());
    QObject::connect(&dialog, &QFileDialog::filterSelected, &dialog,
                     [&](const QString& filter) { dialog.setDefaultSuffix(endingOf(filter)); });
    return chosenIn(dialog);
}

QString askFolder(QWidget* window, const QString& title) {
    QFileDialog dialog(window, title);
    dialog.setFileMode(QFileDialog::Directory);
    dialog.setOption(QFileDialog::ShowDirsOnly);
    return chosenIn(dialog);
}

} // namespace blendwright::ui
