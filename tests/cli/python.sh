# shellcheck shell=bash source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"
library=${LIBRARY:-$(dirname "$program")/../lib/liborbitcheck.so.1}

# It offers the functions of the header, and no others.
holds diff <(grep -oE '^[a-z].*\boc_\w+\(' "$source/core/include/orbitcheck/solver.h" | grep -oE 'oc_\w+\($' | tr -d '(' | sort) \
    <(nm -D --defined-only "$library" | awk '{ print $3 }' | sort)

command -v python3 >/dev/null || { echo "SKIPPED: there is no python3" && exit; }
# vx is 0.01 cos(omega), where omega = sinc(pi / 32)^(degree + 1).
vx=([1]=0.0054 [2]=0.0054 [3]=0.0055)
for degree in 1 2 3; do
    exits 0 python3 "$source/docs/examples/oscillation.py" "$library" $degree
    says "at degree $degree .* Ex is 0.0084; theory gives 0.0084"
    says "vx is ${vx[degree]}; theory gives ${vx[degree]}"
    # The energy is pi / 2 times the square of the amplitude, of which about sin(1)^2 is in the field.
    says '\+ 1.1[01].e-04 \(field\) = 1.571e-04, and has drifted by (0e\+00|.e-1[56])'
done
# The degree reaches the solver.
exits 1 python3 "$source/docs/examples/oscillation.py" "$library" 0
says 'the spline degree is 0'
