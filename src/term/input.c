#include "term/input.h"

#include <assert.h>
#include <string.h>

enum { BELL = 7, CONTROL_C = 3, LEGACY_MOUSE_BYTES = 6 };

static bool as_key(struct input *input, int32_t key)
{
    *input = (struct input){.kind = INPUT_KEY, .key = key};
    return key != 0;
}

static int32_t key_for_letter(char letter)
{
    static const char letters[] = "ABCDHF";
    const char *found = letter ? strchr(letters, letter) : NULL;
    if (found)
        return KEY_IS_UP + (int32_t)(found - letters);
    return letter >= 'a' && letter <= 'd' ? KEY_WITH_SHIFT + KEY_IS_UP + letter - 'a'
                                          : 0; /* rxvt */
}

static int32_t key_for_number(int32_t number)
{
    static const int32_t keys[] = {
        0,           KEY_IS_HOME, 0, 0, KEY_IS_END, KEY_IS_PAGE_UP, KEY_IS_PAGE_DOWN,
        KEY_IS_HOME, KEY_IS_END};
    return number < (int32_t)COUNT_OF(keys) ? keys[number] : 0;
}

static bool as_mouse(struct input *input, int32_t code, int32_t column, int32_t row,
                     bool is_release)
{
    enum { BUTTON = 3, MODIFIERS = 28, MOTION = 32, WHEEL = 64 };
    enum mouse_action action = code & MOTION ? MOUSE_DRAG : MOUSE_PRESS;
    if (code & WHEEL)
        action = code & 1 ? MOUSE_WHEEL_DOWN : MOUSE_WHEEL_UP;
    else if (is_release || (code & BUTTON) == BUTTON)
        action = MOUSE_RELEASE;
    *input =
        (struct input){.kind = INPUT_MOUSE,
                       .mouse = {action, (code & (BUTTON | MODIFIERS)) != 0, column - 1, row - 1}};
    return code < 2 * WHEEL && !(code & WHEEL && code & 2);
}

static struct term_reply parse_control(const struct input_decoder *decoder)
{
    struct term_reply reply = {.introducer = '['};
    size_t length = 0;
    for (size_t i = 2; i < decoder->count; i++) {
        const char byte = decoder->bytes[i];
        if (byte != ';' && (byte < '0' || byte > '9')) {
            reply.text[length++] = byte;
            continue;
        }
        reply.count = MAX(reply.count, 1);
        int32_t *number = &reply.numbers[reply.count - 1];
        if (byte != ';')
            *number = MIN(*number * 10 + byte - '0', 999999);
        else if (reply.count < REPLY_MAX_NUMBERS)
            reply.count++;
    }
    return reply;
}

static bool finish_control(const struct input_decoder *decoder, struct input *input)
{
    const struct term_reply reply = parse_control(decoder);
    const int32_t *numbers = reply.numbers;
    if (reply.text[0] == '<')
        return reply.count == 3 &&
               as_mouse(input, numbers[0], numbers[1], numbers[2], reply.text[1] == 'm');
    if (reply.text[0] == '~')
        return as_key(input, key_for_number(numbers[0]));
    if (reply.text[1] == '\0' && key_for_letter(reply.text[0]))
        return as_key(input,
                      key_for_letter(reply.text[0]) | (numbers[1] >= 2 ? KEY_WITH_SHIFT : 0));
    *input = (struct input){.kind = INPUT_REPLY, .reply = reply};
    return true;
}

static bool feed_string(struct input_decoder *decoder, uint8_t byte, struct input *input)
{
    const bool ends = byte == BELL || decoder->string_may_end;
    decoder->string_may_end = byte == KEY_IS_ESCAPE;
    if (!ends) {
        if (byte != KEY_IS_ESCAPE && decoder->count < SEQUENCE_MAX_BYTES)
            decoder->bytes[decoder->count++] = (char)byte;
        return false;
    }
    *input = (struct input){.kind = INPUT_REPLY, .reply = {.introducer = decoder->bytes[1]}};
    memcpy(input->reply.text, decoder->bytes + 2, decoder->count - 2);
    *decoder = (struct input_decoder){0};
    /* urxvt ends a string with a bare escape, so this byte may start the next sequence. */
    if (byte == KEY_IS_ESCAPE)
        *decoder = (struct input_decoder){.bytes = "\033", .count = 1};
    if (byte == '[')
        *decoder = (struct input_decoder){.bytes = "\033[", .count = 2};
    return true;
}

static bool feed_sequence(struct input_decoder *decoder, uint8_t byte, struct input *input)
{
    decoder->bytes[decoder->count++] = (char)byte;
    const uint8_t *bytes = (const uint8_t *)decoder->bytes;
    const bool is_legacy_mouse = bytes[1] == '[' && bytes[2] == 'M';
    const bool is_console_key = bytes[1] == '[' && bytes[2] == '['; /* Linux's F1 to F5 */
    const bool is_unfinished = is_legacy_mouse
                                   ? decoder->count < LEGACY_MOUSE_BYTES
                                   : byte < '@' || (is_console_key && decoder->count == 3);
    if (is_unfinished && decoder->count < SEQUENCE_MAX_BYTES)
        return false;
    bool is_input = false;
    if (is_legacy_mouse)
        is_input = bytes[3] >= ' ' &&
                   as_mouse(input, bytes[3] - ' ', bytes[4] - ' ', bytes[5] - ' ', false);
    else if (bytes[1] == 'O')
        is_input = as_key(input, key_for_letter((char)byte));
    else if (!is_console_key)
        is_input = finish_control(decoder, input);
    decoder->count = 0;
    return is_input;
}

bool input_decoder_feed(struct input_decoder *decoder, uint8_t byte, struct input *input)
{
    assert(decoder->count <= SEQUENCE_MAX_BYTES && input);
    if (decoder->count >= 2 && decoder->bytes[1] != '[' && decoder->bytes[1] != 'O' &&
        byte != CONTROL_C)
        return feed_string(decoder, byte, input);
    if (byte == KEY_IS_ESCAPE) {
        const bool was_escape = input_decoder_expire(decoder, input);
        decoder->bytes[decoder->count++] = (char)byte;
        return was_escape;
    }
    if (decoder->count >= 2 && byte >= ' ')
        return feed_sequence(decoder, byte, input);
    if (decoder->count == 1 && byte != 0 && strchr("[OP]_", byte)) {
        decoder->bytes[decoder->count++] = (char)byte;
        return false;
    }
    *decoder = (struct input_decoder){0};
    return as_key(input, byte == '\n' ? KEY_IS_ENTER : byte);
}

bool input_decoder_expire(struct input_decoder *decoder, struct input *input)
{
    const bool is_escape = decoder->count == 1;
    *decoder = (struct input_decoder){0};
    return is_escape && as_key(input, KEY_IS_ESCAPE);
}
