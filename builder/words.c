/* Values that are one of a list of words: the keys of a map, a choice, a switch. */
#include "builder/words.h"

#include "builder/value.h"
#include "text/excerpt.h"
#include "text/suggest.h"

#include <hywarp/model.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
    char text[400];
} word_list;

static int find_word(const char *const *words, const char *word) {
    for (int i = 0; words && words[i]; i++) {
        if (strcmp(words[i], word) == 0) return i;
    }
    return -1;
}

static word_list list_words(const char *const *words) {
    word_list list = {{0}};
    size_t used = 0;
    for (size_t i = 0; words && words[i]; i++) {
        bool fits = used + strlen(words[i]) + sizeof ", , ..." <= sizeof list.text;
        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s%s", i ? ", " : "",
                                 fits ? words[i] : "...");
        if (!fits) break;
    }
    return list;
}

static hw_hint nearest_word(const char *const *words, const char *word) {
    hw_suggestion suggestion = {.word = word};
    for (; words && *words; words++) hw_suggestion_offer(&suggestion, *words);
    return hw_suggestion_hint(&suggestion);
}

hw_status hw_value_choice(hw_model *model, const hw_value *value, const char *what,
                          const char *const *words, int *position) {
    if (hw_model_status(model)) return hw_model_status(model);
    const char *word = hw_value_text(value);
    if (!word) {
        return hw_model_fail(model, value, "%s must be one of %s, not %s", what,
                             list_words(words).text, hw_value_kind_name(value));
    }
    *position = find_word(words, word);
    if (*position >= 0) return HW_OK;
    return hw_model_fail(model, value, "%s must be one of %s, not '%s'%s", what,
                         list_words(words).text, hw_excerpt(word).text,
                         nearest_word(words, word).text);
}

bool hw_value_is_switch_word(const hw_model *model, const hw_value *value, double *number) {
    static const char *const off_and_on[] = {"off", "on", "false", "true", "no", "yes", NULL};
    const char *word = hw_value_text(value);
    double defined = 0;
    for (int i = 0; word && off_and_on[i]; i++) {
        if (strcasecmp(word, off_and_on[i]) != 0) continue;
        *number = i % 2;
        return !hw_model_lookup(model, word, &defined);
    }
    return false;
}

hw_status hw_value_switch(hw_model *model, const hw_value *value, const char *what, bool *is_on) {
    if (hw_model_status(model)) return hw_model_status(model);
    double number = 0;
    if (!hw_value_is_switch_word(model, value, &number) && hw_value_number(model, value, &number))
        return hw_model_status(model);
    if (number != 0 && number != 1)
        return hw_model_fail(model, value, "%s must be on or off", what);
    *is_on = number == 1;
    return HW_OK;
}

hw_status hw_value_check_keys(hw_model *model, const hw_value *map, const char *what,
                              const char *const *keys) {
    if (hw_model_status(model) || !map) return hw_model_status(model);
    if (hw_value_kind_of(map) != HW_VALUE_MAP) {
        return hw_model_fail(model, map, "%s must be a map of 'key: value' entries, not %s", what,
                             hw_value_kind_name(map));
    }
    for (size_t i = 0; i < hw_value_count(map); i++) {
        const hw_value *key = hw_value_key(map, i);
        const char *word = hw_value_text(key);
        if (find_word(keys, word) >= 0) continue;
        const hw_value *where = hw_value_place(key).source ? key : hw_value_item(map, i);
        if (!keys || !keys[0]) {
            return hw_model_fail(model, where,
                                 "unknown key '%s' in %s, which takes none; remove it",
                                 hw_excerpt(word).text, what);
        }
        return hw_model_fail(model, where, "unknown key '%s' in %s%s", hw_excerpt(word).text, what,
                             nearest_word(keys, word).text);
    }
    ((hw_value *)map)->has_fixed_keys = true;
    return HW_OK;
}
