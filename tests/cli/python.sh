# shellcheck shell=bash source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"
library=${LIBRARY:-$(dirname "$program")/../lib/liborbitcheck.so.1}

# It offers the functions of the header, and no others.
holds diff <(grep -oE '^[a-z].*\boc_\w+\(' "$source/core/include/orbitcheck/solver.h" | grep -oE 'oc_\w+\($' | tr -d '(' | sort) \
    <(nm -D --defined-only "$library" | awk '{ print $3 }' | sort)

for python in python3 /usr/bin/python3; do
    $python -c 'import numpy' 2>/dev/null || continue
    exits 0 $python "$source/docs/examples/oscillation.py" "$library"
    says 'Ex is 0.0084; theory gives 0.0084'
    says 'vx is 0.0054; theory gives 0.0054'
    exit
done
echo "SKIPPED: no Python here has numpy"
