#error an old copy
