#include "app/commands/version.h"

#include "app/document/assimp_path.h"
#include "io/codec.h"
#include "io/xml.h"

void version_add_text(struct buffer *out)
{
#ifdef HAVE_MESHOPTIMIZER
    const char *has_lod = "yes";
#else
    const char *has_lod = "no";
#endif
    buffer_printf(out, "ttymesh %s\nAssimp formats: %s\nCoarser levels: %s\n", PACKAGE_VERSION,
                  assimp_importer_path() ? "yes" : "no", has_lod);
    buffer_printf(out, "xz: %s\nzstd: %s\n", codec_xz.create ? "yes" : "no",
                  codec_zstd.create ? "yes" : "no");
#ifdef HAVE_JANSSON
    buffer_add_text(out, "glTF (Jansson): yes\n");
#else
    buffer_add_text(out, "glTF (Jansson): no\n");
#endif
#ifdef HAVE_WEBP
    buffer_add_text(out, "WebP: yes\n");
#else
    buffer_add_text(out, "WebP: no\n");
#endif
    buffer_printf(out, "expat: %s\n", HAS_XML_PARSER ? "yes" : "no");
}
