/* The MATLAB that case files are written in. Each sample sets x. */
#include "models/grid/matpower/interpreter.h"
#include "tests/unit.h"

#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EXPECT_VALUES(samples) expect_values(samples, COUNT(samples))

enum { SMALL_BUDGET = 10000000 };

typedef struct {
    const char *code;
    const char *expected; /* rows end with ';', and an empty matrix is its size */
} sample;

static hw_m run(const char *code) {
    hw_m m = {.model = hw_model_new(), .path = "s", .text = code, .work_left = SMALL_BUDGET};
    assert_non_null(m.model);
    hw_m_name_list outputs;
    bool ran = hw_m_run_file(&m, &outputs);
    assert_int_equal(ran, hw_model_status(m.model) == HW_OK);
    return m;
}

static void finish(hw_m *m) {
    hw_m_finish(m);
    assert_int_equal(m->bytes_held, 0);
    hw_model_free(m->model);
}

static void describe(const hw_m_value *x, char *text, size_t size) {
    snprintf(text, size, "%zux%zu", x->rows, x->columns);
    size_t length = 0;
    for (size_t row = 0; row < x->rows; row++) {
        for (size_t column = 0; column < x->columns && length < size; column++) {
            const char *gap = column > 0 ? " " : row > 0 ? ";" : "";
            length += (size_t)snprintf(text + length, size - length, "%s%.12g", gap,
                                       x->numbers[column * x->rows + row]);
        }
    }
}

static void expect_values(const sample *samples, size_t count) {
    for (const sample *one = samples; one < samples + count; one++) {
        hw_m m = run(one->code);
        const hw_m_value *x = hw_m_field(&m, &m.scope.variables, "x");
        char found[256] = "no matrix x";
        if (x && hw_m_is_numeric(x)) describe(x, found, sizeof found);
        if (m.failed || strcmp(found, one->expected) != 0)
            fail_msg("%s\ngave %s, not %s. %s", one->code, found, one->expected,
                     hw_model_error(m.model));
        finish(&m);
    }
}

static void expect_refusal(const char *code, const char *message) {
    hw_m m = run(code);
    assert_contains(hw_model_error(m.model), message);
    finish(&m);
}

static void blanks_separate_values_as_in_matlab(void **state) {
    (void)state;
    static const sample samples[] = {
        {"x = [1 -2]", "1 -2"},
        {"x = [1 - 2]", "-1"},
        {"x = [1- 2, +3 + 4]", "-1 7"},
        {"x = [1 (2 -3) 12/sqrt(9)]", "1 -1 4"},
        {"a = 5; x = [a (1) a(1)]", "5 1 5"},
        {"a = [1 2]; x = [a' a']", "1 1;2 2"},
        {"a = 1; x = [a ' a']", "1 32 97"},
        {"x = [1 ~0 ~= 1]", "1 0"},
        {"x = [1, 2,\n3 4;;\n\n 5\t6 % ];\n]", "1 2;3 4;5 6"},
        {"x = [1 ... ]\n % note\n -2\xc2\xa0 3]", "1 -2 3"},
        {"x = [1e3 1D3 .5 5. 1.e-1 -Inf]", "1000 1000 0.5 5 0.1 -inf"},
        {"x = 1./[2 4]", "0.5 0.25"},
        {"x = [0.1 0.30000000000000004 123456.789] == [1/10 0.1+0.2 123456789/1000]", "1 1 1"},
    };
    EXPECT_VALUES(samples);
}

static void comments_and_text_hide_their_content(void **state) {
    (void)state;
    static const sample samples[] = {
        {"x = 1; # x = 2", "1"},
        {"x = 1;\n%{\nx = 2;\n  %{ \nit's [\n%}\nx = 4;\n%}\nx = x + 1", "2"},
        {"x = 1;\n%{ no block\nx = 2;\n%}", "2"},
        {"x = [1\n%{\n2\n%}\n3]", "1;3"},
        {"x = '''%]'", "39 37 93"},
        {"c = {'a%' 'b]'; 'c;' \"}\"\"\"}; x = [size(c) c{2, 1}]", "2 2 99 59"},
        {"names = [\"a\"; \"bcd\"]; x = [size(names) numel(\"abc\")]", "2 1 1"},
        {"s.if.end = 3; x = s.if.end", "3"},
    };
    EXPECT_VALUES(samples);
}

