#include "io/table_reader.h"
#include "io/table_writer.h"
#include "testing.h"

#include <gsl/gsl_rng.h>

/* The values of columns a and b, row by row; or the error. */
static const char *values_of(const char *text) {
    static oc_error out;
    oc_error error = {0};
    out = error;
    table_reader *in = table_reader_open(write_text("s.csv", text), NULL, &error);
    int a, b;
    double x, y;
    if (in && table_reader_require(in, "a", &a, &error) &&
        table_reader_require(in, "b", &b, &error))
        while (table_reader_next(in, &error) == READ_OK && table_reader_finite(in, a, &x, &error) &&
               table_reader_finite(in, b, &y, &error))
            APPEND(out.message, "%g %g|", x, y);
    table_reader_close(in);
    if (error.status) out = error;
    return out.message;
}

TEST(tables_as_people_save_them) {
    const char *const cases[] = {
        "a,b\n1.5,2\n3,4\n",
        "B;A\r\n2;1,5\r\n4;3",
        "a\tb\n1,5\t2\n\n\t\n3\t4\n",
        "\"a\",\"b\"\n\"1,5\",\"2\"\n,\n 3 , 4 ,,\n",
        "sep=;\nRun 7;;\n;;\na;b;note\n1.5;2;x\n# later\n3;4;\"two\nlines\"\n",
        "Results, second try, final\n2024\nsteps,16\na,b\n1.5,2\n3,4\n",
        "# one, two, three\n# a,b\n1.5,2\n3,4\n",
        ",a,b\n0,1.5,2\n1,3,4\n",
        "#A,B\n1.5,2\n#9,9\n#1/2,9\n#####\n#NOTE!,,\n#why?, because\n3,4\n",
        "note,a,b\n#N/A,1.5,2\n#REF!,3,4\n",
        "a;b\n1,500;2,0\n3;4\n",
        "  a   b\n 1.5 \t 2 \n\n3 4\n",
        "a b\n1,5 2,0\n3 4\n",
        "% made by Octave\n%% a b\n%-----\n1.5 2\n% 9 9\n3 4\n",
        "# 1 a\n# 2 b\n#\n#    a    b\n0.15D+01 2\n3 4\n",
        "# a b\n1.5,2\n3,4\n",
        "# a, b\n1.5 2\n3 4\n",
        "a,b\n1.5 2\n3 4\n",
        "Results, run 7 of 9\nsteps 16\nnote a b\n\"x  y\" 1.5 2\nz 3 4\n",
        "\"a\" \"b\"\n\"1\" 1.5 2\n\"2\" 3 4\n",
        "a b\n4 1.5 2\n9 3 4\n",
        "a,b\nion,1.5,2\nelectron,3,4\n",
        "note,a,b\n% of 3 and 4,1.5,2\nx,3,4\n",
        "a title of a few words\na, b\n1.5 , 2\n3 , 4\n"};
    for (size_t i = 0; i < LENGTH(cases); i++)
        assert_string_equal(values_of(cases[i]), "1.5 2|3 4|");
}

TEST(faults_are_named_with_their_line) {
    const char *const cases[][2] = {
        {"a;b\n1;2\n1,200;2\n", "s.csv:3: found \"1,200\", which is ambiguous"},
        {"a;b\n1.200;2,5\n", "s.csv:2: found \"1.200\", which is ambiguous"},
        {"a,b\n1,\n", "s.csv:2: column b: found an empty cell"},
        {"a,b\n\n1,NaN\n", "s.csv:3: column b: found \"NaN\""},
        {"a,b\n#DIV/0!,2\n3,4\n", "s.csv:2: column a: found \"#DIV/0!\""},
        {"a,b\n1,2\n#N/A,#N/A\n", "s.csv:3: column a: found \"#N/A\""},
        {"a\tb\n1\t2\n#NAME?\t4\n", "s.csv:3: column a: found \"#NAME?\""},
        {"a;b\n1;2\n#NV;4\n", "s.csv:3: column a: found \"#NV\""},
        {"a;b\n1;2\n#####;4\n", "s.csv:3: column a: found \"#####\""},
        {"a,b\n1,2kg\n", "found \"2kg\"; expected a finite number"},
        {"a,b\n1,2\n1,5,2\n", "s.csv:3: found 3 cells"},
        {"a,b\n1,2\n1", "s.csv:3: found 1 cells"},
        {"a,b\n1,\"2\n", "s.csv:2: found an opening quote"},
        {"a,b\n1,2\"\n", "s.csv:2: found a quote inside"},
        {"a,b,A\n1,2,3\n", "s.csv:1: found the column \"A\" twice"},
        {"a,c\n1,2\n", "expected one named \"b\""},
        {"1,2\n3,4\n", "expected a header"},
        {"1,2\na,b\n3,4\n", "expected a header"},
        {"a b\n1 2\n3\n", "s.csv:3: found 1 cells"},
        {"a b\n0.5 1 2\n0.7 3 4\n", "s.csv:2: found 3 cells"},
        {"a,b\n1,5,2\n", "s.csv:2: found 3 cells"},
        {"# some words above\n1 2\n", "no names for its 2 columns"},
        {"\n", "empty"}};
    for (size_t i = 0; i < LENGTH(cases); i++) assert_contains(values_of(cases[i][0]), cases[i][1]);
}

static void draw_row(gsl_rng *random, char text[12], double *value) {
    static const char letters[] = "ab,;\"#' \t";
    for (int i = 0; i < 11; i++)
        text[i] = letters[gsl_rng_uniform_int(random, i % 10 ? LENGTH(letters) - 1 : 7)];
    text[11] = '\0';
    const int exponent = (int)gsl_rng_uniform_int(random, 600) - 300;
    *value = ldexp(gsl_rng_uniform(random) - 0.5, exponent);
}

TEST(what_is_written_reads_back) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (unsigned long seed = 1; seed <= rounds(40); seed++) {
        oc_error error = {0};
        char text[12];
        double value, back;
        table_writer *out = table_writer_open("round.csv", "text,value", &error);
        gsl_rng_set(random, seed);
        for (int row = 0; row < 150; row++) {
            draw_row(random, text, &value);
            table_add_text(out, text);
            TABLE_ADD(out, value);
        }
        table_writer_close(out);
        table_reader *in = table_reader_open("round.csv", NULL, &error);
        assert_non_null(in);
        gsl_rng_set(random, seed);
        for (int row = 0; row < 150; row++) {
            draw_row(random, text, &value);
            assert_int_equal(table_reader_next(in, &error), READ_OK);
            assert_string_equal(table_reader_cell(in, 0), text);
            assert_true(table_reader_number(in, 1, &back) && back == value);
        }
        assert_int_equal(table_reader_next(in, &error), READ_END);
        table_reader_close(in);
    }
    gsl_rng_free(random);
}

RUN_TESTS(T(tables_as_people_save_them), T(faults_are_named_with_their_line),
          T(what_is_written_reads_back))
