/* keys.h - the one table of keys, from which they are carried out and explained. */
#ifndef APP_VIEWER_KEYS_H
#define APP_VIEWER_KEYS_H

#include "app/viewer/actions/actions.h"

/* What a key needs, and what it leaves alone. */
enum key_scope {
    SCOPE_PICTURE, /* it needs a model, and the picture is drawn again */
    SCOPE_TEXT,    /* it needs a model, but changes only the text */
    SCOPE_VIEWER,  /* it works even when no file could be read */
};

/* One line of the help. Short enough for two columns at 80x24. */
struct binding {
    const char *label;
    const char *meaning;
    enum key_scope scope;
    struct stroke {
        int32_t key; /* 0 after the last */
        action *act;
        int32_t step;
    } strokes[5];
};

extern const struct binding bindings[];
extern const size_t binding_count;

/* Whether a key steps to another file, and whether it quits. */
bool key_browses(int32_t key);
bool key_quits(int32_t key);

void viewer_handle_key(struct viewer *viewer, int32_t key);
void viewer_handle_mouse(struct viewer *viewer, struct mouse mouse);

#endif
