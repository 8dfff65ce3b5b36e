. "$(dirname "$0")/common.sh"
kernels=$(dirname "$program")/../tests
faulty=$kernels/libmisbehaving.so
quick=(chain-rule partition-of-unity power-identity gauge-gauss exact)

# The examples pass, and what they leave out is not called passed.
exits 0 orbitcheck verify partition-of-unity exact --trials 36 --kernel "$kernels/libmy_kernel.so" --out c
says 'degree 3: gradient against exact integrals .* pass'
says 'degree 4: all checks .* not checked'
says '^PASS, IN PART'
holds test "$(cat c/*/checks.csv | grep -c 'degree 4')" = 0
page_is_sound c
if [ -e "$kernels/libmy_deposit.so" ]; then
    cp "$kernels/libmy_deposit.so" libmine.so
    exits 0 orbitcheck verify "${quick[@]}" energy-drift physics --kernel libmine.so --out fortran
    says 'degree 1: deposit against exact weights .* pass'
    holds grep -q 'gather against exact weights,the kernel has no gather' fortran/exact/not_checked.csv
    holds test "$(wc -l <fortran/energy-drift/checks.csv)" = 1
    holds test "$(wc -l <fortran/physics/checks.csv)" = 1
    exits 0 orbitcheck run landau_weak --set n_steps=2 --kernel libmine.so
    says 'has no gather, gradient, interpolate'
    exits 2 orbitcheck paper --kernel libmine.so
fi

# The example drives a run to the built-in kernel's result, and can be timed.
exits 0 orbitcheck run "$source/cases/regression/warm.deck" --set spline_order=3 --kernel "$kernels/libmy_kernel.so" --out warm
exits 0 orbitcheck run "$source/cases/regression/warm.deck" --set spline_order=3 --out built_in
exits 0 orbitcheck compare built_in warm
exits 0 orbitcheck bench landau_weak --set n_steps=1 --kernel "$faulty"
holds test "$(grep -c libmisbehaving bench.csv)" = 1
exits 2 orbitcheck run landau_weak --set spline_order=2 --kernel "$faulty"
says 'does not support degree 2'
exits 2 orbitcheck run landau_weak --set split_orbit_at_knots=no --kernel "$faulty"

FAULT=version exits 2 orbitcheck verify --kernel "$faulty"
says 'written for version 99 .* expected version 1'
FAULT=no-degree exits 2 orbitcheck verify --kernel "$faulty"
FAULT=start-up exits 1 orbitcheck verify --kernel "$faulty"
says 'start-up code crashed'
exits 2 orbitcheck verify --kernel "$kernels/libincomplete.so"
says 'no symbol orbitcheck_deposit'
exits 2 orbitcheck verify --kernel bench.csv
says 'cannot load the kernel'

# A library gets its own `step`, `advance` and `index`, and not those of the C library.
for library in inside:exact beside:yee; do
    named=(orbitcheck verify "${library#*:}" --trials 24 --kernel "$kernels/libnames_${library%:*}.so" --out names)
    if [ "${SANITIZED:-}" ]; then
        exits 2 "${named[@]}"
        says 'its name .(step|advance|index). clashes'
    else
        exits 0 "${named[@]}"
        says '^PASS'
    fi
done

# caught FAULT MESSAGE: a failed check that names the input, and a command that replays it.
caught() {
    export FAULT=$1
    exits 1 "$program-exact" --kernel "$faulty" --out "out of $1"
    says "$2"
    says 'input: degree 1, mesh [0-9x]+, start \('
    holds grep -q ',fail$' "out of $1/exact/checks.csv"
    replay=$(sed -n 's/^ *replay: //p' said | head -n 1)
    [ "$1" = hang ] || { exits 1 eval "$replay" && says "$2"; }
    unset FAULT
    exits 0 eval "$replay"
}
caught truncation "the deposit's weights along"
holds test "$(grep -c '^orbit' "out of truncation"/exact/degree1_deposit.replay)" = 1
holds grep -q -- '--replay' "out of truncation/index.html"
caught crash 'orbitcheck_deposit crashed'
caught exit 'ended the program with status 0'
caught hang 'hung'
caught past-end 'orbitcheck_deposit wrote past its buffer'
caught before-start 'orbitcheck_deposit wrote past its buffer'
caught long-result 'orbitcheck_gather wrote past its buffer'
caught unset 'left its output unset'
never_says repeatable

# A fault that needs an edge on one axis, and a crossing on both others, is found at every seed.
for seed in 1 2 3; do
    FAULT=rare-edge exits 1 orbitcheck verify partition-of-unity --trials 1 --seed $seed --kernel "$faulty" --out rare
done

FAULT=forgetful exits 1 orbitcheck verify partition-of-unity --quiet --kernel "$faulty" --out forgetful
holds grep -q 'not repeatable.*memory that was never set' <(head -n 1 said)

# A crash is shrunk, and costs nothing but its own trials.
FAULT=long-crash exits 1 orbitcheck verify partition-of-unity --kernel "$faulty" --out long
says 'start \(0, 0, 0\), shift \([0-9.]{1,5}, 0, 0\)'
says 'partition-of-unity: [0-9]+ passed, 1 failed'
FAULT=overwrite exits 1 orbitcheck verify partition-of-unity --kernel "$faulty" --out overwrite
says 'FAILED .* a deposit adds to the current'

exits 0 orbitcheck verify faults --kernel "$faulty" --out unused
says '^NOTHING CHECKED'

FAULT=crash exits 1 orbitcheck run landau_weak --kernel "$faulty" --out crashed
says 'orbitcheck_deposit crashed'
holds rows_are_whole crashed/landau_weak_diagnostics.csv
exits 2 orbitcheck verify gauge-gauss --replay "$source/tests/stored/format_1.replay"
