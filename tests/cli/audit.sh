# shellcheck shell=bash disable=SC2016
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

deck=$source/cases/drivers/warm_small.deck
save() { exits 0 orbitcheck run "$deck" --set output_prefix=w --set state_every=1 --set n_steps=3 --out "$@"; }
audit() { orbitcheck audit "$deck" "$@" --out report; }
failed() { grep ',fail$' report/checks.csv | cut -d, -f1 | paste -sd'|'; }

save a
before=a/w_state_2 after=a/w_state_3
exits 0 audit $before $after
says '^PASS: 13 passed'
says 'have parted by'
never_says 'kappa|sigma'
page_is_sound report
for word in position momentum continuity 'scalar potential' 'vector potential' gauge Gauss energy; do
    holds grep -q "$word" report/checks.csv
done
exits 1 audit a/w_state_1 $after
says 'steps 1 and 3, which do not follow'
says 'seem to be 2 steps apart'

# An error of 1e-8 in one value is found and placed, at the default tolerance.
wrong() {
    edit $after bad "$1" "if (NR == 9) \$$2 += 1e-8"
    exits 1 audit $before bad --set picard_tol=1e-11
    says "$3"
    never_says 'Every equation holds|states show|explained'
}
wrong particles.csv 3 'y of particle 7: expected'
holds test "$(failed)" = position
wrong particles.csv 7 'vz of particle 7: expected'
wrong particles.csv 9 'm of particle 7: expected'
wrong fields.csv 4 'rho on node \(0, 1, 3\)'
wrong fields.csv 5 'phi on node \(0, 1, 3\)'
wrong fields.csv 6 'psi on node \(0, 1, 3\)'
wrong fields.csv 8 'Ay on node \(0, 1, 3\)'
wrong fields.csv 12 'Uz on node \(0, 1, 3\)'
edit $after bad particles.csv 'if (NR == 9) $5 = 1e12'
exits 1 audit $before bad
says 'particle 7: its velocity gives an orbit of more than'

# Other readings of the paper are named.
reads_as() {
    save other "${@:2}"
    exits 1 audit other/w_state_2 other/w_state_3
    says "Every equation holds if $1"
    exits 0 audit other/w_state_2 other/w_state_3 "${@:2}"
}
reads_as 'the Nyquist modes are kept' --set nyquist=literal
reads_as 'orbits are unsplit .*order = 16' --set split_orbit_at_knots=no
reads_as 'orbits are unsplit .*order = 5' --set split_orbit_at_knots=no --set orbit_quad_order=5
reads_as 'the Nyquist .* and the spline has degree 3' --set spline_order=3 --set nyquist=literal

# moved X Y Z WORDS: the states with all positions moved, whose origin is named and can be given.
with_named_lines() {
    local lines
    mapfile -t lines < <(grep -m1 '^audit: ' said | grep -oE '\b[A-Za-z_0-9]+ = [^,) ]+' | grep -v '^k = 0' | sed 's/^/--set=/')
    exits "$1" "${@:2}" "${lines[@]}"
    never_says 'Every equation holds|states show'
}
moved() {
    for step in 2 3; do edit a/w_state_$step moved$step particles.csv "\$2 += $1; \$3 += $2; \$4 += $3"; done
    exits 1 audit moved2 moved3
    says "Every equation holds if $4"
    with_named_lines 0 audit moved2 moved3
}
moved 'atan2(0, -1)' 2.5 3.5 'the box starts at 0 '
moved 'atan2(0, -1) / 6' 0.625 0.875 'the mesh points lie at cell centres'
moved 'atan2(0, -1) - 1' 4.5 0 'the box has another origin .node0_x = -1, node0_y = 2, node0_z = -3.5'
exits 2 orbitcheck run "$deck" --set node0_x=0
says 'for audit'

# Two states that are no step of the deck get a hint, and an absurd dt is refused.
exits 1 audit $after $before
says 'holds if BEFORE and AFTER are swapped\.'
exits 1 audit $before $after --set dt=0.0317
says "holds if the time step is another .dt = $(sed -n 's/^dt = //p' "$deck")\)"
exits 2 audit $before $after --set dt=1e4
says 'found dt = 10000'

