#pragma once

// In cents. The lesson's text has the rules.
int LateFee(int days_late, bool is_child);
