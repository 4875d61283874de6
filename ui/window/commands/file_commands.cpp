#include "ui/window/commands/file_commands.h"

#include "store/storage.h"
#include "ui/common/actions.h"
#include "ui/common/settings.h"
#include "ui/common/text.h"
#include "ui/document/new_plant.h"
#include "ui/session/loading.h"
#include "ui/session/samples.h"

#include <QDir>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>

namespace blendwright::ui {
namespace {

constexpr qsizetype recentFilesKept = 10;

QString menuText(QString text) {
    return text.replace('&', "&&");
}

} // namespace

FileCommands::FileCommands(Session& session, QWidget* window)
    : QObject(window), session_(session), window_(window), recentMenu_(new QMenu(tr("Open &recent"), window)),
      samplesMenu_(new QMenu(tr("Open sa&mple"), window)) {
    addCommand(window, {"new", tr("&New plant"), "new", QKeySequence::New}, [this] { startNew(); });
    addCommand(window, {"open", tr("&Open…"), "open", QKeySequence::Open}, [this] { askAndOpen(); });
    addCommand(window, {"openFolder", tr("Open a &folder of CSV files…")}, [this] {
        if (const QString folder = askFolder(window_, tr("Open a folder of CSV files")); !folder.isEmpty()) {
            open(folder);
        }
    });
    addCommand(window, {"save", tr("&Save"), "save", QKeySequence::Save}, [this] { save(); });
    addCommand(window, {"saveAs", tr("Save &as…"), {}, tr("Ctrl+Shift+S")}, [this] { saveAs(); });
    QAction* takeOverAction = addCommand(
        window, {"takeOver", tr("&Take over…"), {}, {}, tr("Take the project over from the window that has it open")},
        [this] { takeOver(); });
    takeOverAction->setEnabled(false);
    connect(&session_.file(), &ProjectFile::changed, takeOverAction,
            [this, takeOverAction] { takeOverAction->setEnabled(session_.file().isLockedOut()); });
    addCommand(window, {"importScenario", tr("&Scenario…"), {}, {}, tr("Add a scenario from a file to this project")},
               [this] { addScenarioFile(); });
    addCommand(window, {"importResult", tr("S&chedule…"), {}, {}, tr("Check and show a schedule from a result file")},
               [this] {
                   const QString path = askOpenPath(window_, tr("Import a schedule"), {tr("Result (*.json)")});
                   if (!path.isEmpty()) {
                       openResult(path);
                   }
               });
    addCommand(window, {"close", tr("&Close"), {}, tr("Ctrl+W")}, [this] {
        if (mayLeave()) {
            session_.file().startUntitled(store::projectOf(newPlant()));
            hasDocument_ = false;
            emit closed();
        }
    });
    connect(this, &FileCommands::opened, this, [this] { hasDocument_ = true; });
    for (const Sample& sample : samples()) {
        samplesMenu_->addAction(menuText(sample.title), this, [this, key = sample.key] { openSample(key); });
    }
    connect(recentMenu_, &QMenu::aboutToShow, this, &FileCommands::fillRecentMenu);
}

QStringList FileCommands::scenarioFilters() {
    return {tr("Projects and scenarios (*.blendwright *.json *.xlsx *.xlsm *.xls *.ods)"), tr("All files (*)")};
}

void FileCommands::startNew() {
    if (mayLeave()) {
        session_.file().startUntitled(store::projectOf(newPlant()));
        emit opened(true);
    }
}

void FileCommands::askAndOpen() {
    if (const QString path = askOpenPath(window_, tr("Open"), scenarioFilters()); !path.isEmpty()) {
        open(path);
    }
}

bool FileCommands::open(const QString& path) {
    if (isResultFile(path)) {
        return openResult(path);
    }
    const QString heading = tr("%1 could not be opened.").arg(QFileInfo(path).fileName());
    io::ScenarioReading reading;
    if (store::isProject(toPath(path))) {
        if (!mayLeave() || !attempt(window_, heading, [&] { session_.file().open(path); })) {
            return false;
        }
    } else {
        if (!attempt(window_, heading, [&] { reading = io::readScenario(toPath(path)); }) || !mayLeave()) {
            return false;
        }
        session_.file().startUntitled(store::projectOf(std::move(reading.scenario)));
    }
    remember(path);
    emit opened(!session_.viewState().plan());
    showNotes(reading.notes);
    return true;
}

bool FileCommands::openResult(const QString& path) {
    emit session_.commitWanted();
    Document& document = session_.document();
    const QString heading = tr("%1 could not be read as a schedule of this scenario.").arg(QFileInfo(path).fileName());
    if (!hasDocument_) {
        complain(window_, heading, tr("It is a result. Open the scenario that it belongs to first."));
        return false;
    }
    return attempt(window_, heading, [&] {
        document.addSolve(tr("Import schedule"), document.scenarioId(), importedSolve(path, document.snapshot()));
        emit opened(false);
    });
}

bool FileCommands::openSample(const QString& key) {
    const auto sample = std::ranges::find(samples(), key, &Sample::key);
    if (sample == samples().end() || !mayLeave()) {
        return false;
    }
    session_.file().startUntitled(store::projectOf(sample->scenario));
    emit opened(false);
    return true;
}

void FileCommands::trySample(const QString& key) {
    if (openSample(key)) {
        emit solveWanted();
    }
}

void FileCommands::addScenarioFile() {
    const QString path = askOpenPath(window_, tr("Import a scenario"), scenarioFilters());
    io::ScenarioReading reading;
    if (!path.isEmpty() && attempt(window_, tr("%1 could not be imported.").arg(QFileInfo(path).fileName()),
                                   [&] { reading = store::readScenario(toPath(path)); })) {
        emit session_.commitWanted();
        session_.document().addScenario(std::move(reading.scenario));
        emit opened(!reading.problems.empty());
        showNotes(reading.notes);
    }
}

bool FileCommands::save() {
    emit session_.commitWanted();
    session_.file().retryLock();
    if (!session_.file().canSaveInPlace()) {
        return saveAs();
    }
    if (!attempt(window_, tr("The project was not saved."), [this] { session_.file().save(); })) {
        return false;
    }
    emit said(tr("Saved %1").arg(QDir::toNativeSeparators(session_.file().path())));
    return true;
}

bool FileCommands::saveAs() {
    emit session_.commitWanted();
    const plant::Scenario& trunk = *session_.document().project().entries.front().scenario; // not a branch's name
    const QString name =
        session_.file().path().isEmpty() ? qs(trunk.name) : QFileInfo(session_.file().path()).completeBaseName();
    QString path = askSavePath(window_, tr("Save the project"), name, {tr("Blendwright project (*.blendwright)")});
    if (path.isEmpty()) {
        return false;
    }
    const bool saved = attempt(window_, tr("The project was not saved."), [&] {
        // The dialog takes the end of a name such as "week 3.2" for its ending, and has not asked about this file.
        if (!store::isProject(toPath(path)) && QFileInfo::exists(path += ".blendwright")) {
            throw io::OutputError(tr("%1 exists. To replace it, give its whole name.").arg(path).toStdString());
        }
        session_.file().saveAs(path);
    });
    if (saved) {
        remember(path);
        emit said(tr("Saved %1").arg(QDir::toNativeSeparators(path)));
    }
    return saved;
}

void FileCommands::takeOver() {
    const std::optional<LockHolder> holder = session_.file().retryLock();
    if (!holder) {
        return;
    }
    QMessageBox box(QMessageBox::Question, tr("Take over the project"), {}, QMessageBox::Cancel, window_);
    box.setTextFormat(Qt::PlainText);
    box.setText(tr("%1 has been held by %2. That window was last known to be running at %3.\n\nTake the project over? "
                   "If that window is still open, it can then save its changes only under another name.")
                    .arg(QFileInfo(session_.file().path()).fileName(), ProjectFile::describe(*holder),
                         QLocale().toString(holder->lastSeen.toLocalTime(), QLocale::ShortFormat)));
    const QPushButton* take = box.addButton(tr("Take over"), QMessageBox::AcceptRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    if (box.clickedButton() == take) {
        attempt(window_, tr("The project was not taken over."), [this] { session_.file().takeOver(); });
    }
}

bool FileCommands::mayLeave() {
    emit session_.commitWanted();
    const bool solving = session_.solver().live() && session_.solver().live()->result.cost;
    if (!session_.document().isModified() && !solving) {
        return true;
    }
    QMessageBox box(QMessageBox::Question, tr("Unsaved work"),
                    solving ? tr("A solve is still running. Save the project with its best schedule so far?")
                            : tr("Save the changes to this project?"),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    const int answer = box.exec();
    if (answer == QMessageBox::Save) {
        session_.solver().settle();
        return save();
    }
    return answer == QMessageBox::Discard;
}

bool FileCommands::offerRecovery() {
    for (const Recoverable& work : session_.file().recoverable()) {
        QMessageBox box(QMessageBox::Question, tr("Unsaved work"), {}, QMessageBox::Discard, window_);
        box.setTextFormat(Qt::PlainText);
        box.setText(tr("Blendwright closed with unsaved changes to “%1”. A copy from %2 was kept.")
                        .arg(work.title, QLocale().toString(work.saved.toLocalTime(), QLocale::ShortFormat)));
        QPushButton* restore = box.addButton(tr("Restore"), QMessageBox::AcceptRole);
        box.setEscapeButton(box.addButton(tr("Ask me next time"), QMessageBox::RejectRole));
        box.setDefaultButton(restore);
        if (box.exec() == QMessageBox::Discard) {
            ProjectFile::discard(work);
        } else if (box.clickedButton() == restore &&
                   attempt(window_, tr("The work could not be restored."), [&] { session_.file().recover(work); })) {
            emit opened(!session_.viewState().plan());
            return true;
        }
    }
    return false;
}

void FileCommands::showNotes(const std::vector<std::string>& notes) {
    QStringList lines;
    for (const std::string& note : notes) {
        lines << qs(note);
    }
    if (!lines.isEmpty()) {
        complain(window_, tr("The file was read, with these notes."), lines.join('\n'));
    }
}

QStringList FileCommands::recentFiles() {
    QStringList paths = settings::recentFiles.value();
    paths.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    return paths;
}

void FileCommands::remember(const QString& path) {
    QStringList paths = settings::recentFiles.value();
    paths.prepend(QFileInfo(path).absoluteFilePath());
    paths.removeDuplicates();
    settings::recentFiles.set(paths.mid(0, recentFilesKept));
}

void FileCommands::fillRecentMenu() {
    recentMenu_->clear();
    for (const QString& path : recentFiles()) {
        recentMenu_->addAction(menuText(QDir::toNativeSeparators(path)), this, [this, path] { open(path); });
    }
    if (recentMenu_->isEmpty()) {
        recentMenu_->addAction(tr("No recent files"))->setEnabled(false);
    }
}

} // namespace blendwright::ui