# A law that the deck's reading breaks has no row that passes.
not_kept() {
    save other "${@:2}"
    exits 0 audit other/w_state_2 other/w_state_3 "${@:2}"
    says '^PASS, IN PART'
    says "^  $1 +not checked: .*does not keep the law; .* [0-9]"
    never_says "^  ($1|total energy) .* pass$"
}
not_kept "Gauss's law" --set nyquist=literal
not_kept 'energy of the particles' --set split_orbit_at_knots=no --set orbit_quad_order=2

# A pass covers only what the step exercised.
exits 0 orbitcheck run audit_first --out first
exits 0 orbitcheck audit audit_first first/audit_first_state_{3,4} --out report
says '^PASS: '
holds awk -F, 'NR > 1 && $2 > 1e-7 { exit 1 } END { if (NR != 13) exit 1 }' report/sensitivity.csv
exits 0 orbitcheck run two_stream_paper --set ny=3 --set nz=1 --set n_steps=1 --set dt=0.01 --set state_every=1 --set output_prefix=s --out first
says 'density of \|q\| is 1 and the plasma frequency is 1;'
exits 0 orbitcheck audit first/s_config_echo.txt first/s_state_{0,1} --out report
says '^PASS, IN PART.*no orbit crossed a knot; no magnetic force acted; nothing acted along y.*Save a later step, of a plasma with transverse'
page_is_sound report
holds grep -q 'no orbit crossed a knot' report/index.html

# Data that cannot tell the method from a wrong form of it get no plain PASS, and all digits do.
rounded() {
    for step in 2 3; do
        edit "$1/w_state_$step" half particles.csv "for (i = 2; i <= NF; i++) \$i = sprintf(\"%.$2g\", \$i)"
        edit half rounded$step fields.csv "for (i = 4; i <= NF; i++) \$i = sprintf(\"%.$2g\", \$i)"
    done
}
save euler --set dt=0.002
exits 0 audit euler/w_state_{2,3} --set dt=0.002
never_says 'velocity at one time level'
paste -d, euler/w_state_{2,3}/particles.csv | awk -F, -v OFS=, -v OFMT=%.17g -v CONVFMT=%.17g \
    '{ n = NF / 2; for (i = 2; NR > 1 && i <= 4; i++) $(n + i) = $i + 0.002 * $(i + 3); print }' |
    cut -d, -f10- >euler.csv
mv euler.csv euler/w_state_3/particles.csv
exits 1 audit euler/w_state_{2,3} --set dt=0.002
rounded euler 6
exits 0 audit rounded{2,3} --set dt=0.002
says '^PASS, IN PART.*takes the velocity at one time level.*longer time step.*More digits would help'
save unsplit --set spline_order=2 --set split_orbit_at_knots=no
exits 1 audit unsplit/w_state_{2,3} --set spline_order=2
rounded unsplit 7
exits 0 audit rounded{2,3} --set spline_order=2
says '^PASS, IN PART.*does not split its orbits.*More digits would help'

# The mesh charge of a start is the particles'. Fields that keep every other equation do not hide it.
exits 0 audit a/w_state_{0,1}
says 'rho at the start .* pass'
edit a/w_state_0 negated fields.csv '$4 = -$4; $5 = -$5'
save from_negated --set test_case=state --set state_folder=negated
exits 1 audit from_negated/w_state_{0,1}
holds test "$(failed)" = "rho at the start against the particles' charge"

# A fast particle that is given by a few digits of its velocity excuses no other.
printf '%s\n' x,ux,uy,q,m 0.1,2e4,0,-1e-10,1e-10 1,0.1,0.2,-9,9 -2,-0.3,0.1,-9,9 2.5,0.2,-0.2,-9,9 >fast.csv
printf '%s\n' test_case=particles particle_file=fast.csv relativistic=yes ny=1 nz=1 dt=0.05 state_every=1 output_prefix=f >fast.deck
exits 0 orbitcheck run fast.deck --out fast
for step in 5 6; do
    edit fast/f_state_$step half particles.csv 'for (i = 2; i <= 7; i++) $i = sprintf("%.9e", $i)'
    cp -r half by_v$step && cut -d, -f1-9 half/particles.csv >by_v$step/particles.csv
done
exits 0 orbitcheck audit fast.deck by_v5 by_v6 --out report
edit by_v6 bad particles.csv 'if (NR == 4) $6 = sprintf("%.9e", $6 + 1e-6)'
exits 1 orbitcheck audit fast.deck by_v5 bad --out report
says 'uy of particle 2'

