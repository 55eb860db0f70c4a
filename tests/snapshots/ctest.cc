// Each CTEST macro, passing and failing, with no #include. A test's name says what its verdict must be.

#define BOTH(NAME, passing, failing) \
  CTEST(Passes, NAME##_) { \
    CTEST_EXPECT_##NAME passing; \
    CTEST_ASSERT_##NAME passing; \
  } \
  CTEST(Fails, NAME##_) { \
    CTEST_EXPECT_##NAME failing << "goes on"; \
    CTEST_ASSERT_##NAME failing; \
    puts("unreachable"); \
  }

const char* const null = nullptr;
void Throws() { throw std::range_error("far"); }

BOTH(EQ, (1, 1), (1 + 1, 3))
BOTH(NE, (1, 2), (1, 1))
BOTH(LT, (1, 2), (1, 1))
BOTH(LE, (1, 1), (2, 1))
BOTH(GT, (2, 1), (1, 1))
BOTH(GE, (1, 1), (1, 2))
BOTH(STR_EQ, (std::string("a"), "a"), (null, std::string()))
BOTH(STR_NE, (null, ""), (null, null))
BOTH(STR_IGNORE_CASE_EQ, ("aB", std::string("Ab")), ("a", "ab"))
BOTH(STR_IGNORE_CASE_NE, ("a", null), (std::string("a"), std::string("A")))
BOTH(FLOAT_EQ, (0.f, 1e-5f), (0.f, std::nextafter(1e-5f, 1.f)))
BOTH(DOUBLE_EQ, (0., 1e-12), (0., std::nextafter(1e-12, 1.)))
BOTH(NEAR, (1, 1.5, 0.5), (1, std::nextafter(1.5, 2.), 0.5))
BOTH(THROW, (Throws(), std::runtime_error), (Throws(), std::logic_error))
BOTH(NO_THROW, ((void)0), (Throws()))
BOTH(ANY_THROW, (Throws()), ((void)0))

CTEST(Fails, Conditions) {
  CTEST_EXPECT(1 < 2);
  CTEST_EXPECT(1 > 2);
  CTEST_ASSERT(1 < 2);
  CTEST_ASSERT(1 > 2);
  puts("unreachable");
}

CTEST(Fails, NotANumber) {
  CTEST_EXPECT_FLOAT_EQ(NAN, NAN);
  CTEST_EXPECT_DOUBLE_EQ(NAN, NAN);
  CTEST_EXPECT_NEAR(NAN, 0, INFINITY);
}

struct Noisy {
  ~Noisy() { CTEST_LOG("destructor"); }
};
int Half(int n) {
  Noisy noisy;
  CTEST_ASSERT_EQ(n % 2, 0);
  return n / 2;
}

class Account : public ::ctest::Fixture {
 protected:
  void SetUpTest() override { CTEST_LOG_FORMAT("set up with %d", balance = 3); }
  void TearDownTest() override { CTEST_LOG("tear down with " << balance); }
  int balance;
};
CTEST_F(Account, FailsInAHelper) {
  CTEST_EXPECT_ANY_THROW(Half(balance));
  puts("unreachable");
}

class Evens : public ::ctest::TestWithParam<int> {};
CTEST_P(Evens, SecondFails) { CTEST_EXPECT_EQ(GetParam() % 2, 0); }
INSTANTIATE_CTEST_SUITE_P(Few, Evens, ::ctest::Values(2, 3));

struct Id {
  explicit Id(int) {}
};
struct Service {
  virtual ~Service() = default;
  virtual int Add(int a, int b) const = 0;
  virtual void Reset() = 0;
};
class Stub : public Service {
  CMOCK_METHOD(int, Add, (int a, int b), const override);
  CMOCK_METHOD(void, Reset, (), override);
  CMOCK_METHOD(std::vector<int>, List, (), );
  CMOCK_METHOD(const std::string&, Name, (), const);
  CMOCK_METHOD(std::unique_ptr<int>, Take, (), noexcept);
  CMOCK_METHOD(Id, Find, (const std::string& key), );
};

CTEST(Passes, Stubs) {
  Stub stub;
  stub.Reset();
  CTEST_EXPECT_EQ(stub.Add(1, 2), 0);
  stub.SetReturn_Add(7);
  stub.SetReturn_List({1, 2});
  stub.SetReturn_Name("temporary");
  stub.SetReturn_Take(std::make_unique<int>(4));
  CTEST_EXPECT_EQ(static_cast<const Service&>(stub).Add(1, 2), 7);
  CTEST_EXPECT_EQ(stub.List().size() + stub.List().size(), 4u);
  CTEST_EXPECT_STR_EQ(stub.Name(), "temporary");
  CTEST_EXPECT_EQ(*stub.Take(), 4);
}

CTEST(Fails, StubWithNothingToReturn) {
  Stub().Find("x");
  puts("unreachable");
}
