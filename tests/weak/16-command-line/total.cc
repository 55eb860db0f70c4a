#include <iostream>
#include <string>

int main(int argc, char** argv) {
  const bool wants_max = argc == 2 && std::string(argv[1]) == "--max";
  if (argc > 1 && !wants_max) {
    std::cout << "usage: total [--max]\n";
    return 2;
  }

  long long result = 0;
  int count = 0;
  for (long long number; std::cin >> number; ++count) {
    if (!wants_max) {
      result += number;
    } else if (count == 0 || number > result) {
      result = number;
    }
  }
  if (!std::cin.eof()) {
    std::cout << "error: not a number\n";
    return 1;
  }
  if (wants_max && count == 0) {
    std::cout << "error: no numbers\n";
    return 1;
  }
  std::cout << result << "\n";
}
