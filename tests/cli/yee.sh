# shellcheck shell=bash source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"
kernels=$(dirname "$program")/../tests
check() { orbitcheck verify --kernel "$kernels/libmisbehaving_yee.so" --trials 60 --out out "$@"; }

# The examples get a plain PASS from the one driver that applies, and their schemes are named.
if [ -e "$kernels/libmy_yee_cpp.so" ]; then
    exits 0 orbitcheck verify --kernel "$kernels/libmy_yee_cpp.so" --trials 60 --out cpp
    says '^degree 4: esirkepov, to [0-9] eps'
    says '^PASS: '
    holds test "$(ls cpp)" = $'index.html\nyee'
    page_is_sound cpp
fi
if [ -e "$kernels/libmy_yee.so" ]; then
    exits 0 orbitcheck verify --kernel "$kernels/libmy_yee.so" --out fortran
    says '^degree 1: split-esirkepov, to [0-9] eps'
    says '^PASS: '
fi
for dimensions in 1 2 3; do
    DIMENSIONS=$dimensions exits 0 check
    says '^degree 2: esirkepov'
done
export DIMENSIONS=2
FAULT=threads exits 0 check
FAULT=short-steps exits 0 check
says '^PASS: '
exits 0 check exact
says '^NOTHING CHECKED'
exits 2 orbitcheck run landau_weak --kernel "$kernels/libmisbehaving_yee.so"
says 'Yee mesh'
DIMENSIONS=4 exits 2 check
says 'found dimensions = 4'
SCHEME=boris exits 2 check
says 'found scheme = "boris"'

# Schemes: unknown, declared, nearly right, and not conserving.
FAULT=unknown exits 0 check
says '^degree 1: unknown scheme'
says '^PASS, IN PART.*its circulation was not checked'
FAULT=bent exits 0 check
says '^PASS, IN PART.* It is (split-)?esirkepov on [0-9]+ of [0-9]+ orbits. The smallest on which it is not has .*shift \(0.5, 0.5, 0\)'
SCHEME=esirkepov exits 0 check
SCHEME=zigzag exits 1 check
says 'it is declared zigzag'
FAULT=near-miss exits 1 check
says 'near miss of esirkepov'
FAULT=direct exits 1 check
says 'declare the scheme "direct"'
FAULT=direct SCHEME=direct exits 0 check
never_says continuity

slip() {
    FAULT=$1 exits 1 check --quiet
    holds grep -qE "^yee: the current is right if .*$2" <(head -n 1 said)
}
slip index 'its index is taken one lower along each component'
slip centres 'cell centres'
slip fortran "Fortran's index order"
slip swap 'y and z are swapped'
slip sign 'its sign is changed'
slip factor 'constant factor 0.25$'
slip end 'given the end'
slip degree 'one degree higher'

# fault NAME MESSAGE: no slip is blamed, the input is round, and its replay fails until it is mended.
fault() {
    export FAULT=$1
    exits 1 check --quiet
    says "$2"
    never_says 'is right if|nan, got'
    says 'input: degree 1, mesh [0-9x]+, start \([0-9., ]{1,24}\), .*charge 1$'
    holds grep -q ',pass$' out/yee/checks.csv
    replay=$(sed -n 's/^ *replay: //p' said | head -n 1)
    [ "$1" = hang ] || { exits 1 eval "$replay" && says "$2"; }
    unset FAULT
    exits 0 eval "$replay"
}
DIMENSIONS=1 fault cross-term 'the centre of Jy along x|the centre of Jz along x'
DIMENSIONS=3 fault twelfth 'continuity on every node'
fault zeros 'continuity on every node'
fault overwrite 'adds to the array'
fault b-like-e 'interpolation against exact splines'
fault nan 'a result is not a number'
fault crash 'orbitcheck_yee_deposit crashed'
fault past-end 'wrote past its buffer'
fault hang 'hung'

for seed in 1 2 3; do DIMENSIONS=3 FAULT=rare-edge exits 1 check --trials 400 --seed $seed; done

FAULT=forgetful exits 1 check --quiet
holds grep -q 'not repeatable.*memory that was never set' <(head -n 1 said)

FAULT=zeros exits 1 check --quiet
never_says repeatable
says 'it also fails at degree 2'
says '^ +expected( +[-0-9.e]+){7}$'
holds test "$(grep -c 'FAILED.*continuity' said)" = 1
exits 2 check exact --replay out/yee/degree1_continuity.replay
exits 2 check yee --replay "$source/tests/stored/format_1.replay"
DIMENSIONS=1 exits 2 check --replay out/yee/degree1_continuity.replay

gathering=(orbitcheck verify --kernel "$kernels/libgathering_yee.so" --trials 60 --out gathering)
exits 0 "${gathering[@]}"
says "degree 2: the gather's work is the deposit's .* pass"
FAULT=whole-pieces exits 1 "${gathering[@]}"
says 'FAILED.*the gather returns a constant field'
FAULT=gather-index exits 1 "${gathering[@]}"
says '^yee: the gather is right if its index is taken one higher'
FAULT=at-rest exits 1 "${gathering[@]}"
says 'FAILED.*the gather along an axis with no shift'
FAULT=lowered exits 0 check
says '^degree 2: .* interpolates at degree 1 for E and 1 for B'
FAULT=from-nodes exits 0 check
says '^degree 2: .* the momentum-conserving gather'
FAULT=mixed exits 1 check
says 'FAILED.*degree 2: .*at the same degrees'
