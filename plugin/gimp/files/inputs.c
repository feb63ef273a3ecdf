#include "plugin/gimp/files/inputs.h"

#include "plugin/gimp/files/kinds.h"
#include "plugin/gimp/files/names.h"

#include <glib/gi18n-lib.h>

#define WILDCARDS "*?[{"

/* Appends the set that starts at `glob`, and returns its closing bracket. */
static const char *append_set(GString *pattern, const char *glob) {
  const char *end = strchr(glob + 2, ']');
  g_string_append_c(pattern, '[');
  for (const char *member = glob + 1; member < end; member++) {
    if (member == glob + 1 && *member == '!')
      g_string_append_c(pattern, '^');
    else
      g_string_append_printf(pattern, strchr("\\[]", *member) ? "\\%c" : "%c", *member);
  }
  g_string_append_c(pattern, ']');
  return end;
}

/* One component of a glob. NULL if it is malformed, and so matches nothing. */
static GRegex *compile(const char *component) {
  g_autofree char *text = g_filename_display_name(component);
  g_autoptr(GString) pattern = g_string_new(*text == '.' ? "^" : "^(?!\\.)");
  int braces = 0;
  for (const char *glob = text; *glob; glob++) {
    if (*glob == '*' || *glob == '?') {
      g_string_append(pattern, *glob == '*' ? ".*" : ".");
    } else if (*glob == '[' && glob[1] && strchr(glob + 2, ']')) {
      glob = append_set(pattern, glob);
    } else if (*glob == '{' && strchr(glob, '}')) {
      g_string_append(pattern, "(?:");
      braces++;
    } else if (braces > 0 && (*glob == ',' || *glob == '}')) {
      g_string_append_c(pattern, *glob == ',' ? '|' : ')');
      braces -= *glob == '}';
    } else {
      g_string_append_printf(pattern, g_ascii_ispunct(*glob) ? "\\%c" : "%c", *glob);
    }
  }
  g_string_append(pattern, "\\z");
  return g_regex_new(pattern->str, G_REGEX_CASELESS | G_REGEX_DOTALL, 0, NULL);
}

static gboolean add_matches(GPtrArray *paths, const char *folder, const char *component,
                            GError **error) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, error);
  if (!listing)
    return FALSE;
  g_autoptr(GRegex) regex = compile(component);
  for (const char *name = NULL; regex && (name = g_dir_read_name(listing));) {
    g_autofree char *text = g_filename_display_name(name);
    if (g_regex_match(regex, text, 0, NULL))
      g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  }
  return TRUE;
}

/* A name that exists is taken as it stands, so a folder called "Alps [2024]" needs no escapes. */
static void expand(GPtrArray *paths, const char *glob) {
  if (g_file_test(glob, G_FILE_TEST_EXISTS)) {
    g_ptr_array_add(paths, g_strdup(glob));
    return;
  }
  g_autofree char *parent = g_path_get_dirname(glob);
  g_autofree char *component = g_path_get_basename(glob);
  if (!strpbrk(glob, WILDCARDS) || g_str_equal(parent, glob))
    return;

  g_autoptr(GPtrArray) folders = g_ptr_array_new_with_free_func(g_free);
  expand(folders, parent);
  for (guint index = 0; index < folders->len; index++) {
    g_autofree char *literal = g_build_filename(folders->pdata[index], component, NULL);
    if (g_file_test(literal, G_FILE_TEST_EXISTS))
      g_ptr_array_add(paths, g_steal_pointer(&literal));
    else
      add_matches(paths, folders->pdata[index], component, NULL);
  }
}

static int compare_paths(gconstpointer one, gconstpointer other) {
  return strcmp(*(char *const *)one, *(char *const *)other);
}

/* A link that leads nowhere stays, to be reported. A pipe or a device could block for ever. */
static gboolean may_be_picture(const char *path) {
  if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return FALSE;
  return unveil_file_kind(path) != UNVEIL_FILE_OTHER;
}

GPtrArray *unveil_inputs_find(const char *input, GError **error) {
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  if (g_file_test(input, G_FILE_TEST_IS_REGULAR)) {
    g_ptr_array_add(paths, g_strdup(input));
    return g_steal_pointer(&paths);
  }

  if (!g_file_test(input, G_FILE_TEST_IS_DIR))
    expand(paths, input);
  else if (!add_matches(paths, input, "*", error))
    return NULL;
  for (guint index = paths->len; index-- > 0;)
    if (!may_be_picture(paths->pdata[index]))
      g_ptr_array_remove_index_fast(paths, index);
  if (paths->len == 0) {
    unveil_inputs_none(input, error);
    return NULL;
  }
  g_ptr_array_sort(paths, compare_paths);
  return g_steal_pointer(&paths);
}

gboolean unveil_inputs_none(const char *input, GError **error) {
  const char *reason = _("“%s” does not exist.");
  if (g_file_test(input, G_FILE_TEST_EXISTS))
    reason = _("There are no pictures in “%s”.");
  else if (strpbrk(input, WILDCARDS))
    reason = _("No picture matches “%s”.");
  return unveil_name_error(input, reason, error);
}
