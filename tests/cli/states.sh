# shellcheck shell=bash disable=SC2016
# shellcheck source=tests/cli/common.sh
. "$(dirname "$0")/common.sh"

deck=$source/cases/drivers/warm_small.deck
save() { exits 0 orbitcheck run "$deck" --set output_prefix=w --set state_every=1 --set n_steps=3 --out "$@"; }
audit() { orbitcheck audit "$deck" "$@" --out report; }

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

# Bad states are refused with their cause, and the last report stays.
refused() {
    edit $after bad "$1" "$2"
    exits 2 audit $before bad
    says "$3"
}
refused fields.csv 'if (NR == 9) next' 'node \(0, 1, 3\) is missing'
refused fields.csv 'if (NR == 9) $3 = 2' 'fields.csv:9: found node \(0, 1, 2\) again'
refused fields.csv '$1++; $2++; $3++' "from \(1, 1, 1\) to \(6, 4, 4\); expected the deck's mesh of 6x4x4"
for column in 1 2 3; do
    refused fields.csv "if (NR == 9) \$$column = -1" "nodes from \(.*-1.*\) to \(5, 3, 3\)"
done
refused fields.csv 'if (NR == 9) $1 = 0.5' 'expected the index of a node'
refused fields.csv 'if (NR == 9) $5 = "nan"' 'fields.csv:9: column phi'
refused fields.csv next 'a header only'
refused particles.csv 'if (NR == 9) next' 'found 288 particles in .* and 287'
refused particles.csv 'if (NR == 9) $1 = 3' 'particle 3 twice'
refused particles.csv 'if (NR == 9) $1 = 1000' 'particle 7 in .* but not in bad'
refused state.txt 'sub(/format = 2/, "format = 3")' 'state.txt:2: found "3"'
refused state.txt 'sub(/time/, "tmie")' 'expected state_format, step or time'
exits 2 audit $before $after --set ny=5
says "expected the deck's mesh of 6x5x4"
exits 2 audit $before nowhere
says 'expected a folder with particles.csv'
holds test -s report/index.html

# A line of nodes needs neither the other indices nor the other components, and one message names
# all that is missing.
exits 0 orbitcheck run landau_weak --set ny=1 --set nz=1 --set Ly=1 --set Lz=1 --set n_steps=9 --set state_every=1 --set output_prefix=l --out line
line=(orbitcheck audit line/l_config_echo.txt line/l_state_8 line/l_state_9 --out report)
cp line/l_state_9/fields.csv all.csv
for step in 8 9; do
    cut -d, -f1,4-7,10 line/l_state_$step/fields.csv >cut.csv && mv cut.csv line/l_state_$step/fields.csv
done
exits 0 "${line[@]}"
says 'taken as 0: Ay, Uy, Az, Uz'
cut -d, -f1-4,7,8 all.csv >line/l_state_9/fields.csv
exits 2 "${line[@]}"
says '"phi".*"psi".*"Ux".*"Uy"$'
sed '1s/Az,/A_z,/; 1s/Uz,/U_z,/' all.csv >line/l_state_9/fields.csv
exits 2 "${line[@]}"
says 'expected one named "Az", one named "Uz"'
