. "$(dirname "$0")/common.sh"

# The authors' files and columns.
exits 0 orbitcheck run landau_weak --set n_steps=4 --out a/b
says 'kernel fast-'
holds grep -q '^step,time,gauss_rms,gauss_max,gauge_rms,field_energy,kinetic_energy,total_energy,rho_mode,E_mode_re,E_mode_im,E_mode_abs,theory_E_abs,E_over_theory,mean_rho,picard_iterations,picard_current_error,picard_velocity_error,crossing_particles,avg_path_segments,max_path_segments' a/b/landau_weak_diagnostics.csv
holds grep -q '^step,time,A_chain_abs_rms,A_chain_rel_rms,A_chain_max_norm,A_chain_mean_norm,A_chain_work_defect,delta_K,delta_W,delta_total_energy,particle_work,grid_work,deposit_gather_work_residual,particle_energy_residual,field_energy_residual,crossing_particles,total_crossings,avg_path_segments,max_path_segments' a/b/landau_weak_step_diagnostics.csv
holds grep -qx 'particle,x,y,z,vx,vy,vz,q,m' a/b/landau_weak_particle_sample.csv
holds test "$(wc -l <a/b/landau_weak_particle_sample.csv)" = 1025

# The echo repeats the run, from any folder and in any locale.
exits 0 env LC_ALL=de_DE.UTF-8 LANG=de_DE.UTF-8 "$program" run a/b/landau_weak_config_echo.txt --quiet
holds test ! -s said
exits 0 orbitcheck compare a/b . --exact --quiet

# With no steps and no theory; a sample of a large run.
exits 0 orbitcheck run two_stream_paper --set n_steps=0 --set c=2 --out zero
holds test "$(cell zero/*paper_diagnostics.csv theory_E_abs),$(cell zero/*paper_diagnostics.csv picard_current_error)" = nan,nan
holds grep -qx 'mu0 = 0.25' zero/*echo.txt
holds test "$(sed -n 3p zero/*sample.csv | cut -d, -f1),$(wc -l <zero/*sample.csv)" = 7,18726

# An empty deck may be a failed export, and a refused line is quoted without its control codes.
: >empty.deck
exits 0 orbitcheck run empty.deck --quiet --out empty
says 'empty.deck sets no key'
printf '\033[2Jnx = 4\n' >codes.deck
exits 2 orbitcheck run codes.deck
says 'unknown key "\?\[2Jnx"'

# Threads change nothing, and the seed does.
warm=(run warm_3d --set nx=5 --set ny=6 --set nz=5 --set n_steps=3)
exits 0 orbitcheck "${warm[@]}" --threads 1 --out one
exits 0 orbitcheck "${warm[@]}" --threads 3 --out three
holds diff -r one three
exits 0 orbitcheck "${warm[@]}" --seed 7 --out seven
exits 1 orbitcheck compare one seven
says 'column field_energy differs in 4 rows; the limit is'
says 'first at step 0: expected [0-9.]+, actual'

# A particle file is found beside its deck, and is never overwritten.
mkdir input
cp a/b/landau_weak_particle_sample.csv input/p_particle_sample.csv
printf 'test_case = particles\nparticle_file = p_particle_sample.csv\noutput_prefix = p\n' >input/p.deck
exits 0 orbitcheck run input/p.deck --out from_file
exits 0 orbitcheck run from_file/p_config_echo.txt --out again
exits 2 orbitcheck run input/p.deck --out input
says 'is an input, and would be overwritten'

# Names stay text.
name='<touch hit; `touch hit` $(touch hit) "q'"'"' %s'
exits 0 orbitcheck run landau_weak --set n_steps=3 --set "output_prefix=$name" --plot --out "$name"
holds test -z "$(find . -name hit)"
if has_gnuplot; then
    for figure in energies drift constraints phase_space profile; do
        holds test -s "$name/${name}_$figure.svg" -a -s "$name/${name}_$figure.pdf"
    done
    printf 'x,y,z,vx,vy,vz,q,m\n0,0,0,0,0,0,0,1\n' >input/p_particle_sample.csv
    exits 0 orbitcheck run input/p.deck --set n_steps=0 --plot --quiet --out still
    holds test ! -s said
    exits 0 orbitcheck run ion_acoustic --set n_steps=0 --set particles_per_cell=4 --plot --quiet --out two
    holds test "$(grep -oE 'q/m = (-1|0.04)<' two/ion_acoustic_phase_space.svg | sort -u | wc -l)" = 2
    holds grep -q 'rgb(230, 159,   0)' two/ion_acoustic_phase_space.svg
fi

# With rho = -0.01 cos(x / 2), Ex = -0.02 sin(x / 2). The linear spline halfway between nodes takes
# cos(pi / 32) of that.
exits 0 orbitcheck run landau_weak --set n_steps=0 --set ny=3 --set nz=2 --plot --out profile
holds awk -F, 'NR > 1 { s = cos(3.14159265358979 / 32); e += ($2 + 0.01 * s * cos($1 / 2))^2 + ($3 + 0.02 * s * sin($1 / 2))^2 + $4^2 + $5^2 }
    END { exit !(NR == 33 && e < 1e-24) }' profile/landau_weak_profile.csv
exits 0 orbitcheck run landau_weak --set n_steps=0 --out profile
holds test ! -e profile/landau_weak_profile.csv
exits 0 env PATH=/nonexistent "$program" run landau_weak --set n_steps=1 --plot --out bare
says 'gnuplot is not installed'

# What an earlier release wrote still opens.
exits 0 orbitcheck run "$source/tests/stored/echo_1.txt" --out stored
exits 0 orbitcheck verify --replay "$source/tests/stored/format_1.replay"
