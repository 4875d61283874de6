#include "ui/views/charts/bar_labels.h"

#include "ui/common/text.h"

#include <QHash>

namespace blendwright::ui {
namespace {

constexpr int mostLettersOfAWord = 4;

/// "Premium 93" is "P93" with one letter of each word, and "Pr93" with two.
QString abbreviated(const QString& name, int letters) {
    QString brief;
    int inWord = 0;
    for (const QChar each : name) {
        inWord = each.isLetterOrNumber() ? inWord + 1 : 0;
        if (each.isDigit() || (each.isLetter() && inWord <= letters)) {
            brief += each;
        }
    }
    if (brief.size() > 2 && brief[0].toUpper() == 'O' && brief[1].isDigit()) {
        brief.remove(0, 1); // it would read as a zero
    }
    return brief.size() > 1 ? brief : name.left(3);
}

QString digitsOf(QString name) {
    return name.removeIf([](QChar each) { return !each.isDigit(); });
}

} // namespace

BarLabels::BarLabels(const std::vector<std::string>& names) {
    QHash<QString, int> claims;
    for (const std::string& name : names) {
        QStringList forms{qs(name), digitsOf(qs(name))};
        for (int letters = 1; letters <= mostLettersOfAWord; ++letters) {
            forms << abbreviated(qs(name), letters);
        }
        forms.removeDuplicates();
        for (const QString& form : forms) {
            ++claims[form];
        }
    }
    for (const std::string& name : names) {
        QStringList& briefs = briefs_[name];
        for (int letters = 1; letters <= mostLettersOfAWord && briefs.isEmpty(); ++letters) {
            if (const QString brief = abbreviated(qs(name), letters); claims.value(brief) == 1) {
                briefs << brief;
            }
        }
        if (const QString digits = digitsOf(qs(name)); digits.size() > 1 && claims.value(digits) == 1) {
            briefs << digits;
        }
    }
}

QStringList BarLabels::of(const std::string& name, const QString& detail) const {
    const auto briefs = briefs_.find(name);
    return QStringList{qs(name) + " · " + detail, qs(name)} +
           (briefs != briefs_.end() ? briefs->second : QStringList());
}

} // namespace blendwright::ui
