// What the assertion macros of every spelling are made of.
#pragma once

#include <redgreen/macros/preprocessor.h>

// The switch keeps a following `else` from joining this `if`. After `check` comes the source text.
#define REDGREEN_CHECK_(on_failure, severity, check, ...) \
  switch (0) \
  case 0: \
  default: \
    if (check) \
      ; \
    else \
      on_failure ::redgreen::submit = \
          ::redgreen::Describe(::redgreen::severity, __FILE__, __LINE__ __VA_OPT__(, ) __VA_ARGS__)
#define REDGREEN_EXPECT_(...) REDGREEN_CHECK_(, kNonFatal, __VA_ARGS__)
#define REDGREEN_ASSERT_(...) REDGREEN_CHECK_(return, kFatal, __VA_ARGS__)
#define REDGREEN_ANNOUNCE_(severity, file, line, text) \
  ::redgreen::submit = ::redgreen::Announce(::redgreen::severity, file, line, text)

#define REDGREEN_TRACE_(message) \
  const ::testing::ScopedTrace REDGREEN_UNIQUE_(redgreen_trace_)(__FILE__, __LINE__, (message))

// A statement expression and not a lambda, so that the statement may `return`, as upstream.
#define REDGREEN_TRY_(statement, if_returns, ...) \
  ({ \
    bool redgreen_holds = true; \
    try { \
      statement; \
      if_returns; \
    } \
    __VA_ARGS__ \
    redgreen_holds; \
  })
