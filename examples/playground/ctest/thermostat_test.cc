#include <ctest.h>

class Sensor {
 public:
  virtual ~Sensor() = default;
  virtual double Celsius() const = 0;
};

double Fahrenheit(const Sensor& sensor) { return sensor.Celsius() * 9 / 5 + 32; }

class StubSensor : public Sensor {
  CMOCK_METHOD(double, Celsius, (), const override);
};

CTEST(Thermostat, ConvertsBodyHeat) {
  StubSensor sensor;
  sensor.SetReturn_Celsius(37);
  CTEST_LOG("The sensor reads " << sensor.Celsius());
  CTEST_EXPECT_NEAR(Fahrenheit(sensor), 98.6, 0.001);
}
