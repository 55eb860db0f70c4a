// The library is compiled from its own headers, which have no checks. These copies of its functions have
// them, and come first in the link.

#include <string>

template std::string::~basic_string();
template void std::string::reserve(size_type);
template void std::string::push_back(char);
template std::string& std::string::append(size_type, char);
template std::string::iterator std::string::insert(const_iterator, char);
template void std::string::__grow_by_and_replace(size_type, size_type, size_type, size_type, size_type,
                                                 size_type, const char*);
