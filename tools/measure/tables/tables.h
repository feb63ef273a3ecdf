/* Each prints one table in Markdown, with the paper's figure in brackets beside ours. */
#pragma once

#include <glib.h>

/* Table I of Yu, Inoue and Urahama. */
gboolean print_contrast_table(const char *photos, GError **error);

/* Table 1 of Zhu, Li and Qiao. `pairs` holds the folders `hazy` and `clear`. */
gboolean print_interpolation_table(const char *photos, const char *pairs, GError **error);

/* Their Table 2. `published` holds other authors' results. */
gboolean print_visibility_table(const char *photos, const char *published, GError **error);
