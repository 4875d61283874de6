#include "ui/window/application/startup.h"

int main(int argc, char** argv) {
    return blendwright::ui::runWorkbench(argc, argv);
}
