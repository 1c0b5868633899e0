#include "base/library.h"
#include "formats/image/image_file.h"
#include "image/texture.h"

#include <png.h>
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>

enum {
    /* One bit a pixel at deflate's best is 8256; JPEG cannot come near that. */
    MAX_PIXELS_PER_BYTE = 8300,
    /* Encoders write about ten. Each one is a pass over the whole image. */
    MAX_JPEG_SCANS = 100,
};

static bool is_png(struct span bytes)
{
    return bytes.length >= IMAGE_SIGNATURE_BYTES && memcmp(bytes.start, "\x89PNG", 4) == 0;
}

bool image_is_known(struct span bytes)
{
    return is_png(bytes) ||
           (bytes.length >= IMAGE_SIGNATURE_BYTES && memcmp(bytes.start, "\xFF\xD8\xFF", 3) == 0);
}

static bool allocate_pixels(struct image *image, size_t width, size_t height, struct span bytes,
                            struct error *error)
{
    if (width > TEXTURE_MAX_SIDE || height > TEXTURE_MAX_SIDE)
        return error_set(error, NO_LOCATION, "it is %zux%zu, and the limit is %d a side", width,
                         height, TEXTURE_MAX_SIDE);
    if (width * height / MAX_PIXELS_PER_BYTE > bytes.length)
        return error_set(error, NO_LOCATION, "the file is too short for %zux%zu pixels", width,
                         height);
    return image_resize(image, width, height) || error_no_memory(error);
}

static bool decode_png(struct image *image, struct span bytes, struct error *error)
{
    void *libpng = library_open(LIBPNG, error);
    if (!libpng)
        return false;
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!FROM(libpng, png_image_begin_read_from_memory)(&png, bytes.start, bytes.length))
        return error_set(error, NO_LOCATION, "%s", png.message);
    png.format = PNG_FORMAT_RGBA;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    const bool decoded =
        allocate_pixels(image, png.width, png.height, bytes, error) &&
        (FROM(libpng, png_image_finish_read)(&png, NULL, image->pixels.items, 0, NULL) ||
         error_set(error, NO_LOCATION, "%s", png.message));
    FROM(libpng, png_image_free)(&png);
    return decoded;
}

struct jpeg_call {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    struct error *error;
};

static void on_jpeg_error(j_common_ptr jpeg)
{
    struct jpeg_call *call = jpeg->client_data;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    (void)error_set(call->error, NO_LOCATION, "%s", message);
    longjmp(call->escape, 1);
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
    struct jpeg_call *call = jpeg->client_data;
    if (call->jpeg.input_scan_number > MAX_JPEG_SCANS) {
        (void)error_set(call->error, NO_LOCATION, "it has more than %d scans", MAX_JPEG_SCANS);
        longjmp(call->escape, 1);
    }
}

static bool run_jpeg(void *libjpeg, struct jpeg_call *call, struct image *image, struct span bytes)
{
    struct jpeg_decompress_struct *jpeg = &call->jpeg;
    if (setjmp(call->escape) != 0)
        return false;
    FROM(libjpeg, jpeg_CreateDecompress)(jpeg, JPEG_LIB_VERSION, sizeof *jpeg);
    jpeg->progress = &call->progress;
    FROM(libjpeg, jpeg_mem_src)(jpeg, (const unsigned char *)bytes.start, bytes.length);
    (void)FROM(libjpeg, jpeg_read_header)(jpeg, TRUE);
    jpeg->out_color_space = JCS_EXT_RGBA;
    if (!allocate_pixels(image, jpeg->image_width, jpeg->image_height, bytes, call->error))
        return false;
    (void)FROM(libjpeg, jpeg_start_decompress)(jpeg);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row = (JSAMPROW)image_row(image, jpeg->output_scanline);
        (void)FROM(libjpeg, jpeg_read_scanlines)(jpeg, &row, 1);
    }
    return true;
}

static bool decode_jpeg(struct image *image, struct span bytes, struct error *error)
{
    void *libjpeg = library_open(LIBJPEG, error);
    if (!libjpeg)
        return false;
    struct jpeg_call call = {.progress.progress_monitor = on_jpeg_progress, .error = error};
    call.jpeg.err = FROM(libjpeg, jpeg_std_error)(&call.errors);
    call.jpeg.client_data = &call;
    call.errors.error_exit = on_jpeg_error;
    call.errors.emit_message = on_jpeg_message;
    const bool decoded = run_jpeg(libjpeg, &call, image, bytes);
    FROM(libjpeg, jpeg_destroy_decompress)(&call.jpeg);
    return decoded;
}

bool image_decode(struct image *image, struct span bytes, struct error *error)
{
    if (!image_is_known(bytes))
        return error_set(error, NO_LOCATION, "only PNG and JPEG are read");
    return is_png(bytes) ? decode_png(image, bytes, error) : decode_jpeg(image, bytes, error);
}
