#include <gtest/gtest.h>

#include <fstream>
#include <iomanip>
#include <sstream>
#include <string>

std::string Total(std::istream& in) {
  double sum = 0;
  for (std::string field; std::getline(in, field, ',');) sum += std::stod(field);
  std::ostringstream out;
  out << std::fixed << std::setprecision(2) << std::setw(8) << std::setfill('.') << sum;
  return out.str();
}

TEST(Total, ReadsAString) {
  std::istringstream in("1.5,2.25");
  EXPECT_EQ(Total(in), "....3.75");
}

TEST(Total, ReadsAFile) {
  std::ofstream("prices.txt") << 4 << ',' << 0.5;
  std::ifstream in("prices.txt");
  EXPECT_EQ(Total(in), "....4.50");
}
