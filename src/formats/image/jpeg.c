/*
 * libjpeg's error handler must not return, so it leaves by longjmp, as the library's manual
 * prescribes. Only frames of C lie between the two ends of that jump.
 */
#include "formats/image/jpeg.h"

#include "formats/image/size_check.h"

#include <assert.h>
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

/* Encoders write about ten scans, and each costs a pass over the whole image. */
enum { MAX_JPEG_SCANS = 100 };

struct jpeg_decoder {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf on_failure;
    struct error *error;
};

bool image_is_jpeg(struct span bytes)
{
    return bytes.length >= 4 && memcmp(bytes.start, "\xFF\xD8\xFF", 3) == 0;
}

static void on_jpeg_error(j_common_ptr jpeg)
{
    struct jpeg_decoder *decoder = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    (void)error_set(decoder->error, NO_LOCATION, "%s", message);
    longjmp(decoder->on_failure, 1);
}

/* The library would fill a file that is cut short with grey, and only warn. */
static void on_jpeg_message(j_common_ptr jpeg, int level)
{
    char message[JMSG_LENGTH_MAX] = "";
    if (level < 0)
        jpeg->err->format_message(jpeg, message);
    if (span_contains(span_of(message), "premature end"))
        on_jpeg_error(jpeg);
}

static void on_jpeg_progress(j_common_ptr jpeg)
{
    struct jpeg_decoder *decoder = jpeg->client_data;
    if (decoder->jpeg.input_scan_number > MAX_JPEG_SCANS) {
        (void)error_set(decoder->error, NO_LOCATION, "it has more than %d scans", MAX_JPEG_SCANS);
        longjmp(decoder->on_failure, 1);
    }
}

/* Converts in place, ignoring any colour profile. Adobe's programs store 255 for no ink. */
static void cmyk_to_rgba(struct rgba *pixels, size_t count, bool is_inverted)
{
    const unsigned flip = is_inverted ? 0 : UINT8_MAX;
    for (struct rgba *pixel = pixels; pixel < pixels + count; pixel++) {
        const unsigned white = pixel->a ^ flip;
        *pixel = (struct rgba){(uint8_t)(((pixel->r ^ flip) * white + 127) / 255),
                               (uint8_t)(((pixel->g ^ flip) * white + 127) / 255),
                               (uint8_t)(((pixel->b ^ flip) * white + 127) / 255), UINT8_MAX};
    }
}

static bool decompress(struct jpeg_decoder *decoder, struct image *image, struct span bytes)
{
    struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
    if (setjmp(decoder->on_failure) != 0)
        return false;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &decoder->progress;
    jpeg_mem_src(jpeg, (const unsigned char *)bytes.start, bytes.length);
    (void)jpeg_read_header(jpeg, TRUE);
    /* The library turns YCCK into CMYK, but neither into RGB. */
    const bool is_cmyk = jpeg->out_color_space == JCS_CMYK;
    if (!is_cmyk)
        jpeg->out_color_space = JCS_EXT_RGBA;
    if (!image_allocate_checked(image, jpeg->image_width, jpeg->image_height, bytes.length,
                                decoder->error))
        return false;
    (void)jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row = (JSAMPROW)image_row(image, jpeg->output_scanline);
        (void)jpeg_read_scanlines(jpeg, &row, 1);
    }
    if (is_cmyk)
        cmyk_to_rgba(image->pixels.items, image->pixels.count, jpeg->saw_Adobe_marker);
    return true;
}

bool image_decode_jpeg(struct image *image, struct span bytes, struct error *error)
{
    assert(image && error);
    struct jpeg_decoder decoder = {.progress.progress_monitor = on_jpeg_progress, .error = error};
    decoder.jpeg.err = jpeg_std_error(&decoder.errors);
    decoder.jpeg.client_data = &decoder;
    decoder.errors.error_exit = on_jpeg_error;
    decoder.errors.emit_message = on_jpeg_message;
    const bool decoded = decompress(&decoder, image, bytes);
    jpeg_destroy_decompress(&decoder.jpeg);
    return decoded;
}
