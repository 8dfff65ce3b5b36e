# shellcheck shell=bash source=tests/cli/common.sh
# ROUNDS and TRIALS make the first part longer; ci/deep sets them.
. "$(dirname "$0")/common.sh"
kernels=$(dirname "$program")/../tests
check() { orbitcheck verify --kernel "$kernels/libschemes_${PRECISION:-double}.so" --trials "${TRIALS:-40}" --out out "$@"; }

# Every sound scheme gets a plain PASS under its own name, declared or not.
# The variants take turns, so that four rounds give each one to every kind.
variants=(double: single:1 single: double:1)
seed=0
for round in $(seq "${ROUNDS:-1}"); do
    turn=$round
    for kind in {esirkepov,split-esirkepov,exact,ez,zigzag,direct}:{1,2,3}; do
        IFS=: read -r SCHEME DIMENSIONS PRECISION declared <<<"$kind:${variants[turn++ % 4]}"
        export SCHEME DIMENSIONS
        seed=$((seed + 1))
        unset DECLARES
        if [ "$SCHEME" = direct ] || [ "$declared" ]; then export DECLARES=1; fi
        exits 0 check --seed "$seed"
        says '^PASS: '
        # Along a line, this ez has the current of esirkepov.
        [ "$SCHEME$DIMENSIONS${DECLARES:-}" != ez1 ] || SCHEME=esirkepov
        holds test "$(grep -c "^degree [234]: $SCHEME, to" said)" = 3
    done
done
unset DECLARES TRIALS PRECISION
export SCHEME=esirkepov DIMENSIONS=2

# fails FAULT CHECK [OPTION...]
fails() {
    FAULT=$1 exits 1 check --quiet "${@:3}"
    says "^FAILED.*$2"
}
SCHEME=ez fails far-away "within the particle's support"
says 'centre within the orbit'
says '^ +scheme: ez, to'
says '^ +actual '
never_says '^ +expected '
SCHEME=ez fails halves 'known mistakes'
says 'half for each leg of ez'
fails swapped 'known mistakes'
FAULT=odd-rule exits 0 check
says '^PASS, IN PART'
says 'out of the plane, an unknown rule'
DECLARES=1 fails odd-rule "its rule's, node by node"
DECLARES=1 FAULT=no-cross-term exits 0 check
says "declared scheme's own rule out of the plane .* not checked"
says '^PASS, IN PART'

PRECISION=single fails five-threes 'add up to q times the shift'
for DIMENSIONS in 1 2 3; do PRECISION=single fails six-threes 'bias' --trials 400; done
for DIMENSIONS in 2 3; do CROSS_TERM=1 PRECISION=single fails five-threes 'bias' --trials 400; done

DIMENSIONS=2
fails batch-lane 'a batch is the sum'
says 'a batch of 8, in one cell'
fails batch-buffer 'a batch is the sum'
says 'a batch of 257'
fails batch-crash 'a batch is the sum'
says 'orbitcheck_yee_deposit_batch crashed'
fails charge-degree 'degree 2: the deposit of charge'

FAULT=degree-6 exits 0 check
says 'degree 6: all checks .* not checked'
says '^PASS, IN PART'
for FAULT in says-yes touchy; do
    FAULT=$FAULT exits 0 check
    says '^PASS: '
done
