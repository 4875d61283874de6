#pragma once

#include "ui/editors/what_if/question_dialog.h"

// What the upsets share to ask their questions and read the answers.
namespace blendwright::ui::editors {

class Upsets {
    Q_DECLARE_TR_FUNCTIONS(Upsets)
};

/// A column as a question's field. If it is an advanced one, it is asked only where it has a suggestion or a choice.
schema::Column fieldLike(schema::TableId table, std::string_view key);
/// The same, to be asked in any scenario.
schema::Column alwaysAsked(schema::Column field);

const std::string& nameIn(const schema::Value& answer);
std::optional<double> numberIn(const schema::Value& answer);
QString figureIn(const schema::Value& answer);
schema::Value answerOf(std::optional<double> number);

/// The onset of an upset that begins at the time in this answer.
std::function<double(const plant::Scenario&, const Answers&)> onsetIn(std::size_t answer);

/// The row that an answer names. Where two have the name, the first.
template <class Rows>
auto& chosen(Rows& rows, const schema::Value& answer) {
    return *plant::findNamed(rows, nameIn(answer));
}

/// A whole hour that is this share of the way through the horizon.
double partWay(const plant::Scenario& scenario, double share);
/// The end of a stretch of some hours that begins a quarter of the way through the horizon.
double endOfSpell(const plant::Scenario& scenario);

} // namespace blendwright::ui::editors
