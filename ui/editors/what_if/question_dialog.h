#pragma once

#include "ui/editors/sheets/cell_text.h"

#include <QDialog>

class QFormLayout;
class QLabel;

namespace blendwright::ui::editors {

using Answers = std::vector<schema::Value>;

/// A change to a scenario that a few answers describe.
struct Question {
    QString title;
    QString help;
    /// What to ask, each described as a column is. A required reference is the subject, and becomes a drop-down.
    std::vector<schema::Column> fields;
    /// Fills in the other answers to suit the subjects that have been chosen.
    std::function<void(const plant::Scenario&, Answers&)> suggest;
    /// Makes the change and returns a short name for it. Required answers are there. May throw Refusal.
    std::function<QString(plant::Scenario&, const Answers&)> apply;
    /// The hour from which the change tells, given the scenario before it. Empty for a change that has no time.
    std::function<double(const plant::Scenario&, const Answers&)> onset;
};

/// Asks a Question, and tries each set of answers at once, so that only a sound change can be accepted.
class QuestionDialog : public QDialog {
    Q_OBJECT
public:
    QuestionDialog(Question question, plant::Scenario scenario, const QString& acceptText, QWidget* parent = nullptr);

    /// Goes below the question's own fields.
    void addOption(QWidget* option);

    // Once it has been accepted:
    [[nodiscard]] const plant::Scenario& changed() const { return changed_; }
    [[nodiscard]] const QString& name() const { return name_; }
    /// 0 for a change that has no time, and while the answers are unsound.
    [[nodiscard]] double onset() const { return onset_; }

signals:
    void answered();

private:
    void addField(const schema::Column& field);
    [[nodiscard]] QString typed(std::size_t place) const;
    void suggest();
    void tryAnswers();
    /// Throws Refusal.
    void applyAnswers();
    /// The first that the change would add, or an empty string.
    [[nodiscard]] QString firstNew(std::vector<plant::Problem> (*check)(const plant::Scenario&)) const;

    Question question_;
    plant::Scenario scenario_;
    CellText text_;
    plant::Scenario changed_;
    QString name_;
    Answers answers_;
    double onset_ = 0;
    QFormLayout* form_;
    QWidgetList inputs_;
    QWidget* lastOption_ = nullptr;
    QLabel* verdict_;
    QPushButton* accept_ = nullptr;
};

} // namespace blendwright::ui::editors
