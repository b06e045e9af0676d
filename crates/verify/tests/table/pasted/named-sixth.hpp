template <typename T> struct Spline {
  static constexpr T sixth = T(1) / T(6);
  std::array<std::array<T, 4>, 4> m{{
    {{-sixth, T(0.5), T(-0.5), sixth}},
    {{static_cast<T>(0.5), -1, 0, 4 * sixth}},
    {{-0.5, 0.5, 0.5, sixth}},
    {{sixth, 0, 0, 0}}}};
};
