# shellcheck shell=bash source=tests/cli/common.sh
# No file of the user's is lost, and no earlier result before there is one to replace it.
. "$(dirname "$0")/common.sh"

short=(run landau_weak --set n_steps=3 --set particles_per_cell=2)
quick=(verify chain-rule --trials 2 --quiet)

# in_the_way FILE COMMAND...: the command names the file and changes nothing.
in_the_way() {
    rm -rf mine copy && mkdir -p "$(dirname "mine/$1")"
    echo 'my, work' >"mine/$1"
    cp -r mine copy
    exits 2 orbitcheck "${@:2}" --out mine
    says "mine/$1 is in the way"
    holds diff -r mine copy
}
for file in fig1.pdf table1.tex fig2a.csv claims.csv index.html; do in_the_way $file paper; done
for file in index.html chain-rule/checks.csv chain-rule/table2.csv; do in_the_way $file "${quick[@]}"; done
exits 0 orbitcheck "${quick[@]}" --out mine --force
in_the_way bench.csv bench landau_weak
for file in diagnostics.csv config_echo.txt particle_sample.csv energies.pdf state_3/fields.csv; do
    in_the_way landau_weak_$file "${short[@]}" --plot --set state_every=1
done
exits 0 orbitcheck "${short[@]}" --set state_every=1 --out mine --force

# What is not in the way stays.
mkdir -p beside/chain-rule
for file in landau_weak_energies.pdf chain-rule/notes.csv chain-rule/degree1_mine.replay; do
    echo mine >beside/$file
done
exits 0 orbitcheck "${short[@]}" --out beside
exits 0 orbitcheck "${quick[@]}" --out beside
holds test "$(cat beside/*.pdf beside/chain-rule/{notes.csv,*.replay} | xargs)" = 'mine mine mine'

# An input is never overwritten, even by force.
cp beside/landau_weak_config_echo.txt echo.txt
exits 2 orbitcheck run beside/landau_weak_config_echo.txt --set n_steps=1 --out beside --force
says 'is an input'
exits 0 orbitcheck run beside/landau_weak_config_echo.txt --out beside
holds cmp echo.txt beside/landau_weak_config_echo.txt

# What version 1.0.0 wrote still compares, and is still ours to replace.
released=$source/tests/stored/release_1
writable_copy "$released" earlier
exits 0 orbitcheck "${short[@]}" --out earlier/run
exits 0 orbitcheck verify chain-rule --quiet --out earlier/report
exits 0 orbitcheck compare "$released" earlier
says 'note: new check'

# A replay file and a table of unchecked things do not outlive a later pass.
broken=$(dirname "$program")/../tests/libmisbehaving.so
exits 1 env FAULT=truncation "$program" verify partition-of-unity --kernel "$broken" --out later
holds compgen -G 'later/*/*.replay' >/dev/null
exits 0 orbitcheck verify partition-of-unity --trials 5 --out later
holds test -z "$(find later -name '*.replay' -o -name not_checked.csv -o -name '*unfinished*')"

# What the user adds to a saved failure stays, and an audit of it does not remove its own input.
exits 1 env FAULT=late "$program" verify step --kernel "$broken" --out saved
exits 1 env FAULT=truncation "$program" verify partition-of-unity --kernel "$broken" --out saved
problem=$(echo saved/step/degree1_*)
replay=$(find saved -name '*.replay' | head -n 1)
echo mine >"$problem/before/note.txt"
cp "$replay" "${replay%.*}_mine.replay"
cp -r "$problem" copy_of_problem
exits 1 orbitcheck audit "$problem"/{problem.deck,before,after} --out saved/step
holds diff -r "$problem" copy_of_problem
exits 0 orbitcheck verify step partition-of-unity --kernel "$broken" --trials 1 --out saved
holds test "$(find saved -path '*degree1_*' -type f | sort | xargs)" = "${replay%.*}_mine.replay $problem/before/note.txt"

# A file of ours that the user has changed is theirs.
echo '<!-- a label of mine -->' >>saved/index.html
exits 2 orbitcheck verify guards --out saved
says 'index.html is in the way'

# A reader that leaves early, or an interrupt, keeps the report that was there.
exits 0 orbitcheck verify power-identity --quiet --out kept
cp -r kept copy_of_kept
{ orbitcheck verify power-identity --out kept || true; } | head -n 1 >/dev/null
holds test -s kept/index.html
holds orbitcheck compare --exact --quiet copy_of_kept kept
"$program" verify power-identity --full --kernel reference --threads 1 --out kept >said 2>&1 &
waits_for test -d kept/power-identity/.orbitcheck-unfinished-report
kill -TERM $!
wait $! || true
holds test -s kept/index.html
holds orbitcheck compare --exact --quiet copy_of_kept kept

# So does an interrupt while a run still reads its particles.
printf 'test_case = particles\nparticle_file = p.csv\noutput_prefix = p\n' >p.deck
printf 'x,vx,q,m\n0,1,1,1\n' >p.csv
exits 0 orbitcheck run p.deck --out first
cp -r first copy_of_first
rm p.csv && mkfifo p.csv
"$program" run p.deck --out first >said 2>&1 &
exec 3>p.csv
kill -TERM $!
printf 'x,vx,q,m\n0,2,1,1\n' | cat >&3 || true
exec 3>&-
wait $! || true
holds diff -r first copy_of_first

# The second of two runs with one prefix is refused; another prefix is not.
"$program" run landau_weak --set n_steps=1e8 --out busy --quiet 2>/dev/null &
trap 'kill $! 2>/dev/null' EXIT
waits_for test -s busy/landau_weak_diagnostics.csv
exits 2 orbitcheck "${short[@]}" --out busy --force
says 'another run is writing'
exits 0 orbitcheck "${short[@]}" --set output_prefix=other --out busy
kill $!
wait $! || true
trap - EXIT
holds rows_are_whole busy/landau_weak_diagnostics.csv
