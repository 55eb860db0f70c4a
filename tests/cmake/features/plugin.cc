extern int plugins;
[[maybe_unused]] static const int own_number = ++plugins;
