# shellcheck shell=bash disable=SC2016
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

deck=$source/cases/drivers/warm_small.deck
save() { exits 0 orbitcheck run "$deck" --set output_prefix=w --set state_every=1 --set n_steps=3 --out "$@"; }
audit() { orbitcheck audit "$deck" "$@" --out report; }
failed() { grep ',fail$' report/checks.csv | cut -d, -f1 | paste -sd'|'; }

# edit FROM TO FILE PROGRAM: a copy of a state with an awk program run on the rows of one file.
edit() {
    rm -rf "$2" && cp -r "$1" "$2"
    awk -F, -v OFS=, -v CONVFMT=%.17g -v OFMT=%.17g "NR > 1 { $4 } 1" "$1/$3" >"$2/$3"
}

# States are saved at the first step, every N-th and the last, and a run goes on from one.
exits 0 orbitcheck run "$deck" --set output_prefix=w --set state_every=3 --set n_steps=7 --out whole
holds test "$(cd whole && echo w_state_*)" = "w_state_0 w_state_3 w_state_6 w_state_7"
resume=(run "$deck" --set output_prefix=w --set test_case=state --set n_steps=4)
exits 0 orbitcheck "${resume[@]}" --set state_folder=whole/w_state_3 --set state_every=3 --out rest
says '^4 steps'
holds test "$(cd rest && echo w_state_*)" = "w_state_3 w_state_6 w_state_7"
holds test "$(cell rest/w_diagnostics.csv time)" = "$(cell whole/w_diagnostics.csv time)"
exits 0 orbitcheck compare whole/w_state_7 rest/w_state_7
exits 0 orbitcheck run "$deck" --set test_case=state --set "state_folder=$source/tests/stored/state_1" --set n_steps=1 --set nx=2 --set ny=1 --set nz=1 --out stored
holds test "$(cell stored/warm_small_diagnostics.csv step)" = 6

save a
before=a/w_state_2 after=a/w_state_3
exits 0 audit $before $after
says '^PASS: 12 passed'
page_is_sound report
for word in position momentum continuity 'scalar potential' 'vector potential' gauge Gauss energy; do
    holds grep -q "$word" report/checks.csv
done
exits 1 audit a/w_state_1 $after
says 'steps 1 and 3, which do not follow'

# An error of 1e-8 in one value is found and placed, at the default tolerance.
wrong() {
    edit $after bad "$1" "if (NR == 9) \$$2 += 1e-8"
    exits 1 audit $before bad --set picard_tol=1e-11
    says "$3"
    never_says 'Every equation holds'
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
for step in 2 3; do edit a/w_state_$step moved$step particles.csv '$2 += atan2(0, -1); $3 += 2.5; $4 += 3.5'; done
exits 1 audit moved2 moved3
says 'the box starts at 0'

# Fewer digits widen the limits and no more; rows may come in any order, with or without numbers.
for format in %.9g %.8e %.10f; do
    for step in 2 3; do
        edit a/w_state_$step half particles.csv "for (i = 2; i <= NF; i++) \$i = sprintf(\"$format\", \$i)"
        edit half short$step fields.csv "for (i = 4; i <= NF; i++) \$i = sprintf(\"$format\", \$i)"
    done
    exits 0 audit short2 short3
    says 'particles are taken to have [0-9]+ digits'
    edit short3 bad particles.csv "if (NR == 9) \$5 = sprintf(\"$format\", \$5 + 1e-5)"
    exits 1 audit short2 bad
done
cp -r $after shuffled && rm shuffled/state.txt
for file in particles fields; do { head -n 1 $after/$file.csv && tail -n +2 $after/$file.csv | sort -r; } >shuffled/$file.csv; done
exits 0 audit $before shuffled
cp -r $after unnumbered && cut -d, -f2- $after/particles.csv >unnumbered/particles.csv
exits 0 audit $before unnumbered

# Bad states are refused with their cause, and the last report stays.
refused() {
    edit $after bad "$1" "$2"
    exits 2 audit $before bad
    says "$3"
}
refused fields.csv 'if (NR == 9) next' 'node \(0, 1, 3\) is missing'
refused fields.csv 'if (NR == 9) $3 = 2' 'fields.csv:9: found node \(0, 1, 2\) again'
refused fields.csv '$1++; $2++; $3++' "from \(1, 1, 1\) to \(6, 4, 4\); expected the deck's mesh of 6x4x4"
refused fields.csv 'if (NR == 9) $1 = 0.5' 'expected the index of a node'
refused fields.csv 'if (NR == 9) $5 = "nan"' 'fields.csv:9: column phi'
refused fields.csv next 'a header only'
refused particles.csv 'if (NR == 9) next' 'found 288 particles in .* and 287'
refused particles.csv 'if (NR == 9) $1 = 3' 'particle 3 twice'
refused particles.csv 'if (NR == 9) $1 = 1000' 'particle 7 in .* but not in bad'
refused state.txt 'sub(/format = 1/, "format = 2")' 'state.txt:2: found "2"'
refused state.txt 'sub(/time/, "tmie")' 'expected state_format, step or time'
exits 2 audit $before $after --set ny=5
says "expected the deck's mesh of 6x5x4"
exits 2 audit $before nowhere
says 'expected a folder with particles.csv'
holds test -s report/index.html

# Another program's step passes. With an error of 1e-8 in one equation, that one fails first.
if command -v python3 >/dev/null; then
    theirs() {
        sed "$1" "$source/docs/examples/two_states.py" >theirs.py
        holds python3 theirs.py
        exits "$2" orbitcheck audit line.deck before after --out report
    }
    theirs '' 0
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
fi
