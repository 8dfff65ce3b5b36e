# shellcheck shell=bash source=tests/cli/common.sh
# Outside kernels in the drivers that also take the paper's run with them.
. "$(dirname "$0")/common.sh"
kernels=$(dirname "$program")/../tests
faulty=$kernels/libmisbehaving.so

exits 0 orbitcheck verify chain-rule power-identity gauge-gauss --trials 36 --kernel "$kernels/libmy_kernel.so" --out c
says 'degree 4: all checks .* not checked'
says '^PASS, IN PART'
holds test "$(cat c/*/checks.csv | grep -c 'degree 4')" = 0
page_is_sound c

# A kernel may round a position onto a knot.
FAULT=origin exits 0 orbitcheck verify chain-rule partition-of-unity power-identity exact --trials 400 --kernel "$faulty" --out origin
holds test "$(cat origin/*/not_checked.csv | grep -c unsplit)" = 0

# Zeros satisfy every linear identity, and must fail all the same.
FAULT=zeros exits 1 orbitcheck verify chain-rule power-identity --trials 1 --kernel "$faulty" --out zeros
says 'FAILED chain-rule: .* smallest term of the rule'
says 'FAILED power-identity: .* the power itself'
says 'FAILED power-identity: .* the magnetic term itself'
