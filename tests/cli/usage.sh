. "$(dirname "$0")/common.sh"

exits 2 orbitcheck
exits 0 orbitcheck --help
for command in paper verify run audit compare bench; do says "Example: orbitcheck $command"; done
for command in paper verify run audit compare bench; do
    exits 0 orbitcheck $command --help
    says "Example: orbitcheck $command"
done
exits 0 orbitcheck run -h
says 'picard_tol +1e-11'
says 'two_stream_paper'
exits 0 orbitcheck --version
says "^orbitcheck $(sed -n 's/^project(orbitcheck VERSION \([0-9.]*\) .*/\1/p' "$source/CMakeLists.txt") "
says '^orbitcheck [0-9.]+ .*kernel fast-'
exits 0 "$program-exact" --help
says 'Usage: orbitcheck-exact'
exits 0 "$program-exact" --version

refuses() {
    local message=$1
    shift
    exits 2 orbitcheck "$@"
    says "$message"
}
refuses 'the nearest is "verify"' verfy
refuses 'the nearest is --threads' run landau_weak --thread 2
refuses 'does not apply' run landau_weak --full
refuses 'expected a whole number from 1' verify --threads 0
refuses '--out: found no value' verify --out
refuses '--out: found no value' verify --out --quiet
refuses 'takes no value' verify --quiet=yes
refuses 'usage: orbitcheck run DECK' run
refuses 'expected one of chain-rule' verify chainrule
refuses 'expected reference, fast' verify --kernel quick
refuses 'expected it once' verify --kernel fast --kernel reference
refuses 'No such file' run -- --missing.deck
exits 2 "$program-exact" chain-rule
holds test "$(ls)" = said

exits 0 orbitcheck bench landau_weak --set n_steps=2 --threads 2 --out timed
says 'reference'
holds test "$(wc -l <timed/bench.csv)" = 17
holds rows_are_whole timed/bench.csv
exits 0 orbitcheck bench landau_weak --set n_steps=2 --set spline_order=3 --threads 1 --kernel fast --quiet
holds test "$(cut -d, -f1-3 bench.csv | sed 's/fast-[a-z0-9]*/fast/' | tr '\n' ' ')" = "kernel,degree,threads reference,3,1 fast,3,1 "
