#pragma once

#include "ui/session/session.h"

class QMenu;

namespace blendwright::ui {

/// New, open, save and recover. What fails is reported in a message box, and returns false.
class FileCommands : public QObject {
    Q_OBJECT
public:
    FileCommands(Session& session, QWidget* window);

    void startNew();
    void askAndOpen();
    /// A project, a scenario in any format, or a result of the current scenario.
    bool open(const QString& path);
    bool openResult(const QString& path);
    bool openSample(const QString& key);
    /// Opens a sample and solves it.
    void trySample(const QString& key);
    bool save();
    bool saveAs();
    /// Asks what to do with unsaved work. False if the user would rather stay.
    bool mayLeave();
    /// Offers the work that a crash left unsaved. True if some was restored.
    bool offerRecovery();

    /// Newest first; only those that still exist.
    static QStringList recentFiles();
    [[nodiscard]] QMenu* recentMenu() const { return recentMenu_; }
    [[nodiscard]] QMenu* samplesMenu() const { return samplesMenu_; }

signals:
    /// The document has new contents. With `toEdit`, the inputs are what the user needs first.
    void opened(bool toEdit);
    void closed();
    void solveWanted();
    void said(const QString& message);

private:
    void addScenarioFile();
    /// Asks first, naming who holds the project.
    void takeOver();
    void fillRecentMenu();
    void showNotes(const std::vector<std::string>& notes);
    static void remember(const QString& path);
    static QStringList scenarioFilters();

    Session& session_;
    QWidget* window_;
    QMenu* recentMenu_;
    QMenu* samplesMenu_;
    bool hasDocument_ = false;
};

} // namespace blendwright::ui
