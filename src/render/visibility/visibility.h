/* visibility.h - finds the nearest triangle at each sample of a band. */
#ifndef RENDER_VISIBILITY_VISIBILITY_H
#define RENDER_VISIBILITY_VISIBILITY_H

#include "render/frame.h"

/* Gathers what all threads have binned for a band, roughly from front to back. */
bool visibility_sort(struct scratch *scratch, const struct frame *frame, size_t band);

void visibility_resolve(const struct frame *frame, const struct band *band,
                        const binned_cluster_array *sorted);

/* Fills `band->crossings` from closed surfaces alone: 1 on leaving a solid, -1 on entering one. */
void visibility_count_crossings(const struct frame *frame, const struct band *band,
                                const binned_cluster_array *sorted);

#endif
