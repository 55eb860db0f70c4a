#pragma once

#ifdef __cplusplus
extern "C"
#endif
int half(const int* value);
