int counter;

Count() { return ++counter; }
