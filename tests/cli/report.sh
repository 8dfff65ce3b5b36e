. "$(dirname "$0")/common.sh"

folder='<b>&"out"'
exits 0 orbitcheck verify chain-rule gauge-gauss chain-rule --trials 5 --seed 9 --out "$folder"
says '^PASS: [0-9]+ passed, 0 failed'
never_says $'\033'
page_is_sound "$folder"
holds grep -qx 'check,measured,relation,limit,verdict' "$folder/chain-rule/checks.csv"
holds grep -q '<dt>seed</dt><dd>9</dd>' "$folder/index.html"
holds test "$(grep -c '<b>' "$folder/index.html")" = 0

# On a terminal: colour unless NO_COLOR, and the time left.
if command -v script >/dev/null; then
    export program
    on_terminal() { script -qec "$1" /dev/null </dev/null; }
    NO_COLOR= exits 0 on_terminal '"$program" verify gauge-gauss --out terminal'
    says $'\033\\[32mpass'
    NO_COLOR=1 exits 0 on_terminal '"$program" verify gauge-gauss --out terminal'
    never_says $'\033\\[32m'
    exits 143 on_terminal 'timeout --preserve-status 1.5 "$program" run landau_weak --set n_steps=1e8'
    says ' left'
fi

# Run alone, a driver writes its share of the paper, and says on which mesh.
holds grep -q 'mesh of 16 x 1 x 1, which is one of its identical lines along x' "$folder/index.html"
holds test -s "$folder/chain-rule/fig3b.csv" -a -s "$folder/gauge-gauss/fig1.csv"

# The whole of `paper`, from a copy of the program whose decks are thinned. One published value is
# changed too, and must fail both the run and the figure that is read back.
mkdir -p thin/bin thin/share
cp "$program" thin/bin/
writable_copy "$(dirname "$program")/../share/orbitcheck" thin/share/orbitcheck
sed -i -E 's/^(n[yz]) = 16/\1 = 1/' thin/share/orbitcheck/cases/{two_stream_paper,warm_3d}.deck
sed -i 's/,600,0.173/,600,0.174/' thin/share/orbitcheck/cases/published.csv
exits 1 thin/bin/orbitcheck paper --full --threads 1 --out paper
says '^FAIL: [0-9]+ passed, 2 failed'
says 'FAILED paper: two_stream_paper step 600'
says "FAILED paper: fig2a: energies against the authors' output"
says 'replay: thin/bin/orbitcheck paper --full'
page_is_sound paper
holds grep -q '<h2>Failures</h2>' paper/index.html
holds grep -q 'visually similar,.*,at most 0.05 (our limit),pass' paper/claims.csv
holds cmp "$folder/gauge-gauss/fig1.csv" paper/fig1.csv
holds grep -qF 'Full-step quadrature & Split-path quadrature' paper/table1.tex
holds grep -q '^0.1,.*,0.00324,' paper/table1.csv
for figure in fig1 fig2a fig2b fig3a fig3b fig4a fig4b; do
    holds rows_are_whole paper/$figure.csv
    ! has_gnuplot || holds test -s paper/$figure.svg -a -s paper/$figure.pdf
done

# All five drivers have a part, and every table and figure has its set-up and a claim.
for driver in chain-rule partition-of-unity power-identity gauge-gauss energy-drift; do
    holds grep -q 'class="number pass"' <(grep -A6 "<h2 id=\"$driver\">" paper/index.html)
done
for file in paper/*.csv; do
    name=$(basename "$file" .csv)
    [[ $name != checks && $name != claims ]] || continue
    holds grep -qE "^\"?$(sed 's/^fig/Figure /; s/^table/Table /' <<<"$name"):" paper/claims.csv
    holds grep -qE "[Ss]et-up.*Gauss points.*href=\"(\./)?$name.csv\"" paper/index.html
done
holds test -s paper/segment_weights.csv -a -s paper/oscillator.csv -a -s paper/defect_work.csv

# A gnuplot that fails costs the figures, and nothing else.
if has_gnuplot; then
    echo 'no such command' >thin/share/orbitcheck/plots/style.gp
    exits 0 thin/bin/orbitcheck verify chain-rule --trials 1 --out "$folder"
    says 'gnuplot could not draw'
    page_is_sound "$folder"
    holds test -s "$folder/chain-rule/checks.csv" -a ! -e "$folder/chain-rule/fig3b.svg"
fi
