#include "library.h"

void Library::AddCopy(const std::string& /*title*/) {}

int Library::Available(const std::string& /*title*/) const { return 0; }

bool Library::Borrow(const std::string& /*member*/, const std::string& /*title*/) { return false; }

int Library::Return(const std::string& /*member*/, const std::string& /*title*/) { return 0; }

void Library::SendReminders() {}
