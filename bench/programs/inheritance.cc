#include <gtest/gtest.h>

#include <memory>
#include <vector>

struct Shape {
  virtual ~Shape() = default;
  virtual double Area() const = 0;
};

class Square : public Shape {
 public:
  explicit Square(double side) : side_(side) {
    if (side < 0) throw std::invalid_argument("a negative side");
  }
  double Area() const override { return side_ * side_; }

 private:
  double side_;
};

TEST(Shapes, AddUp) {
  std::vector<std::unique_ptr<Shape>> shapes;
  shapes.push_back(std::make_unique<Square>(2));
  shapes.push_back(std::make_unique<Square>(3));
  double total = 0;
  for (const auto& shape : shapes) total += shape->Area();
  EXPECT_NEAR(total, 13, 1e-9);
  EXPECT_NE(dynamic_cast<Square*>(shapes[0].get()), nullptr);
  EXPECT_THROW(std::make_shared<Square>(-1), std::invalid_argument);
}