static void operators_have_matlabs_precedence(void **state) {
    (void)state;
    static const sample samples[] = {
        {"x = [-2^2, 2^-1, 2^3^2, 8/4/2, 1+2*3, ~1==0, 1|0&0]", "-4 0.5 64 1 7 1 1"},
        {"x = 2 < 1:2+1", "0 0 1"},
        {"x = 0:0.1:0.3", "0 0.1 0.2 0.3"},
        {"x = 5:-2:0", "5 3 1"},
        {"x = 1:0", "1x0"},
        {"x = [1 2; 3 4] * [5; 6]", "17;39"},
        {"x = [1 2] .* [3; 4] - 1", "2 5;3 7"},
        {"x = [0 && nothing(1, 2) || 1, 1 || nothing && neither, 7]", "1 1 7"},
        {"x = [zeros(0, 3); []]", "0x3"},
    };
    EXPECT_VALUES(samples);
}

static void subscripts_read_store_grow_and_delete(void **state) {
    (void)state;
    static const sample samples[] = {
        {"a = [1 2 3; 4 5 6]; x = a(end, [end 1])", "6 4"},
        {"a = [1 2 3; 4 5 6]; x = a([1 end])", "1 6"},
        {"a = [1 2 3; 4 5 6]; b = [1 2]; x = a(b(end), min(end, 9) - 1)", "5"},
        {"a = [1 2 3; 4 5 6]; x = a(a > 2)", "4;5;3;6"},
        {"a = [1; 2; 3]; x = a([3 1])", "3;1"},
        {"x = [1 2; 3 4]; x(x(:, 1) > 2, :) = 0", "1 2;0 0"},
        {"x = [1 2; 3 4]; x(:, 1) = [7 8]", "7 2;8 4"},
        {"x = [1 2; 3 4]; x(end + 1, 3) = 9", "1 2 0;3 4 0;0 0 9"},
        {"x = []; x(end + 1, :) = [1 2]; x(end + 1, :) = [3 4]", "1 2;3 4"},
        {"x = [1; 2]; x(4) = 4", "1;2;0;4"},
        {"x = [3 1 2]; x(x) = x", "1 2 3"},
        {"x = [1 2; 3 4; 5 6]; x([1 3], :) = []", "3 4"},
        {"x = [1 2; 3 4]; x(:, 1) = []; x([], :) = []", "2;4"},
        {"x = 1:4; x(x > 2) = []", "1 2"},
        {"mask = false(1, 3); mask(2) = 5; a = 7:9; x = a(mask)", "8"},
        {"x = [1 2]; y = x; y(1) = 9", "1 2"},
        {"s.a = 1; s.b = s; s.b.a = 2; x = [s.a s.b.a]", "1 2"},
        {"c = {}; c{3} = 4; c(1) = []; c = [c, {5}]; x = [numel(c) c{2} c{end}]", "3 4 5"},
    };
    EXPECT_VALUES(samples);
}

