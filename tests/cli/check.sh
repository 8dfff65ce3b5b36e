# shellcheck shell=bash source=tests/cli/common.sh
# A run's own test of its laws, and --check.
. "$(dirname "$0")/common.sh"
faulty=$(dirname "$program")/../tests/libmisbehaving.so
printf '%s\n' nx=16 ny=1 nz=1 particles_per_cell=16 spline_order=1 dt=0.025 n_steps=400 output_prefix=s >s.deck
streams=(run s.deck)

# This lattice has a particle one ulp below a knot, and several chunks.
exits 0 orbitcheck run two_stream_paper --set spline_order=2 --set nx=31 --set particles_per_cell=15 --set ny=2 --set nz=4 --set n_steps=60 --check
holds test "$(grep -c 'held at every step' said)" = 3
says 'PASS, IN PART, on the start and 4 steps'
says 'no magnetic force acted'
never_says warning

# A plain PASS needs steps that exercise the whole method.
exits 0 orbitcheck run audit_first --check
says 'PASS on the start and [0-9] steps'

# Checking changes no result, and there can be more of it.
exits 0 orbitcheck "${streams[@]}" --out plain
exits 0 orbitcheck "${streams[@]}" --check-every 100 --out checked
says 'on the start and 7 steps'
exits 0 orbitcheck compare plain checked --exact
exits 0 orbitcheck "${streams[@]}" --set n_steps=0 --check
says 'not tested, as no step was taken'
says 'PASS, IN PART, on the start and 0 steps'
exits 2 orbitcheck "${streams[@]}" --check-every 0

# A tolerance that allows each step its error still does not hold the energy.
exits 0 orbitcheck "${streams[@]}" --set dt=1 --set picard_tol=0.1 --set spline_order=2 --check
says 'energy conservation +drifted by [0-9.]+%, which picard_tol = 0.1 allows; tighten'
holds test "$(grep -c held said)" = 2

# Units whose squares leave the range of a double are refused, and units just inside it pass.
exits 2 orbitcheck "${streams[@]}" --set n0=1e-100 --set eps0=1e60 --check
says 'electric field is about .*underflow.*between 1e-135 and 1e\+135'
exits 0 orbitcheck "${streams[@]}" --set n0=1e-70 --set eps0=1e10 --set n_steps=9 --check
never_says warning

# A deck that cannot keep a law is told so.
excused() {
    exits 0 orbitcheck "${streams[@]}" --set perturbation_phase=0.3 --check "${@:3}"
    holds test "$(grep -c "cannot keep it, as $2" said)" = "$1"
    never_says 'warning|BROKEN'
}
excused 1 'orbits are unsplit' --set split_orbit_at_knots=no
excused 1 'orbits have too few' --set spline_order=2 --set orbit_quad_order=1
excused 3 'the Nyquist modes' --set nyquist=literal
excused 0 '' --set nyquist=literal --set nx=15
exits 0 orbitcheck "${streams[@]}" --set state_every=400 --out saved
start_with() {
    rm -rf start && cp -r saved/s_state_400 start
    awk -F, -v OFS=, -v CONVFMT=%.17g "NR > 1 { $1 } 1" saved/s_state_400/fields.csv >start/fields.csv
    excused "$2" 'the start breaks' --set test_case=state --set state_folder=start --out "from $1"
}
start_with '' 0
start_with "if (NR == 3) \$4 += 1e-6" 3
start_with "\$8 += NR % 2 ? 0.01 : -0.01" 3 # a Nyquist mode of Ay leaves both residuals at zero

# A fault that first acts between the chosen steps gets one warning, and --check examines that step.
export FAULT=late
exits 0 orbitcheck "${streams[@]}" --set dt=0.1 --kernel "$faulty" --quiet
holds test "$(wc -l <said)" = 1
says 'warning: step [0-9]+ breaks energy.*--check'
step=$(grep -oE 'step [0-9]+' said)
holds test "${step#step }" -gt 1
exits 0 orbitcheck "${streams[@]}" --set dt=0.1 --kernel "$faulty"
says "BROKEN, first at $step\$"
exits 1 orbitcheck "${streams[@]}" --set dt=0.1 --kernel "$faulty" --check --out 'late fault'
says "FAILED at $step: "
says 'on node \([0-9]+, 0, 0\): expected'
exits 1 eval "$(grep -o 'orbitcheck audit .*' said)"

# A fault that keeps all three laws is found too.
export FAULT=shifted
exits 0 orbitcheck "${streams[@]}" --set n_steps=9 --set test_case=warm --kernel "$faulty"
never_says 'warning|BROKEN'
exits 1 orbitcheck "${streams[@]}" --set test_case=warm --kernel "$faulty" --check --out shifted
says 'FAILED at step 0: .*start'
says 'also at step 1: momentum: v. of particle [0-9]+'
exits 1 eval "$(grep -o 'orbitcheck audit .*' said)"

if command -v python3 >/dev/null; then exits 0 python3 "$source/tests/random_decks.py" "$program" 12; fi
