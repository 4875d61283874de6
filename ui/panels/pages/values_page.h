#pragma once

#include "jobs/query_job.h"
#include "ui/document/document.h"
#include "ui/views/tables/fact_sheet_view.h"

namespace blendwright::ui {

/// The marginal values of the current inputs. They are measured only while the page is in view.
class ValuesPage : public FactSheetView {
    Q_OBJECT
public:
    explicit ValuesPage(Document& document, QWidget* parent = nullptr);

    [[nodiscard]] bool isBusy() const { return question_ != nullptr; }

private:
    void followScenario();
    void showProgress(const QJsonObject& answer, int done, int trials);
    void showAnswer(const QJsonObject& answer, const QString& failure);

    Document& document_;
    store::Snapshot scenario_; ///< that the question or the answer is about
    std::unique_ptr<jobs::QueryJob> question_;
    QJsonObject answer_;
};

} // namespace blendwright::ui