static void functions_give_matlabs_results(void **state) {
    (void)state;
    static const sample samples[] = {
        {"x = [sin(acos(0.6)) cosd(90) tand(45) abs(-2) round(-2.5) fix(-2.5)]", "0.8 0 1 2 -3 -2"},
        {"x = [mod(-1, 3) rem(-1, 3) mod(0.3, 0.1) hypot(3, 4)]", "2 -1 0 5"},
        {"a = [1 2; 3 4]; x = [sum(a) sum(a, 2)' mean(a) prod(a(:)) sum([])]", "4 6 3 7 2 3 24 0"},
        {"[v, i] = max([NaN 5 5 1]); x = [v i min([1 9], 4) max([1 2; 4 3], [], 2)']",
         "5 2 1 4 2 4"},
        {"x = [any([0 0; 0 1]) all([1 0; 1 1]) isinf([1 -Inf]) isnan(NaN)]", "0 1 1 0 0 1 1"},
        {"[r, c] = find([0 1; 1 0]); x = [r c find([0; 1; 1; 1], 2)]", "2 1 2;1 2 3"},
        {"[r c] = size(ones(2, 3)); x = [r c length(zeros(0, 5)) isempty('')]", "2 3 0 1"},
        {"[in, at] = ismember([5 7], [1 5]); [~, o] = sort([3 1 2]); x = [in at o]",
         "1 0 2 0 2 3 1"},
        {"x = [unique([3 1 3]) setdiff(1:4, [2 9]) nnz([0 2])]", "1 3 1 3 4 1"},
        {"x = [reshape(1:4, [], 2) repmat([7 8], 2, 1) eye(2)]", "1 3 7 8 1 0;2 4 7 8 0 1"},
        {"x = sparse([1 2 1], [1 2 1], 3, 2, 3)", "6 0 0;0 3 0"},
        {"s = rmfield(struct('a', 1, 'b', 2), 'a'); x = [isfield(s, 'a') s.b]", "0 2"},
        {"x = strcmp({'coal'; 'wind'}, 'wind')", "0;1"},
        {"a = 1; b = 2; [a, b] = deal(b, a); x = [a b]", "2 1"},
        {"[~, ~, REF, ~, ~, ~, PD] = idx_bus; c = idx_dcline; x = [REF PD c.PMAX]", "3 3 11"},
        {"[~,~,~,~,~,~,~,~,~,~, STATUS, PF] = idx_brch(); x = [STATUS PF]", "11 14"},
        {"define_constants; x = [BASE_KV ANGMIN PMAX MU_PMAX NCOST CT_ROW]", "10 12 9 22 4 4"},
        {"a = 1; b = 2; clc; clear a\ndisp 'end'\nx = [exist('a', 'var') b]; fprintf('%d', x)",
         "0 2"},
    };
    EXPECT_VALUES(samples);
}

static void blocks_choose_and_repeat(void **state) {
    (void)state;
    static const sample samples[] = {
        {"if 0, x = 1; elseif [1 1], x = 2; elseif nothing, x = 3; else x = 4; end", "2"},
        {"x = 0; if [], x = 1; end; if [1 0] x = 2; endif", "0"},
        {"if 1 || nothing x = 1; end", "1"},
        {"if 0\n f = @(a) a(end)'; try, q \\ 2i; catch, end\n if 1, else, end\nelse x = 2; end",
         "2"},
        {"x = 0; for i = 1:9, if i == 2, continue, end, if i == 4, break; end; x = x + i; end",
         "4"},
        {"x = []; for (c = [1 2; 3 4]) x = [x; c]; end", "1;3;2;4"},
        {"x = 0; for i = 1:3, for j = 1:3, if j > i, break, end, x = x + 1; end, end", "6"},
        {"x = 0; for i = [], nothing; end; while x < 5, x = x + 2; end", "6"},
        {"switch 'b', case 'a', x = 1; case {'b', 'c'}, x = 2; otherwise, x = 3; end", "2"},
        {"switch 4\ncase 1\n x = 1;\notherwise\n x = 3;\nend", "3"},
        {"for x = 1:9, if x == 3, return; end, end\nnothing", "3"},
        {"function x = f(k)\nif nargin < 1, k = 2; end\nx = k;\nend", "2"},
        {"function x = f\na = 1; x = [g(4) a];\nfunction a = g(n)\na = 1;\nif n, a = n * g(n - 1); "
         "end",
         "24 1"},
        {"x = sqrt(4);\nfunction y = sqrt(~)\ny = 7;\nend", "7"},
    };
    EXPECT_VALUES(samples);
}

