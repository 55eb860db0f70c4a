#pragma once

#include <string>

// Formats a length of time as a music player does: minutes, a colon, and
// seconds. Seconds always have two digits. Minutes go on past 59.
std::string FormatDuration(int seconds);
