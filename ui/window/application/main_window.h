#pragma once

#include "ui/window/commands/file_commands.h"
#include "ui/window/workbench/workbench.h"

#include <QMainWindow>

class QStackedWidget;

namespace blendwright::ui {

/// Puts the parts of the workbench together. It shows the welcome page until something is opened.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    /// The session must outlive the window.
    explicit MainWindow(Session& session, QWidget* parent = nullptr);
    ~MainWindow() override;

    [[nodiscard]] Session& session() const { return *session_; }
    [[nodiscard]] FileCommands& files() const { return *files_; }
    [[nodiscard]] PageTabs& pages() const { return *pages_; }
    [[nodiscard]] Docks& docks() const { return *docks_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    [[nodiscard]] Workbench workbench() { return {this, session_, pages_, docks_}; }
    void addCommands();
    void addOwnCommands();
    void showWelcome();
    void showWorkbench(bool toEdit);
    void showTitle();
    void say(const QString& message);

    Session* session_;
    FileCommands* files_;
    PageTabs* pages_;
    Docks* docks_;
    QStackedWidget* stack_;
    QString
        pleaToMend_; ///< what the status bar said of the problems in the inputs, to be taken back once they are gone
};

} // namespace blendwright::ui
