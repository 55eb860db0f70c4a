#include "doctest.h"

int prepared = 0;

TEST_CASE("passes") { CHECK(prepared == 1); }
TEST_CASE("fails") { CHECK(prepared == 0); }

int main(int argc, char** argv) {
  prepared = 1;
  return doctest::Context(argc, argv).run();
}
