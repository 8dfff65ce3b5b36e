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
