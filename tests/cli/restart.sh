# shellcheck shell=bash disable=SC2016
# Stopping and continuing a run loses nothing, and a state that does not fit is refused.
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

printf '%s\n' nx=12 ny=1 nz=1 dt=0.05 n_steps=20 state_every=10 theory_gamma=0.2 output_prefix=p >p.deck
run=(orbitcheck run p.deck --out o)
from() { "${run[@]}" --set test_case=state --set "state_folder=$1" "${@:2}"; }
afresh() { rm -rf o && exits 0 "${run[@]}" && rm -rf copy && cp -r o copy; }
states() { (cd o && echo p_state_*); }
exits 0 orbitcheck run p.deck --set n_steps=40 --out whole

# A run that is continued in its own folder gives the unbroken run's files, from any of its states.
afresh
exits 0 from o/p_state_20
never_says 'in the way'
exits 0 orbitcheck compare whole o
exits 0 from o/p_state_10 --set n_steps=30
exits 0 orbitcheck compare whole o
afresh
exits 0 orbitcheck run o/p_config_echo.txt --out o --set test_case=state --set state_folder=copy/p_state_20
exits 0 orbitcheck compare whole o
holds test -z "$(find o -name '*set_aside*')"

# A run does not delete a saved state, or the rows of a run that saved states.
asides() { (cd o && shopt -s nullglob && echo p_set_aside_*); }
is_kept() { diff -r "copy/$1" "o/$1" >/dev/null 2>&1 || diff -r "copy/$1" "o/p_set_aside_1/$1"; }
all_is_kept() { for name in p_state_{0,10,20} p_{,step_}diagnostics.csv; do holds is_kept "$name"; done; }
was_set_aside() {
    says 'in the way, and are now in o/p_set_aside_1$'
    holds test "$(asides)" = p_set_aside_1
}

# Nothing moves for a run that only looks, that fails at once, or that comes out the same.
afresh
exits 0 from o/p_state_10 --set n_steps=0 --plot
holds diff -r -x '*.svg' -x '*.pdf' -x '*profile*' -x '*echo*' -x '*sample*' -x '.orbit*' copy o
afresh
fails=(--set dt=300 --set picard_max_iter=2)
exits 1 from o/p_state_10 "${fails[@]}"
says 'earlier rows and states are as they were'
exits 1 "${run[@]}" "${fails[@]}"
holds diff -r copy o
exits 0 "${run[@]}"
holds diff -r -x '.orbit*' copy o
exits 0 "${run[@]}" --set n_steps=40
never_says 'in the way'
holds diff -r -x '.orbit*' whole o

# Another dt or degree is allowed. The future that it abandons does not disturb compare, and can go on.
afresh
exits 0 from o/p_state_10 --set dt=0.02 --set spline_order=3 --set n_steps=5 --threads 2
was_set_aside
all_is_kept
holds test "$(states)" = 'p_state_0 p_state_10 p_state_15'
holds test "$(wc -l <o/p_diagnostics.csv)" = 17
rm -rf without && cp -r o without && rm -r without/p_set_aside_1
exits 0 orbitcheck compare o without
exits 0 orbitcheck run p.deck --set test_case=state --set state_folder=o/p_set_aside_1/p_state_20 --out o/p_set_aside_1
exits 0 orbitcheck compare whole/p_diagnostics.csv o/p_set_aside_1/p_diagnostics.csv
exits 0 "${run[@]}" --set v0=0.1
says 'now in o/p_set_aside_2$'

# A shorter run leaves the states that it shares.
afresh
exits 0 "${run[@]}" --set n_steps=10
was_set_aside
all_is_kept
holds test "$(states)" = 'p_state_0 p_state_10'
holds test "$(wc -l <o/p_diagnostics.csv)" = 12

