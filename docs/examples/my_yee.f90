! A wrapper for <orbitcheck/yee.h> around a 2D deposit in single precision, of the kind that splits
! an orbit at the cell faces. The routine has its own arrays, whose node 1 lies at x = 0.
!
!     gfortran -O2 -shared -fPIC my_yee.f90 -o libmine.so
!     orbitcheck verify --kernel ./libmine.so

subroutine deposit_2d(nx, ny, jx, jy, jz, spacing, dt, x, v, charge)
  implicit none
  integer, intent(in) :: nx, ny
  real, intent(inout) :: jx(nx, ny), jy(nx, ny), jz(nx, ny)
  real, intent(in) :: spacing(2), dt, x(2), v(3), charge
  real :: position(2), move(2), q(3)
  real :: cuts(4), crossing(2), share, d(2), middle(2), w(2), twist
  integer :: a, piece, i, j

  position = x / spacing
  move = v(1:2) * dt / spacing
  q = charge * v / (spacing(1) * spacing(2))
  crossing = 1
  do a = 1, 2
    if (floor(position(a) + move(a)) /= floor(position(a))) &
      crossing(a) = (max(floor(position(a) + move(a)), floor(position(a))) - position(a)) / move(a)
  end do
  cuts = [0.0, minval(crossing), maxval(crossing), 1.0]
  do piece = 1, 3
    share = cuts(piece + 1) - cuts(piece)
    d = share * move
    middle = position + (cuts(piece) + share / 2) * move
    i = floor(middle(1)) + 1
    j = floor(middle(2)) + 1
    w = middle - [i - 1, j - 1]
    twist = d(1) * d(2) / 12
    jx(i, j:j + 1) = jx(i, j:j + 1) + q(1) * share * [1 - w(2), w(2)]
    jy(i:i + 1, j) = jy(i:i + 1, j) + q(2) * share * [1 - w(1), w(1)]
    jz(i:i + 1, j) = jz(i:i + 1, j) + q(3) * share * ([1 - w(1), w(1)] * (1 - w(2)) + [twist, -twist])
    jz(i:i + 1, j + 1) = jz(i:i + 1, j + 1) + q(3) * share * ([1 - w(1), w(1)] * w(2) - [twist, -twist])
  end do
end subroutine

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

subroutine orbitcheck_yee_describe(traits) bind(C)
  use, intrinsic :: iso_c_binding
  implicit none
  type, bind(C) :: yee_traits
    integer(c_int) :: dimensions
    real(c_double) :: longest_shift, epsilon
    type(c_ptr) :: scheme
  end type
  type(yee_traits), intent(inout) :: traits
  traits%dimensions = 2
  traits%epsilon = epsilon(1.0)
end subroutine

subroutine orbitcheck_yee_deposit(degree, n, start, shift, charge, current) bind(C)
  use, intrinsic :: iso_c_binding
  implicit none
  integer(c_int), value :: degree
  integer(c_int), intent(in) :: n(3)
  real(c_double), intent(in) :: start(3), shift(3)
  real(c_double), value :: charge
  ! C's order, read from the right: component, y, x.
  real(c_double), intent(inout) :: current(3, n(2), n(1))
  ! With spacings and a time step of 1, a routine that took dx for dy, or left out dt, would pass.
  real, parameter :: dx = 0.3, dy = 0.7, dt = 0.11
  real :: jx(n(1), n(2)), jy(n(1), n(2)), jz(n(1), n(2))

  jx = 0
  jy = 0
  jz = 0
  call deposit_2d(n(1), n(2), jx, jy, jz, [dx, dy], dt, real(start(1:2) * [dx, dy]), &
                  real(shift * [dx, dy, 1.0] / dt), real(charge))
  ! The header wants the charge that passes a face in a step. The cell is 1 deep.
  current(1, :, :) = current(1, :, :) + transpose(jx) * dt * dy
  current(2, :, :) = current(2, :, :) + transpose(jy) * dt * dx
  current(3, :, :) = current(3, :, :) + transpose(jz) * dt * dx * dy
end subroutine