static void what_cannot_be_applied_is_refused_with_its_line(void **state) {
    (void)state;
    static const sample samples[] = {
        {"a = 1;\nmpc = scale_load(2, a);", "s:2: 'scale_load' is neither a variable nor"},
        {"a = [1 2\n3\n4 5];", "s:2: this row has 1 value, but others of its matrix have 2"},
        {"a = [1 2 3\n3 4\n4 5];", "s:1: this row has 3 values"},
        {"a = [\n1 2\n3 4\n", "s:1: this '[' is never closed"},
        {"a = [\n1 2\n3 4\n);", "s:4: this ')' does not match the '[' of line 1"},
        {"a = 1;\n1 2 3;", "s:2: these numbers stand outside any matrix"},
        {"\n%{\na = 1", "s:2: this block comment is never closed"},
        {"a = 'open\n", "s:1: the text in quotes is not closed"},
        {"a = [1\n2.5.1]", "s:2: '2.5.1' is not a real number"},
        {"a = 2i", "'2i' is not a real number"},
        {"a = [1 \xe2\x88\x92]", "not an ASCII character"},
        {"a = sqrt(-1)", "sqrt(-1) is not a real number"},
        {"a = (-8)^(1/3)", "complex"},
        {"a = [1 2] + [1 2 3]", "the sizes 1x2 and 1x3 do not agree"},
        {"a = 1 / [1 2]", "division by a matrix"},
        {"a = [1 2];\nb = a(2, 1)", "s:2: there is no row 2; the matrix has 1"},
        {"a = [1 2]; a(0) = 1", "an index must be a whole number"},
        {"a = eye(2); a(:, 1) = 1:3", "cannot store 1x3 values in 2x1 places"},
        {"a = eye(2); b = []; a(1, :) = b", "cannot store 0x0 values"},
        {"a = eye(2); a(1, 1) = []", "only whole rows or whole columns"},
        {"s.bus = 1; a = s.buss", "there is no field 'buss'; did you mean 'bus'?"},
        {"s.a(1).b = 1", "subscripts are supported only at the end"},
        {"f = @sin", "function handles"},
        {"a = 1; a += 1", "expected a value, but found '='"},
        {"a = round(1.25, 1)", "'round' with 2 arguments is not supported"},
        {"if NaN, end", "NaN is neither true nor false"},
        {"\nif 1\nfor i = 1\nend", "s:2: this 'if' has no 'end'"},
        {"a = 1;\nend", "s:2: this 'end' belongs to no block"},
        {"function a = f\na = 1;\nend\na = 2;", "s:4: this statement follows the 'end'"},
        {"try, a = 1; end", "'try' is not supported"},
        {"break", "'break' is outside a loop"},
        {"\nerror('no such fuel')", "s:2: the case stops with an error: no such fuel"},
        {"assert(1 > 2)", "this assertion does not hold"},
    };
    for (size_t i = 0; i < COUNT(samples); i++)
        expect_refusal(samples[i].code, samples[i].expected);
}

static void expect_refusal_of_repeated(const char *part, const char *closer, const char *message) {
    char code[4096] = "";
    size_t length = 0;
    for (int i = 0; i < 400; i++)
        length +=
            (size_t)snprintf(code + length, sizeof code - length, "%s", i < 200 ? part : closer);
    expect_refusal(code, message);
}

static void sizes_nesting_and_work_are_limited(void **state) {
    (void)state;
    expect_refusal("a = zeros(1e5)", "exceed the limit of 20000000 elements");
    expect_refusal("for i = 1:Inf, end", "exceed the limit");
    expect_refusal("a(1e6, 1e6) = 1", "exceed the limit");
    expect_refusal("a = 1;\nwhile true, end", "s:2: the file computes more than a case may");
    expect_refusal("a = ones(300); a = a * a", "computes more");
    expect_refusal("a = 1; for i = 1:200, a = {a}; end", "nested more than 100 deep");
    expect_refusal("function a = f\na = f;", "nested more than 100 deep");
    expect_refusal_of_repeated("(", ")", "brackets are nested more than 32 deep");
    expect_refusal_of_repeated("if 1\n", "end\n", "nested more than 100 deep");
    expect_refusal_of_repeated("~", "", "nested more than 100 deep");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blanks_separate_values_as_in_matlab),
        cmocka_unit_test(comments_and_text_hide_their_content),
        cmocka_unit_test(operators_have_matlabs_precedence),
        cmocka_unit_test(subscripts_read_store_grow_and_delete),
        cmocka_unit_test(functions_give_matlabs_results),
        cmocka_unit_test(blocks_choose_and_repeat),
        cmocka_unit_test(what_cannot_be_applied_is_refused_with_its_line),
        cmocka_unit_test(sizes_nesting_and_work_are_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
