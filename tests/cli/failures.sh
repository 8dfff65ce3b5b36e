. "$(dirname "$0")/common.sh"

# Picard stops on the hard decks, and keeps its rows.
exits 0 orbitcheck run weibel_hard --set n_steps=2
exits 1 orbitcheck run weibel_hard
says 'step [0-9]+: .*current error .* solver = robust'
holds rows_are_whole weibel_hard_diagnostics.csv
holds test "$(cell weibel_hard_diagnostics.csv step)" -gt 10
holds test ! -e weibel_hard_particle_sample.csv
exits 1 orbitcheck run langmuir_long_step
says 'step 1: .*solver = robust'
exits 0 orbitcheck run langmuir_long_step --set solver=robust
exits 1 orbitcheck run landau_weak --set dt=1e9
says 'limit is 65536'

# A refused deck touches nothing.
exits 0 orbitcheck run landau_weak --set n_steps=2 --out kept
cp -r kept copy
exits 2 orbitcheck run landau_weak --set dt=-1 --out kept
exits 2 orbitcheck run landau_weak --set particles_per_cell=1e9 --out kept
holds diff -r kept copy
exits 2 orbitcheck run landau_weak --set dt=-1 --out never
holds test ! -e never
exits 2 orbitcheck run landau_weak --out kept/landau_weak_diagnostics.csv/below
says 'cannot create the folder'
if ! ldd "$program" | grep -q asan && ! grep -q __asan_init "$program"; then
    exits 2 bash -c 'ulimit -v 500000; exec "$0" run warm_3d --set particles_per_cell=5000' "$program"
    says 'need about [0-9.]+ GB of memory'
fi

# A disk that fills: rows stay whole, and the earlier report stays.
with_room() { GCOV_PREFIX=/dev/null/none bash -c 'ulimit -f "$0"; exec "$@"' "$1" "$program" "${@:2}"; }
exits 2 with_room 8 run landau_weak --out full
says 'cannot write .*File too large .at step [0-9]+'
holds rows_are_whole full/landau_weak_diagnostics.csv
holds rows_are_whole full/landau_weak_step_diagnostics.csv
exits 2 with_room 8 run landau_weak --set n_steps=2 --out full
holds test ! -e full/landau_weak_particle_sample.csv
exits 0 orbitcheck verify gauge-gauss --out report
cp -r report report_before
exits 2 with_room 2 verify gauge-gauss --quiet --out report
holds diff -r report report_before
exits 2 bash -c '"$0" --help >/dev/full' "$program"

# An interrupt ends the run between steps.
for signal in INT TERM; do
    "$program" run landau_weak --set n_steps=1e8 --out $signal >said 2>&1 &
    waits_for has_lines 4 $signal/landau_weak_step_diagnostics.csv
    kill -$signal $!
    status=0
    wait $! || status=$?
    holds test $status = $((128 + $(kill -l $signal)))
    says "interrupted after step $(cell $signal/landau_weak_diagnostics.csv step);"
    holds rows_are_whole $signal/landau_weak_diagnostics.csv
done

# Parallel currents on a line of nodes pull each other into the kink of the linear spline.
printf 'x,y,z,vx,vy,vz,q,m\n0.1,0,0,0.5,0,0,1,1\n0.3,0,0,0.4,0,0,1,1\n' >line.csv
printf 'test_case = particles\nparticle_file = line.csv\nspline_order = 1\ndt = 0.05\n' >line.deck
for solver in picard robust; do
    exits 1 orbitcheck run line.deck --set solver=$solver
    says 'moves along a plane of nodes'
done
exits 0 orbitcheck run line.deck --set ny=1 --set nz=1
exits 0 orbitcheck run line.deck --set spline_order=2

# Some builds of FFTW, and some stand-ins for it, lack a kind of transform.
without_plan() {
    NO_PLAN=$1 LD_PRELOAD=$(dirname "$program")/../tests/libstand_ins.so ASAN_OPTIONS=verify_asan_link_order=0 \
        exits 2 "$program" "${@:2}" --out unplanned
    says "FFTW gave no plan for the .* \($1\)"
}
exits 0 orbitcheck run audit_first --out planned
for function in fftw_plan_guru64_dft_r2c fftw_plan_dft_r2c fftw_plan_dft; do
    without_plan $function run audit_first --check
    without_plan $function verify step
done
without_plan fftw_plan_dft audit audit_first planned/audit_first_state_{3,4}
