#include "ui/document/autosave.h"

#include "store/storage.h"
#include "ui/common/text.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QUuid>

namespace blendwright::ui {
namespace {

constexpr int autosaveDelayMilliseconds = 1000;
/// A solve improves many times a second, and needs the processor more than its copy does.
constexpr int improvementDelayMilliseconds = 5000;

QString noteOf(const QString& copy) {
    return copy + ".json";
}

QString aliveLockOf(const QString& copy) {
    return copy + ".alive";
}

} // namespace

Autosave::Autosave(Document& document, QString folder, QObject* parent)
    : QObject(parent), document_(document), folder_(std::move(folder)),
      copy_(QDir(folder_).filePath(QUuid::createUuid().toString(QUuid::Id128) + ".blendwright")),
      alive_(aliveLockOf(copy_)) {
    writer_.setMaxThreadCount(1);
    timer_.setSingleShot(true);
    connect(&timer_, &QTimer::timeout, this, &Autosave::write);
    connect(&document, &Document::modifiedChanged, this, &Autosave::schedule);
    connect(&document, &Document::projectChanged, this, &Autosave::schedule);
}

Autosave::~Autosave() {
    removeCopy();
    writer_.waitForDone();
}

void Autosave::setRunningSolve(store::Id scenario, store::SolvePtr solve) {
    solvedScenario_ = scenario;
    const store::SolvePtr before = std::exchange(running_, solve && solve->result.cost ? std::move(solve) : nullptr);
    if (!before != !running_) {
        schedule();
    } else if (running_ && running_->result.cost != before->result.cost) {
        writeWithin(improvementDelayMilliseconds);
    }
}

void Autosave::schedule() {
    if (document_.isModified() || running_) {
        writeWithin(autosaveDelayMilliseconds);
    } else {
        timer_.stop();
        removeCopy();
    }
}

// The timer is never put back, or steady typing would put the copy off for ever.
void Autosave::writeWithin(int milliseconds) {
    if (!timer_.isActive() || (timer_.interval() > milliseconds && timer_.remainingTime() > milliseconds)) {
        timer_.start(milliseconds);
    }
}

store::Project Autosave::unsavedWork() const {
    store::Project project = document_.project();
    if (store::Entry* entry = running_ ? project.find(solvedScenario_) : nullptr) {
        store::Solve solve = *running_;
        solve.id = project.highestId() + 1;
        solve.label = tr("Interrupted solve").toStdString();
        solve.created = QDateTime::currentDateTimeUtc().toString(Qt::ISODate).toStdString();
        solve.result.stoppedBy = plant::StoppedBy::User;
        entry->currentSolve = solve.id;
        entry->solves.push_back(std::make_shared<const store::Solve>(std::move(solve)));
    }
    return project;
}

void Autosave::removeCopy() {
    writer_.clear();
    writer_.start([copy = copy_] { discard({copy}); });
}

void Autosave::write() {
    if (QDir().mkpath(folder_)) {
        alive_.take();
    }
    const QByteArray note =
        QJsonDocument(QJsonObject{{"origin", origin_}, {"title", qs(document_.scenario().name)}}).toJson();
    writer_.clear(); // a write that has not begun is out of date
    writer_.start([this, note, project = unsavedWork()] {
        try {
            io::writeFile(toPath(noteOf(copy_)), note.toStdString());
            store::save(toPath(copy_), project, store::Existing::Replace);
            failing_ = false;
        } catch (const std::exception& error) {
            if (!failing_.exchange(true)) {
                const QString message = tr("Autosave has failed, so save your work yourself. %1").arg(qs(error.what()));
                QMetaObject::invokeMethod(
                    this, [this, message] { emit failed(message); }, Qt::QueuedConnection);
            }
        }
    });
}

bool Autosave::flush() {
    if (timer_.isActive()) {
        timer_.stop();
        write();
    }
    writer_.waitForDone();
    return !failing_;
}

QList<Recoverable> Autosave::recoverable() const {
    QList<Recoverable> found;
    for (const QFileInfo& file : QDir(folder_).entryInfoList({"*.blendwright"}, QDir::Files, QDir::Time)) {
        if (FileLock(aliveLockOf(file.filePath())).take()) {
            QFile note(noteOf(file.filePath()));
            const QJsonDocument about = QJsonDocument::fromJson(note.open(QIODevice::ReadOnly) ? note.readAll() : "");
            found.push_back(
                {file.filePath(), about["origin"].toString(), about["title"].toString(), file.lastModified()});
        }
    }
    return found;
}

void Autosave::discard(const Recoverable& work) {
    QFile::remove(work.copy);
    QFile::remove(noteOf(work.copy));
}

} // namespace blendwright::ui
