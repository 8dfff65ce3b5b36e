! The least that an outside kernel can be: a deposit, here for the linear spline.
!
!     gfortran -O2 -shared -fPIC my_deposit.f90 -o libmine.so
!     orbitcheck verify --kernel ./libmine.so

function orbitcheck_plugin_version() bind(C) result(version)
  use, intrinsic :: iso_c_binding
  implicit none
  integer(c_int) :: version
  version = 1
end function

function orbitcheck_supports_degree(degree) bind(C) result(supported)
  use, intrinsic :: iso_c_binding
  implicit none
  integer(c_int), value :: degree
  integer(c_int) :: supported
  supported = merge(1, 0, degree == 1)
end function

subroutine orbitcheck_deposit(degree, n, start, shift, amount, current) bind(C)
  use, intrinsic :: iso_c_binding
  implicit none
  integer(c_int), value :: degree
  integer(c_int), intent(in) :: n(3)
  real(c_double), intent(in) :: start(3), shift(3), amount(3)
  ! C's order, read from the right: component, z, y, x.
  real(c_double), intent(inout) :: current(3, 0:n(3) - 1, 0:n(2) - 1, 0:n(1) - 1)
  ! Two Gauss points are exact for the cubic that the shape is on a segment.
  real(c_double), parameter :: gauss(2) = 0.5d0 + [-0.5d0, 0.5d0] / sqrt(3d0)
  real(c_double) :: from, to, leave(3)
  integer :: cell(3), q

  if (degree /= 1) return
  cell = floor(start)
  from = 0
  do while (from < 1)
    leave = 1
    where (shift > 0) leave = (cell + 1 - start) / shift
    where (shift < 0) leave = (cell - start) / shift
    to = min(1d0, minval(leave))
    do q = 1, 2
      call add_point((start - cell) + (from + (to - from) * gauss(q)) * shift, (to - from) / 2)
    end do
    where (leave <= to) cell = cell + merge(1, -1, shift > 0)
    from = to
  end do

contains

  subroutine add_point(t, weight)
    real(c_double), intent(in) :: t(3), weight
    integer :: corner, upper(3), g(3)
    do corner = 0, 7
      upper = ibits(corner, [0, 1, 2], 1)
      g = modulo(cell + upper, n)
      current(:, g(3), g(2), g(1)) = current(:, g(3), g(2), g(1)) &
        + amount * weight * product(merge(t, 1 - t, upper == 1))
    end do
  end subroutine

end subroutine
