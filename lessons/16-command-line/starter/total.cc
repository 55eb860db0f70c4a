#include <iostream>
#include <string>

int main(int argc, char** argv) {
  const std::string option = argc > 1 ? argv[1] : "";

  long long result = 0;
  for (long long number; std::cin >> number;) {
    result += number;
  }
  std::cout << result << "\n";
}