# A continuation that is not recognised keeps the earlier rows too.
afresh
edit copy/p_state_20 o/p_state_20 particles.csv 'if (NR == 3) $5 = 0.5'
rm -r copy && cp -r o copy
exits 0 from o/p_state_20
was_set_aside
all_is_kept
afresh
mv o/p_diagnostics.csv packed
exits 0 from o/p_state_20
was_set_aside
holds cmp copy/p_step_diagnostics.csv o/p_set_aside_1/p_step_diagnostics.csv
afresh
sed -i '/^Lx/d' o/p_state_20/state.txt copy/p_state_20/state.txt
exits 0 from o/p_state_20 --set Lx=10
was_set_aside
all_is_kept

# A state moves whole, whoever has changed it, and the rows are kept even when the states have gone.
afresh
echo mine >o/p_state_0/notes.txt
echo '# mine' >>o/p_state_10/fields.csv
mkdir o/p_state_7 && echo mine >o/p_state_7/particles.csv
rm -r copy && cp -r o copy
exits 0 "${run[@]}" --set n_steps=10 --set v0=0.1
was_set_aside
all_is_kept
holds test -s o/p_state_7/particles.csv
holds grep -q ,0.1 o/p_state_0/particles.csv
afresh
rm -r o/p_state_*
exits 0 "${run[@]}" --set v0=0.1 --set state_every=0
was_set_aside
holds is_kept p_diagnostics.csv

# A run that saved no states is replaced, and so is any run under --force.
exits 0 "${run[@]}" --set v0=0.2
holds test "$(asides)" = p_set_aside_1
afresh
exits 0 "${run[@]}" --set n_steps=10 --set v0=0.1 --force
holds test "$(states) $(asides)" = 'p_state_0 p_state_10 '

# A prefix may begin with a dot.
exits 0 orbitcheck run p.deck --set output_prefix=.r --plot --out dotted
! has_gnuplot || holds test -s dotted/.r_energies.svg
exits 0 orbitcheck run p.deck --set output_prefix=.r --set v0=0.1 --out dotted
holds test -s dotted/.r_set_aside_1/.r_state_20/fields.csv

# A kill just before any one rename, while a run takes over, loses nothing.
for count in {1..25}; do
    afresh
    KILL_AT_RENAME=$count LD_PRELOAD=$(dirname "$program")/../tests/libstand_ins.so ASAN_OPTIONS=verify_asan_link_order=0 \
        "$program" run p.deck --out o --set v0=0.1 --set n_steps=1 >said 2>&1 && break
    all_is_kept
done 2>/dev/null
holds test "$count" -gt 8 -a "$count" -lt 25

# A write that fails changes nothing.
afresh
exits 2 env GCOV_PREFIX=/dev/null/none bash -c 'ulimit -f 4; exec "$@"' - "$program" run p.deck --out o --set v0=0.1
says 'p_state_0 is not saved.*File too large'
holds diff -r copy o

# After a kill at any moment every state opens, and the next run needs no force and leaves no litter.
busy=(run p.deck --out busy --set state_every=1 --set n_steps=30 --set nx=100 --quiet)
exits 0 orbitcheck "${busy[@]}"
cp -r busy unbroken
for delay in 0.01 0.02 0.04 0.07 0.1; do
    "$program" "${busy[@]}" &
    sleep $delay
    kill -KILL $! 2>/dev/null || true
    wait $! 2>/dev/null || true
    for state in unbroken/p_state_*; do holds diff -r "$state" "busy/${state#*/}"; done
done
exits 0 orbitcheck "${busy[@]}"
holds diff -r -x '.orbitcheck-p_run' unbroken busy

