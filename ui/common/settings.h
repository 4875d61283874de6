#pragma once

#include <QSettings>
#include <QStringList>

// All that the window remembers between runs. Users' files hold these keys, so they never change.
namespace blendwright::ui::settings {

template <class Value>
class Setting {
public:
    explicit Setting(QString key) : key_(std::move(key)) {}

    [[nodiscard]] Value valueOr(const Value& fallback) const {
        const QVariant stored = QSettings().value(key_);
        return stored.isValid() ? stored.value<Value>() : fallback;
    }
    [[nodiscard]] Value value() const { return valueOr({}); }
    void set(const Value& value) const { QSettings().setValue(key_, QVariant::fromValue(value)); }

private:
    QString key_;
};

inline const Setting<QByteArray> windowGeometry("window/geometry");
inline const Setting<QByteArray> dockLayout("window/docks");
inline const Setting<bool> darkPalette("window/dark");
inline const Setting<bool> timesAsDates("editors/timesAsDates");

inline const Setting<QString> lastFolder("folder");
inline const Setting<QStringList> recentFiles("recent");
inline const Setting<bool> csvWithSemicolons("export/semicolons");
inline const Setting<QString> dayStart("report/dayStart"); ///< as 06:00
inline const Setting<int> shiftHours("report/shiftHours");

inline const Setting<QString> lastImportedFile("import/lastFile");
/// The field that the user chose for each header of a table, by the table's key.
Setting<QVariantMap> importMapping(const QString& table);
/// The place of the mode in the import dialog's list.
Setting<int> importMode(const QString& table);

inline const Setting<double> firmHours("newDay/firmHours");

inline const Setting<QString> solveMethod("solve/method");
inline const Setting<double> solveTimeLimit("solve/timeLimit");
inline const Setting<double> solveGap("solve/gap");
inline const Setting<int> solveThreads("solve/threads");
inline const Setting<qulonglong> solveSeed("solve/seed");
inline const Setting<bool> solveTidy("solve/tidy");
inline const Setting<bool> solveStopOnStall("solve/stopOnStall");

/// A limit of the PMCR and NMDT loop: the text that follows this flag on the command line.
Setting<QString> loopLimit(const QString& flag);
/// The flags of those that are set.
QStringList loopLimitFlags();
void clearLoopLimits();

} // namespace blendwright::ui::settings
