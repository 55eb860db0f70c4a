#pragma once

// What `deposit` grows to at `percent` a year, with interest added monthly.
// `years` may be a fraction.
double Balance(double deposit, double percent, double years);
