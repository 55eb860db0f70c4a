// What the parts of Catch2's glue share.
#pragma once

#include "registry.h"

namespace redgreen {

// A test case as Catch2's command line sees it.
struct CaseEntry {
  std::string name, tags;
  const TestEntry* test;

  bool IsHidden() const {
    return tags.find("[.") != tags.npos || tags.find("[!hide]") != tags.npos ||
           tags.find("[!benchmark]") != tags.npos;
  }
};

extern std::vector<CaseEntry> cases;

// Called in `catch (...)`: what a CATCH_TRANSLATE_EXCEPTION makes of the exception, if there is one for it.
std::optional<std::string> Translated();

}  // namespace redgreen
