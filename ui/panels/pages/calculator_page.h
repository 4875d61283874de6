#pragma once

#include "jobs/query_job.h"
#include "ui/panels/pages/recipe_editor.h"
#include "ui/session/session.h"
#include "ui/views/fact_sheets/trial_sheet.h"

class QComboBox;
class QPushButton;

namespace blendwright::ui {

class AdditionFields;
class FactSheetView;
class TimeField;

/// Works out the qualities and cost of any recipe from the current inputs, and finds the cheapest one on spec.
/// With a certified tank chosen, it does the same for an addition to that tank.
class CalculatorPage : public QWidget {
    Q_OBJECT
public:
    explicit CalculatorPage(Session& session, QWidget* parent = nullptr);

private:
    void followScenario();
    void calculate();
    [[nodiscard]] FactSheet sheetOfTank(std::size_t place, const Trial& trial) const;
    void takeSelectedRun();
    void takeGradeOfTank();
    void findCheapest();
    void showCheapest(const QJsonObject& answer, const QString& failure);
    void dropQuestion();
    [[nodiscard]] const plant::Grade* grade() const;

    Session& session_;
    store::Snapshot scenario_; ///< null while the inputs have problems
    QWidget* form_;
    QComboBox* grades_;
    TimeField* time_;
    double runHours_ = 0; ///< of a run that was taken from the schedule, until the time is changed
    RecipeEditor* recipe_;
    AdditionFields* addition_ = nullptr;
    QPushButton* cheapest_;
    QPushButton* fromRun_;
    QLabel* answer_;
    FactSheetView* sheet_;
    std::unique_ptr<jobs::QueryJob> question_;
};

} // namespace blendwright::ui
