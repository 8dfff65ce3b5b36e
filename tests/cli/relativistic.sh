# shellcheck shell=bash source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

# At 3/5 of c, u is 3/4 of c and K is a quarter of the rest energy. u wins over v.
printf 'test_case = particles\nparticle_file = p.csv\nrelativistic = true\noutput_prefix = p\n' >p.deck
for table in 'x,vy,q,m\n0,0.6,0,4' 'x,uy,q,m\n0,0.75,0,4' 'x,vy,uy,q,m\n0,7,0.75,0,4'; do
    printf '%b\n' "$table" >p.csv
    exits 0 orbitcheck run p.deck
    never_says ignored
    holds test "$(printf '%.12f ' "$(cell p_particle_sample.csv vy)" "$(cell p_particle_sample.csv uy)" \
        "$(cell p_diagnostics.csv kinetic_energy)")" = '0.600000000000 0.750000000000 1.000000000000 '
done
printf 'x,ux,vy,q,m\n0,1,0.5,0,4\n' >p.csv
exits 2 orbitcheck run p.deck
says 'expected one named "uy"'
printf 'x,vx,vy,q,m\n0,0,0,0,4\n0,0.8,0.7,0,4\n' >p.csv
exits 2 orbitcheck run p.deck
says 'p.csv:3: particle 1 has the speed 1.06'
exits 2 orbitcheck run two_stream_relativistic --set v0=1
says 'particle [0-9]+ has the speed'

# States keep u, so a hot run continues and is audited; by its velocities alone too.
hot=("$source/cases/drivers/warm_small.deck" --set relativistic=true --set thermal_velocity=40)
exits 0 orbitcheck run "${hot[@]}" --set n_steps=4 --set state_every=1 --out whole
exits 0 orbitcheck run "${hot[@]}" --set n_steps=2 --set test_case=state \
    --set state_folder=whole/warm_small_state_2 --out continued
exits 0 orbitcheck compare {whole,continued}/warm_small_particle_sample.csv
exits 0 orbitcheck audit "${hot[@]}" whole/warm_small_state_{2,3}
exits 2 orbitcheck audit "${hot[0]}" whole/warm_small_state_{2,3}
says 'relativistic = true where the deck has false'
sed -i /^relativistic/d whole/warm_small_state_{2,3}/state.txt
exits 1 orbitcheck audit "${hot[0]}" whole/warm_small_state_{2,3}
cp -r whole/warm_small_state_3 spoilt
awk -F, -v OFS=, 'NR == 9 { $11 = sprintf("%.17g", $11 * (1 + 1e-8)) } 1' \
    whole/warm_small_state_3/particles.csv >spoilt/particles.csv
exits 1 orbitcheck audit "${hot[@]}" whole/warm_small_state_2 spoilt
says 'uy of particle 7'
for step in 2 3; do
    cp -r whole/warm_small_state_$step by_v$step
    cut -d, -f1-9 whole/warm_small_state_$step/particles.csv >by_v$step/particles.csv
done
exits 0 orbitcheck audit "${hot[@]}" by_v{2,3}

for case in two_stream weibel; do
    exits 0 orbitcheck run ${case}_relativistic
    says 'drift +[0-9.]+e-1[56]'
done
