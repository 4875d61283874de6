#pragma once

#include "io/import.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace blendwright::ui::editors {

/// How a source is read: each setting is automatic, and shows what was worked out, until the user corrects it.
class ReadingForm : public QWidget {
    Q_OBJECT
public:
    explicit ReadingForm(QWidget* parent = nullptr);

    /// All but the mode and the mapping.
    [[nodiscard]] io::ImportOptions options() const;
    /// Without the signal.
    void setOptions(const io::ImportOptions& options);
    void showGuesses(const io::ImportPreview& preview);

signals:
    void changed();

private:
    /// The first entry is "Automatic", and has no data.
    QComboBox* addChoice(const char* name, const QString& label, const QList<std::pair<QString, QString>>& entries);
    void addField(const char* name, const QString& label, QWidget* field);

    QComboBox* sheet_;
    QComboBox* encoding_;
    QComboBox* separator_;
    QComboBox* decimalMark_;
    QComboBox* dateOrder_;
    QSpinBox* headerRow_;
    QCheckBox* ignoreUnits_;
};

} // namespace blendwright::ui::editors
