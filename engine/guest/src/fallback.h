// Functions of POSIX with everyday names, such as `kill` and `connect`, which programs define for themselves
// too.
#pragma once

// The linker takes this for NAME only if no source of the project has one: see runner/src/link/symbols.rs.
#define REDGREEN_FALLBACK(name) redgreen_fallback_##name
