#pragma once

#include "jobs/query_job.h"
#include "ui/panels/pages/recipe_editor.h"
#include "ui/session/session.h"

class QComboBox;
class QPushButton;

namespace blendwright::ui {

class FactSheetView;
class TimeField;

/// Works out the qualities and cost of any recipe from the current inputs, and finds the cheapest one on spec.
class CalculatorPage : public QWidget {
    Q_OBJECT
public:
    explicit CalculatorPage(Session& session, QWidget* parent = nullptr);

private:
    void followScenario();
    void calculate();
    void takeSelectedRun();
    void findCheapest();
    void showCheapest(const QJsonObject& answer, const QString& failure);
    void dropQuestion();
    [[nodiscard]] const plant::Grade* grade() const;

    Session& session_;
    store::Snapshot scenario_; ///< null while the inputs have problems
    QWidget* form_;
    QComboBox* grades_;
    TimeField* time_;
    RecipeEditor* recipe_;
    QPushButton* cheapest_;
    QPushButton* fromRun_;
    QLabel* answer_;
    FactSheetView* sheet_;
    std::unique_ptr<jobs::QueryJob> question_;
};

} // namespace blendwright::ui