# An interrupt saves a state, and its command finishes the run.
printf '%s\n' x,vx,q,m 0.1,0.3,-1,1 2,-0.2,-1,1 >two.csv
for signal in TERM INT USR1 XCPU; do
    long=(run p.deck --set state_every=1e9 --set test_case=particles --set particle_file=two.csv --out "stopped by $signal")
    "$program" "${long[@]}" --set n_steps=1e8 >said 2>&1 &
    waits_for has_lines 4 "stopped by $signal/p_step_diagnostics.csv"
    kill -$signal $!
    status=0
    wait $! || status=$?
    holds test $status = $((128 + $(kill -l $signal)))
    step=$(cell "stopped by $signal/p_diagnostics.csv" step)
    says "n_steps=$((100000000 - step))"
    exits 0 eval "$(grep -A1 'To continue' said | tail -n 1 | sed -E 's/n_steps=[0-9]+/n_steps=3/')"
    holds test "$(wc -l <"stopped by $signal/p_diagnostics.csv")" = $((step + 5))
done

# A state that does not fit.
afresh
refused() {
    exits 2 from "${@:2}"
    says "$1"
    says 'delete'
    holds diff -r copy o
}
refused 'Lx = 6.283185307179586 where the deck has 10' o/p_state_20 --set Lx=10
refused 'c = 1 where the deck has 2' o/p_state_20 --set c=2
refused 'eps0 = 1 where the deck has 3' o/p_state_20 --set eps0=3
refused 'relativistic = false where the deck has true' o/p_state_20 --set relativistic=yes
cp -r o/p_state_20 cut
head -n 65 o/p_state_20/particles.csv >cut/particles.csv
refused 'found 96 particles .* and 64' cut
head -c -9 o/p_state_20/particles.csv >cut/particles.csv
refused 'within its last number' cut
head -n 65 o/p_state_20/particles.csv >cut/particles.csv
sed -i '/^particles =/d; /^Lx/d' cut/state.txt
exits 0 from cut --set Lx=10

# v and u that disagree.
hot=(orbitcheck run p.deck --set relativistic=yes --set v0=0.9 --set n_steps=1)
exits 0 "${hot[@]}" --out hot
edit hot/p_state_1 slowed particles.csv 'if (NR == 4) $5 *= 0.999999'
exits 0 "${hot[@]}" --set test_case=state --set state_folder=hot/p_state_1 --out hot_too
never_says disagree
exits 0 "${hot[@]}" --set test_case=state --set state_folder=slowed --out hot_too
says 'particles.csv:4: v and u disagree'

# Particle numbers that a double cannot tell apart go through a run and an audit.
edit copy/p_state_20 numbered particles.csv 'if (NR < 4) $1 = "900719925474099" NR; if (NR == 4) $1 = "18446744073709551615"'
exits 0 from numbered --set n_steps=1
exits 0 orbitcheck audit p.deck numbered o/p_state_21 --out report
for file in p_state_21/particles.csv p_particle_sample.csv; do
    holds test "$(tail -n 3 o/$file | cut -d, -f1 | xargs)" = '9007199254740992 9007199254740993 18446744073709551615'
done
edit copy/p_state_20 numbered particles.csv 'if (NR == 2) $1 = 0.5'
exits 2 from numbered
says 'expected a whole number'

# A folder with states of format 1 is continued and replaced without force.
stored=$source/tests/stored/release_2/run
rm -rf o && writable_copy "$stored" o
cp o/p_config_echo.txt old.deck
exits 0 orbitcheck run old.deck --out o --set test_case=state --set state_folder=o/p_state_2 --set n_steps=2
exits 0 orbitcheck compare "$stored" o
exits 0 orbitcheck run old.deck --out o --set n_steps=1 --set v0=0.2
holds test "$(states)" = 'p_state_0 p_state_1'

# So is one with states of format 2, which recorded a checksum of their run.
stored=$source/tests/stored/release_3/run
rm -rf o && writable_copy "$stored" o
exits 0 orbitcheck run o/p_config_echo.txt --out o --set test_case=state --set state_folder=o/p_state_4
holds test "$(wc -l <o/p_diagnostics.csv) $(states) $(asides)" = '10 p_state_0 p_state_2 p_state_4 p_state_6 p_state_8 '
