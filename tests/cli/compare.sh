. "$(dirname "$0")/common.sh"

mkdir -p expected/deep empty other
printf 'step,field_energy,picard_iterations\n0,1,4\n1,2,4\n2,3,4\n' >expected/deep/t.csv
cp -r expected actual
exits 0 orbitcheck compare expected actual
says 'SAME: 1 table'

printf 'step,field_energy,picard_iterations,more\n0,1,4,0\n1,2.5,5,0\n2,-3,4,0\n' >actual/deep/t.csv
cp expected/deep/t.csv actual/new.csv
exits 1 orbitcheck compare expected actual
says 'column field_energy differs in 2 rows; the limit is 3e-10'
says 'first at step 1: expected 2, actual 2.5'
says 'worst at step 2: expected 3, actual -3'
says 'note: the mean of picard_iterations is 4.333, and was 4'
says 'note: extra column more'
says 'new.csv: note: extra file'
exits 0 orbitcheck compare expected actual --rtol 0 --rtol field_energy=2
exits 2 orbitcheck compare expected expected --rtol feild_energy=2
says 'no table has that column'

printf 'step,field_energy,picard_iterations\n0,1,4\n2,3,4\n1,2,4\n' >actual/deep/t.csv
exits 1 orbitcheck compare expected actual
says 'out of order, first at line 4'
exits 1 orbitcheck compare expected empty
says 't.csv: the file is missing'
exits 2 orbitcheck compare empty other
says 'nothing to compare'
exits 2 orbitcheck compare expected expected/deep/t.csv
exits 2 orbitcheck compare expected nowhere
exits 2 orbitcheck compare expected expected --exact --atol 1
exits 2 orbitcheck compare expected expected --rtol -1
exits 2 orbitcheck compare <(cat expected/deep/t.csv) expected/deep/t.csv
exits 0 orbitcheck compare expected/deep/t.csv <(cat expected/deep/t.csv)

# Roundoff that grows is told from a steady error and from a sudden one.
series() { awk 'BEGIN { print "step,a"; for (n = 0; n < 60; n++) printf "%d,%.17g\n", n, 1 + '"$1"' }'; }
series 0 >steady.csv
exits 1 orbitcheck compare steady.csv <(series '1e-16 * exp(0.3 * n)')
says 'part slowly, passing the limit at step 47'
for error in '3e-12 * n' '1e-13 * n * n' '1e-6 * (n > 30)'; do
    exits 1 orbitcheck compare steady.csv <(series "$error")
    never_says slowly
done

# A table agrees with its own copy in another encoding.
printf '\xC2\xB5,b\n1,\xC3\xA9t\xC3\xA9\n' >utf8.csv
printf '\xCE\xB1\xCE\xB2,\xCE\xB3\n1,2\n' >greek.csv
iconv -f UTF-8 -t LATIN1 utf8.csv >recoded.csv
exits 0 orbitcheck compare utf8.csv recoded.csv
for encoding in UTF-{16,32}{LE,BE}; do
    iconv -f UTF-8 -t $encoding greek.csv >recoded.csv
    exits 0 orbitcheck compare greek.csv recoded.csv
done

# A line break in a name breaks no line of ours, and a command that is printed still runs.
broken=$'two\nlines'
stays_whole() {
    exits "$@"
    says 'two(\\n|.*012)'
    never_says '^lines'
}
stays_whole 0 orbitcheck run landau_weak --set n_steps=1 --out "$broken"
stays_whole 1 orbitcheck run landau_weak --set dt=300 --out "$broken"
stays_whole 0 orbitcheck verify guards --out "$broken/report"
cp greek.csv "$broken.csv"
stays_whole 1 orbitcheck compare utf8.csv "$broken.csv"
stays_whole 2 orbitcheck run "$broken.deck"
cp "$(dirname "$program")/../tests/libmisbehaving.so" "$broken.so"
export FAULT=truncation
stays_whole 1 orbitcheck verify partition-of-unity --trials 9 --kernel "./$broken.so" --out "$broken/it's"
exits 1 eval "$(sed -n 's/^    replay: //p' said | head -n 1)"
says '^FAILED partition'
