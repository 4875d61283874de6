#pragma once

#include <QAction>
#include <QKeySequence>

#include <functional>

class QWidget;

namespace blendwright::ui {

struct ActionSpec {
    const char* name; ///< its object name, by which menus, toolbars and tests find it
    QString text;
    QString icon;
    QKeySequence keys;
    QString tip;
};

/// Makes an action that belongs to the window, so that its shortcut works anywhere in it.
QAction* addCommand(QWidget* window, const ActionSpec& spec, const std::function<void()>& act);
/// The window's action of this name, which must exist.
QAction* command(const QWidget* window, const char* name);

/// Says what went wrong, as plain text. A long message shows its first lines and keeps the rest under Details.
void complain(QWidget* window, const QString& heading, const QString& message);
/// Runs some work, and complains if it throws.
bool attempt(QWidget* window, const QString& heading, const std::function<void()>& work);

/// File dialogs that begin in the folder last used. They return an empty string when cancelled.
QString askOpenPath(QWidget* window, const QString& title, const QStringList& filters);
/// A name with no ending gets that of the chosen filter, such as "PDF file (*.pdf)".
QString askSavePath(QWidget* window, const QString& title, const QString& name, const QStringList& filters);
QString askFolder(QWidget* window, const QString& title);

} // namespace blendwright::ui
