#include "term/terminfo.h"

#include <assert.h>
#include <curses.h>
#include <string.h>
#include <term.h>
#include <unistd.h>

struct terminfo_entry terminfo_look_up(const char *name)
{
    assert(name);
    int status = 0;
    if (name[0] == '\0' || setupterm(name, STDOUT_FILENO, &status) != OK)
        return (struct terminfo_entry){0};
    const char *move = tigetstr("cup");
    const struct terminfo_entry entry = {true, tigetnum("colors"),
                                         move && strncmp(move, "\033[", 2) == 0};
    (void)del_curterm(cur_term);
    return entry;
}
