#include "io/text.h"
#include "testing.h"

/* The lines, each followed by |; or the error. */
static const char *lines_of(const char *bytes, size_t count, uint64_t limit) {
    static char joined[OC_MESSAGE_SIZE];
    oc_error error = {0};
    text_reader *in = text_open(write_bytes("t.txt", bytes, count), limit, &error);
    *joined = '\0';
    for (char *line; in && text_next_line(in, &line, &error) == READ_OK;)
        APPEND(joined, "%s|", line);
    text_close(in);
    if (error.status) snprintf(joined, sizeof joined, "%s", error.message);
    return joined;
}

#define LINES(bytes) lines_of(bytes, sizeof(bytes) - 1, 1 << 30)

TEST(every_line_ending) {
    assert_string_equal(LINES("a\nb\r\nc\r\rd"), "a|b|c||d|");
    assert_string_equal(LINES(""), "");
}

TEST(every_encoding) {
    assert_string_equal(LINES("\xEF\xBB\xBFx\n"), "x|");
    assert_string_equal(LINES("\xFF\xFEx\0\x12\x22\r\0\n\0\xE9\0"), "x\u2212|\u00E9|");
    assert_string_equal(LINES("\xFE\xFF\0x\xD8\x3D\xDE\x00"), "x\U0001F600|");
    assert_string_equal(LINES("x\0y\0"), "xy|");
    assert_string_equal(LINES("\0x\0y"), "xy|");
    assert_string_equal(LINES("\xFF\xFE\0\0x\0\0\0"), "x|");
    assert_string_equal(LINES("x\0\0\0\xB1\x03\0\0"), "x\u03B1|");
    assert_string_equal(LINES("\0\0\x03\xB1\0\0\0x"), "\u03B1x|");
    assert_string_equal(LINES("\xB1\x03\xB2\x03\n\0x\0"), "\u03B1\u03B2|x|");
    assert_string_equal(LINES("\x03\xB1\x03\xB2\0\n\0x"), "\u03B1\u03B2|x|");
    assert_string_equal(LINES("# caf\xE9\n"), "# caf\xE9|");
}

TEST(what_is_not_text_is_refused) {
    assert_contains(LINES("ab\ncd\0"), "t.txt:2: found a zero byte");
    assert_contains(LINES("a,b\n1,2\n\0\0\0\0\0\0\0\0\0"), "t.txt:3: found a zero byte");
    assert_contains(LINES("\xFF\xFEx\0y"), "broken Unicode");
    assert_contains(LINES("\xFF\xFE\x00\xD8x\0"), "broken Unicode");
    oc_error error = {0};
    assert_null(text_open(".", 100, &error));
    assert_contains(error.message, "directory");
}

TEST(limits_are_named) {
    static char bytes[MAX_LINE_BYTES + 1];
    memset(bytes, 'x', sizeof bytes);
    assert_contains(lines_of(bytes, sizeof bytes, 1 << 30), "limit of 1048576 bytes");
    assert_contains(lines_of(bytes, sizeof bytes, 1 << 20), "limit of 1 MiB");
}

TEST(trimming_leaves_letters_whole) {
    char spaced[] = "\u00A0\t a b\u200B ", accented[] = "voil\u00E0", legacy[] = "\xA0z\xA0";
    assert_string_equal(text_trim(spaced), "a b");
    assert_string_equal(text_trim(accented), "voil\u00E0"); /* its last byte is A0 too */
    assert_string_equal(text_trim(legacy), "z");
}

TEST(distance_between_words) {
    assert_int_equal(text_distance("kitten", "SITTING"), 3);
    assert_int_equal(text_distance("ture", "true"), 1);
}

RUN_TESTS(T(every_line_ending), T(every_encoding), T(what_is_not_text_is_refused),
          T(limits_are_named), T(trimming_leaves_letters_whole), T(distance_between_words))
