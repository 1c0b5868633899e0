/* non_models.h - error messages for files that people often mistake for a model. */
#ifndef FORMATS_NON_MODELS_H
#define FORMATS_NON_MODELS_H

#include "formats/file_head.h"

/* What the file is, such as a Git LFS pointer or a web page; or NULL if it may be a model. */
const char *non_model_identify(const struct file_head *head);

/* The message for a file that no format has claimed. */
extern const char non_model_unknown_message[];

#endif
