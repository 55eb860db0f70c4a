// The parts of the standard library that lean on the platform.
#include <gtest/gtest.h>

#include <atomic>
#include <filesystem>
#include <fstream>
#include <future>
#include <mutex>
#include <regex>

thread_local std::string local = "kept";

TEST(Library, Files) {
  namespace fs = std::filesystem;
  const fs::path top = fs::temp_directory_path() / "redgreen-library-test";
  fs::create_directories(top / "a/b");
  std::ofstream(top / "a/b/old") << "one";
  std::ofstream(top / "a/b/old", std::ios::app) << "two";
  fs::rename(top / "a", top / "c");
  std::cout << std::ifstream(top / "c/b/old").rdbuf() << fs::file_size(top / "c/b/old") << fs::exists(top / "a");
  std::cout << std::distance(fs::recursive_directory_iterator(top), {}) << fs::remove_all(top) << "\n";
}

TEST(Library, OneThread) {
  std::recursive_mutex recursive;
  std::mutex plain;
  const std::lock_guard first(recursive), second(recursive);
  const std::lock_guard third(plain);
  std::atomic<int> count = 1;
  std::cout << plain.try_lock() << ++count << local << std::async(std::launch::deferred, [] { return 7; }).get() << "\n";
}

TEST(Library, Text) { printf("%.2Lf %d\n", 1.5L, std::regex_match("ab", std::regex("a."))); }

TEST(Library, TemporaryFiles) {
  FILE *first = tmpfile(), *second = tmpfile();
  fputs("a", first), fputs("b", second), rewind(first), rewind(second);
  std::cout << static_cast<char>(fgetc(first)) << static_cast<char>(fgetc(second)) << fclose(first) << fclose(second);
  char file[] = "/tmp/redgreen-XXXXXX", folder[] = "/tmp/redgreen-XXXXXX", bad[] = "/tmp/redgreen-X";
  std::cout << close(mkstemp(file)) << rmdir(mkdtemp(folder)) << remove(file) << mkstemp(bad) << "\n";
}
