#pragma once

#include "ui/document/document.h"
#include "ui/editors/quality/property_presets.h"

#include <QMenu>

namespace blendwright::ui::editors {

/// The presets of the Properties sheet. One that would begin the distillation curve asks for its unit.
class PropertyPresetMenu : public QMenu {
    Q_OBJECT
public:
    explicit PropertyPresetMenu(Document& document, QWidget* parent = nullptr);

signals:
    void added(const QString& note);
    void refused(const QString& reason);

private:
    void fill();
    void use(PropertyPreset preset, Degrees degrees);

    Document& document_;
};

} // namespace blendwright::ui::editors