# Fewer digits widen the limits and no more; rows may come in any order, with or without numbers.
for format in %.9g %.8e %.10f %.5g %.4g; do
    for step in 2 3; do
        edit a/w_state_$step half particles.csv "for (i = 2; i <= NF; i++) \$i = sprintf(\"$format\", \$i)"
        edit half short$step fields.csv "for (i = 4; i <= NF; i++) \$i = sprintf(\"$format\", \$i)"
    done
    exits 0 audit short2 short3
    says 'particles are taken to have [0-9]+ digits'
    edit short3 bad particles.csv "if (NR == 9) \$5 = sprintf(\"$format\", \$5 + ($(tr -dc 0-9 <<<"$format") > 5 ? 1e-5 : 0.1))"
    exits 1 audit short2 bad
done
cp -r $after shuffled && rm shuffled/state.txt
for file in particles fields; do { head -n 1 $after/$file.csv && tail -n +2 $after/$file.csv | sort -r; } >shuffled/$file.csv; done
exits 0 audit $before shuffled
cp -r $after unnumbered && cut -d, -f2- $after/particles.csv >unnumbered/particles.csv
exits 0 audit $before unnumbered

# Another program's step passes. With an error of 1e-8 in one equation, that one fails first.
if command -v python3 >/dev/null; then
    theirs() {
        sed "$1" "$source/docs/examples/two_states.py" >theirs.py
        holds python3 theirs.py
        exits "$2" orbitcheck audit line.deck before after --out report
    }
    theirs '' 0
    says '^PASS: '
    slip() {
        theirs "$1" 1
        holds test "$(failed | cut -d'|' -f1)" = "$2"
    }
    slip 's/\[p\[l\] + DT \* vbar/[p[l] + (1 + 1e-8) * DT * vbar/' position
    slip 's/force -= length/force -= (1 + 1e-8) * length/' momentum
    slip 's/\[r - DT \* d/[r - (1 + 1e-8) * DT * d/' continuity
    slip 's/mean_rho = \[/mean_rho = [(1 + 1e-8) * /' "scalar potential's rate psi"
    slip 's/axis\], source)/axis], [(1 + 1e-8) * j for j in source])/' "vector potential's rate U"
    slip 's/force += length \* v \*/force += length * vbar[0] * (axis == "x") */' momentum
    says "magnetic force"

    # The term that explains an error is named, and no other.
    blamed() {
        slip "$1" "$2"
        says "explained if $3"
        never_says '; or if|Every equation holds|states show'
    }
    blamed 's/force -= length/force += length/' momentum 'the electric force -grad phi is multiplied by -1$'
    blamed 's/force += length \* v/force += 0.5 * length * v/' momentum "the magnetic force's term .* by 0.5$"
    blamed 's/- at(new\["A" + axis\], x + DT \* vbar\[0\])/- at(old["A" + axis], x)/' momentum 'the change of A is multiplied by 0$'
    blamed 's/sum(p\[6\] \* v\[l\]/sum(2 * p[6] * v[l]/' current 'the current is multiplied by 2$'
    midpoint='s/for s, length in segments(p\[0\], DT \* v\[0\])/for s, length in [(0.5, 1)]/'
    slip "$midpoint" current
    never_says 'explained|Every equation holds|states show'

    # Conventions are found beside a bug, in the push or in the deposit.
    from_zero='s/map(repr, p)/map(repr, [p[0] + LENGTH \/ 2] + p[1:])/; s/Ly = 1/Ly = 3/'
    slip "$from_zero; s/force -= length/force += length/" momentum
    says 'states show that the box starts at 0 .* and .* the factor Ly, or 3'
    with_named_lines 1 orbitcheck audit line.deck before after --out report
    slip "${from_zero%;*}; $midpoint" current
    says 'states show that the box starts at 0'

    # An even line, whose code keeps the Nyquist mode with k = 0.
    theirs 's/= 7, 7.0/= 8, 8.0/; s/\(2 \* math.pi \* m \/ LENGTH\) for m in range(-(N \/\/ 2), /\1 for m in range(-3, /; s/factor(k) \*/factor(k * (k < 3)) */' 1
    says 'holds if every operator takes k = 0'
    with_named_lines 0 orbitcheck audit line.deck before after --out report

    # Single precision is known by its values, however they are printed.
    for format in .9g .12e .19e; do
        theirs "s/^Line = .*/&\nimport struct\nrepr = lambda x: format(struct.unpack('f', struct.pack('f', x))[0], '$format')/" 0
        says 'particles are taken to have single precision, and the fields single precision'
    done
fi
