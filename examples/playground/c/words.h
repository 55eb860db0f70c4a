#pragma once

// This lets C++ tests call a function that is compiled as C.
#ifdef __cplusplus
extern "C" {
#endif

int count_words(const char* text);

#ifdef __cplusplus
}
#endif
