#pragma once

#include "io/spreadsheet/workbook_reader.h"
