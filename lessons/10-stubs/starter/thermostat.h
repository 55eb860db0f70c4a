#pragma once

class Sensor {
 public:
  virtual ~Sensor() = default;
  virtual bool IsWorking() const = 0;
  virtual double Celsius() const = 0;
};

// Starts heating below 19 degrees, and stops above 21. In between it goes on
// as it was. With a broken sensor it never heats.
class Thermostat {
 public:
  explicit Thermostat(const Sensor& sensor) : sensor_(sensor) {}
  bool ShouldHeat();

 private:
  const Sensor& sensor_;
  bool is_heating_ = false;
};
