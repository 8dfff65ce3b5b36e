# shellcheck shell=bash source=tests/cli/common.sh
# Files as other programs write them.
. "$(dirname "$0")/common.sh"

printf 'test_case = particles\nparticle_file = p.txt\nn_steps = 2\noutput_prefix = p\n' >p.deck
run_with() { printf '%b' "$1" >p.txt && orbitcheck run p.deck --quiet --out "$2"; }
same_run() {
    exits 0 run_with "$1" other
    cp said notices
    holds orbitcheck compare --exact --quiet plain other
    cp notices said
}

exits 0 run_with 'x,y,z,vx,vy,vz,q,m\n0.25,0,0,0.5,0,0,-1,1\n-2,0,0,-0.125,0,0,2,1836\n' plain
holds test ! -s said
same_run '# x y z vx vy vz q m\n2.5e-01  0 0 0.5 0 0 -1 1\n-2 0 0 -0.125\t0 0 2 1836\n'
holds test ! -s said
same_run '"x" "vx" "q" "m"\n"1" 0.25 0.5 -1 1\n"2" -2 -0.125 2 1836\n'
says 'absent, and taken as 0: y, z, vy, vz$'
same_run '% by Octave\n% x vx q m w Ey\n 0.25 0.5 -1 1 7 0\n -2 -0.125 2 1836 8 0\n'
says 'ignored columns: w, Ey'
for name in v_y uy Py 'vy(m/s)' vel_y yv vw v2; do
    exits 2 run_with "x,y,z,vx,vz,q,m,$name\n0,0,0,0,0,1,1,1\n" refused
    says 'unknown column .*expected one named "vy"'
done
exits 2 run_with 'pos_x,vx,q,m\n0,0,1,1\n' refused
says 'expected one named "x"'
exits 2 run_with 'x,vx,m\n0,0,1\n' refused
says 'expected one named "q"'
exits 2 run_with '0 0 0 0 0 0 1 1\n' refused
says 'no names for its 8 columns'
exits 2 run_with "$(seq -f 'title, line %g' 100)\nx,vx,q,m\n0,0,1,1\n" refused
says 'first 100 lines'
exits 2 run_with "x,vx,q,m$(seq -f ',c%g' 4093 | tr -d '\n')\n0,0,1,1\n" refused
says 'p.txt:1: found more than 4096 columns'

# A sample is a plasma only while it holds every particle.
exits 0 run_with 'particle,x,vx,q,m\n0,0,0,1,1\n7,1,0,1,1\n' thin
says 'thinned sample.*state_every'
exits 0 run_with 'particle,x,vx,q,m\n0,0,0,1,1\n1,1,0,1,1\n' thin
never_says 'thinned|ignored'

# The authors take particles floor(i (N - 1) / 19999).
exits 0 orbitcheck run two_stream_paper --set n_steps=0 --set particle_sample=authors --out theirs
holds test "$(cut -d, -f1 theirs/*sample.csv | sed -n '2,5p;$p' | xargs),$(wc -l <theirs/*sample.csv)" = \
    '0 6 13 19 131071,20001'

# Keys of other solvers are answered, and only a near key is offered.
for key in Bz method kappa; do
    exits 2 orbitcheck run p.deck --set $key=1
    says "\"$key\".*not supported"
    never_says nearest
done
exits 2 orbitcheck run p.deck --set colour=1
never_says nearest
exits 2 orbitcheck run p.deck --set nstep=1
says 'nearest is "n_steps"'

# A 1D code with three velocities keeps no y or z, and its states can be audited all the same.
line=(warm_3d --set ny=1 --set nz=1 --set nx=6 --set particles_per_cell=4)
exits 0 orbitcheck run "${line[@]}" --set n_steps=2 --set state_every=1 --set output_prefix=l --out line
for step in 1 2; do
    cut -d, -f2,5- line/l_state_$step/particles.csv | tr , ' ' >line/cut
    mv line/cut line/l_state_$step/particles.csv
    sed -i -e 's/,/  /g' -e '1s/^/# /' line/l_state_$step/fields.csv
done
exits 0 orbitcheck audit line/l_config_echo.txt line/l_state_1 line/l_state_2
says 'taken as 0: y, z$'

# One plasma in three systems of units. It has 1e25 electrons a cubic metre in SI.
in_units() { # length, time, mass and charge, each as a multiple of the SI value
    awk -v l="$1" -v t="$2" -v m="$3" -v q="$4" 'BEGIN {
        CONVFMT = OFMT = "%.17g"
        print "x vx vy q m" >"u.txt"
        for (i = 0; i < 48; i++)
            print 2.4e-5 * l * sin(7 * i), 5e6 * l / t * sin(3 * i), 5e6 * l / t * cos(5 * i),
                -0.016 * q, 9.1e-14 * m >"u.txt"
        print "test_case = particles\nparticle_file = u.txt\nnx = 8\nny = 1\nnz = 1\nn_steps = 20"
        print "Lx = " 2.4e-5 * l "\nLy = " l "\nLz = " l "\ndt = " 3.5e-15 * t
        print "c = " 299792458 * l / t "\neps0 = " 8.8541878128e-12 * q * q * t * t / (m * l ^ 3)
    }' >u.deck
}
for units in '1 1 1 1' '1e-9 1e9 1e-9 1e6' '1e5 1e-3 1e12 1e-9'; do
    # shellcheck disable=SC2086 # four words
    in_units $units
    exits 0 orbitcheck run u.deck --out fast
    says 'RMS +[0-9.]+e-1[678], [0-9.]+e-1[6789] relative to their terms'
    exits 0 orbitcheck run u.deck --out reference --kernel reference
    exits 0 orbitcheck compare fast reference
    awk -F, -v OFS=, 'NR == 9 { $3 = sprintf("%.17g", 1e-9 * $22) } 1' fast/*smoke_diagnostics.csv >spoilt.csv
    exits 1 orbitcheck compare fast/*smoke_diagnostics.csv spoilt.csv
    says 'column gauss_rms differs in 1 row'
done
in_units 1 1 1 1
exits 0 orbitcheck run u.deck --set mu0=1.25663706212e-6 --out codata
says 'mu0 is derived'
exits 2 orbitcheck run u.deck --set mu0=1.26e-6 --out codata
