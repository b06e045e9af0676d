module cubic
  integer, parameter :: dp = kind(1.0d0)
  real(dp), parameter :: m(4,4) = reshape( (/ 2.0_dp, -3.0_dp, 0.0_dp, 1.0_dp, & ! h00
      -2.0_dp, 3.0_dp, 0.0_dp, 0.0_dp, &
    & 1.0_dp, -2.0_dp, 1.0_dp, 0.0_dp, &
      1.0_dp, -1.0_dp, 0.0_dp, 0.0_dp /), (/ 4, 4 /) )
end module cubic
