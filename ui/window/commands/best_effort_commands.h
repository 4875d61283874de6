#pragma once

#include "jobs/query_job.h"
#include "ui/session/session.h"

class QProgressDialog;

namespace blendwright::ui {

/// Makes a best-effort plan for the current inputs, and opens it as a branch of its own.
class BestEffortCommands : public QObject {
    Q_OBJECT
public:
    BestEffortCommands(Session& session, QWidget* window);

signals:
    void problemsFound();
    void said(const QString& message);

private:
    void begin();
    void end();
    void file(store::Id asked, const store::Snapshot& inputs, const QByteArray& answer);

    Session& session_;
    QWidget* window_;
    jobs::QueryJob* job_ = nullptr;
    QProgressDialog* progress_ = nullptr;
};

} // namespace blendwright::ui
