# shellcheck shell=bash source=tests/cli/common.sh
# The verdict holds whatever the machine and its settings.
. "$(dirname "$0")/common.sh"
built=$(dirname "$program")/../tests

# What needs two threads is not checked where there is one.
printf '%s\n' test_case=warm n{x,y,z}=3 particles_per_cell=1 n_steps=1 spline_order=2 >small.deck
exits 0 env OMP_THREAD_LIMIT=1 "$program" verify step --replay small.deck
says 'several threads +not checked'
says '^PASS, IN PART'
exits 0 orbitcheck verify step --replay small.deck
says '^PASS: '

# bench keeps to the threads that it is allowed, and its table holds only the table.
cp "$built/libmy_kernel.so" ./=sum.so
OMP_NUM_THREADS=1 orbitcheck bench landau_weak --set spline_order=1 --kernel ./=sum.so >&- 2>said || true
holds rows_are_whole bench.csv
holds test "$(cut -d, -f3 bench.csv | sort -u | xargs)" = '1 threads'
holds test "$(grep -c '^"\?=' bench.csv)" = 0

# A terminal that gnuplot lacks is of no account.
if has_gnuplot; then
    exits 0 env GNUTERM=absent "$program" verify chain-rule --trials 1 --out terminal
    holds test -s terminal/chain-rule/crossing_size.svg
fi

# A kernel that switches on flush-to-zero leaves our arithmetic as it was.
printf 'x,vx,vy,q,m\n0.1,0.2,1e-310,0,1\n' >tiny.csv
printf 'test_case = particles\nparticle_file = tiny.csv\nspline_order = 1\noutput_prefix = t\n' >tiny.deck
exits 0 env FAULT=flush "$program" run tiny.deck --kernel "$built/libmisbehaving.so"
holds grep -qE '^0,.*,(1e-310|9\.9+[0-9]*e-311),' t_particle_sample.csv

# The printed replay command works for a path that looks like an option.
exits 1 env FAULT=truncation "$program" verify partition-of-unity --kernel "$built/libmisbehaving.so" --out=-dash
replay=$(sed -n 's/^ *replay: //p' said | head -n 1)
exits 1 env FAULT=truncation bash -c "$replay"

# GSL gives seed 0 the numbers of seed 4357.
for seed in 0 4357; do
    exits 0 orbitcheck run warm_3d --set nx=2 --set ny=2 --set nz=2 --set n_steps=0 --seed $seed --out $seed
done
exits 1 orbitcheck compare 0 4357

# The program with nothing of Linux's own: it finds its data, draws, and fences a kernel.
exits 0 "$built/orbitcheck_posix" run landau_weak --set n_steps=2 --plot --out posix
! has_gnuplot || holds test -s posix/landau_weak_drift.svg
exits 0 "$built/orbitcheck_posix" verify chain-rule --trials 5 --out posix
exits 1 env FAULT=crash "$built/orbitcheck_posix" verify chain-rule partition-of-unity \
    --kernel "$built/libmisbehaving.so" --out posix
says 'replay: '
exits 2 "$built/orbitcheck_posix" run warm_3d --set particles_per_cell=2e5
says 'memory'
