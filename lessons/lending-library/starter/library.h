#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

class Calendar {
 public:
  virtual ~Calendar() = default;
  // A number that grows by one each day.
  virtual int Today() const = 0;
};

class Mailer {
 public:
  virtual ~Mailer() = default;
  virtual void Remind(const std::string& member, const std::string& title) = 0;
};

struct Loan {
  std::string member;
  std::string title;
  int due_day;
};

// The lesson's text has the contract.
class Library {
 public:
  Library(const Calendar& calendar, Mailer& mailer) : calendar_(calendar), mailer_(mailer) {}

  void AddCopy(const std::string& title);
  int Available(const std::string& title) const;
  bool Borrow(const std::string& member, const std::string& title);
  int Return(const std::string& member, const std::string& title);
  void SendReminders();

 private:
  const Calendar& calendar_;
  Mailer& mailer_;
  // The copies of each title that are not lent.
  std::map<std::string, int> shelf_;
  std::vector<Loan> loans_;
};
