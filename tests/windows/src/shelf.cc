#include "shelf.h"

#include <fstream>

Book FirstBook(const std::string& path) {
  Book book;
  std::ifstream file(path);
  std::getline(file, book.title);
  return book;
}
