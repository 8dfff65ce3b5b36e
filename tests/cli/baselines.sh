# shellcheck shell=bash source=tests/cli/common.sh
# The scripts behind ci/check and ci/baseline.
. "$(dirname "$0")/common.sh"

held() { bash "$source/tests/compare_baseline.sh" "$program" "$@"; }
refresh() { bash "$source/tests/refresh_baseline.sh" "$program" "$@"; }
fresh_copy() { rm -rf fresh && cp -r stored fresh; }
mkdir stored
printf '%s\n' check,measured,verdict first,0.3,pass >stored/checks.csv
printf '%s\n' degree,mean_sweeps,error_eps 1,4,0.3 2,4,0.4 >stored/work.csv

fresh_copy
sed -i 's/0\.3/0.7/' fresh/*.csv
exits 0 held stored fresh
exits 0 refresh stored fresh
says 'Nothing moved'

# The solver's work is held both ways.
for sweeps in 4.1 3.9; do
    fresh_copy
    sed -i "s/^1,4,/1,$sweeps,/" fresh/work.csv
    exits 1 held stored fresh
    says 'run ci/baseline'
done

# shellcheck disable=SC2016
for addition in 'echo second,1,pass >>fresh/checks.csv' 'cp fresh/work.csv fresh/more.csv' \
    'sed -i "1s/$/,extra/; 2,\$s/$/,1/" fresh/work.csv'; do
    fresh_copy
    eval "$addition"
    exits 1 held stored fresh
    says '^STALE'
done

# Only what moved is rewritten, though the noise in the other table differs.
fresh_copy
sed -i 's/0\.3/0.7/; s/^1,4,/1,6,/' fresh/*.csv
cp fresh/work.csv fresh/new.csv
cp stored/work.csv stored/gone.csv
exits 0 refresh stored fresh
says '^  column mean_sweeps is clearly worse: mean 5, expected 4'
says '^gone.csv: removed'
says '^Changed 3 table'
holds grep -q 'first,0.3' stored/checks.csv
exits 0 held stored fresh

# The identity comes before the drift that it explains, and before the baseline.
command -v python3 >/dev/null || exit 0
failing() { printf '<testcase name="%s"><failure message=""/><system-out>%b</system-out></testcase>\n' "$@"; }
{
    echo '<testsuite name="(empty)"><testcase name="unit.mesh"><system-out>fine</system-out></testcase>'
    failing regression.runs.fast 'runs/a.csv: column x differs\nIf you meant this change, run ci/baseline'
    failing driver.energy-drift.fast 'FAILED energy-drift: degree 1: drift: measured 1\n    replay: a'
    failing driver.exact.fast "FAILED exact: against the other kernel's: measured 9\n    replay: b --replay f"
    failing driver.exact.reference 'pass\nFAILED exact: against exact weights: measured 9\n    replay: c --replay f\nfiles'
    echo '</testsuite>'
} >junit.xml
touch log
exits 0 python3 "$source/ci/results.py" digest junit.xml log
holds test "$(grep -oE 'exact weights|replay: .|other kernel|drift: degree|column x' said | tr '\n' ,)" = \
    'exact weights,replay: c,other kernel,drift: degree,column x,'
exits 0 python3 "$source/ci/results.py" junit junit.xml
holds grep -q '<testsuite name="orbitcheck"' junit.xml
holds test "$(grep -c 'failure message="[^"]' junit.xml)" = 4
