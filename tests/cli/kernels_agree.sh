# shellcheck shell=bash source=tests/cli/common.sh
# Every shipped case, with its states, compares SAME across the built-in kernels for a few steps.
. "$(dirname "$0")/common.sh"

for deck in "$source"/cases/*.deck; do
    few=(run "$deck" --set n_steps=4 --set state_every=2)
    # Two lines along y and z show all that sixteen do.
    if grep -qE '^ny *= *16' "$deck"; then few+=(--set ny=2 --set nz=2); fi
    [[ $deck != *ion_acoustic* ]] || few+=(--set particles_per_cell=32)
    [[ $deck != *long_step* ]] || few+=(--set solver=robust)
    rm -rf reference
    exits 0 orbitcheck "${few[@]}" --kernel reference --out reference
    for kernel in fast-baseline fast-avx2 fast-avx512; do
        rm -rf other
        orbitcheck "${few[@]}" --kernel $kernel --out other >said 2>&1 || { says 'cannot run the kernel' && continue; }
        exits 0 orbitcheck compare reference other
        says '^SAME: 9 table'
        exits 0 orbitcheck compare other reference
    done
done
