# Usage: bash compare_runs.sh PROGRAM KERNEL
set -euo pipefail
source=$(dirname "$0")/..
rm -rf runs
"$source/ci/record" "$1" runs --kernel "$2"
bash "$source/tests/compare_baseline.sh" "$1" "$source/reports/baseline/runs" runs
