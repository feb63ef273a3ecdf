#include "plugin/gimp/files/outputs.h"

#include "plugin/gimp/files/kinds.h"
#include "plugin/gimp/files/names.h"

#include <errno.h>
#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

/* `number` 1 is the name without a number. */
static char *output_name(const char *input, const char *format, int number) {
  g_autofree char *stem = g_path_get_basename(input);
  const char *extension = unveil_name_extension(input);
  if (extension)
    stem[strlen(stem) - strlen(extension) - 1] = '\0';
  if (*format)
    extension = format;
  g_autofree char *suffix = number > 1 ? g_strdup_printf("-%d", number) : g_strdup("");
  return g_strconcat(stem, suffix, extension ? "." : NULL, extension, NULL);
}

/* Names that differ only in case are one name on a memory card, and on Windows and macOS. */
static gboolean claim(GHashTable *taken, const char *name) {
  g_autofree char *text = g_filename_display_name(name);
  return g_hash_table_add(taken, g_utf8_casefold(text, -1));
}

/* In the first round only inputs that keep their own name get one, so that writing into the input
 * folder replaces no picture with the result of another. Files that may prove to be no pictures
 * wait for those that are, and numbers come last. */
typedef enum { ROUND_SAME_NAME, ROUND_PICTURES, ROUND_OTHERS, ROUND_NUMBERED, ROUND_COUNT } Round;

static char *name_in_round(GHashTable *taken, const char *input, const char *format, Round round) {
  if (round == ROUND_PICTURES && unveil_file_kind(input) != UNVEIL_FILE_PICTURE)
    return NULL;
  g_autofree char *own_name = g_path_get_basename(input);
  for (int number = 1; number == 1 || round == ROUND_NUMBERED; number++) {
    g_autofree char *name = output_name(input, format, number);
    if ((round != ROUND_SAME_NAME || g_str_equal(name, own_name)) && claim(taken, name))
      return g_steal_pointer(&name);
  }
  return NULL;
}

GPtrArray *unveil_outputs_name(const GPtrArray *inputs, const char *folder, const char *format) {
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  GPtrArray *outputs = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_set_size(outputs, (int)inputs->len);
  for (Round round = 0; round < ROUND_COUNT; round++)
    for (guint index = 0; index < inputs->len; index++) {
      if (outputs->pdata[index])
        continue;
      g_autofree char *name = name_in_round(taken, inputs->pdata[index], format, round);
      if (name)
        outputs->pdata[index] = g_build_filename(folder, name, NULL);
    }
  return outputs;
}

static gboolean write_failed(const char *path, const char *cause, GError **error) {
  g_autofree char *name = unveil_name_for_display(path);
  g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, _("Cannot write to “%s”: %s"), name, cause);
  return FALSE;
}

gboolean unveil_output_make_folder(const char *folder, GError **error) {
  if (g_mkdir_with_parents(folder, 0777) != 0 || g_access(folder, W_OK) != 0)
    return write_failed(folder, g_strerror(errno), error);
  return TRUE;
}

gboolean unveil_output_check(const char *path, gboolean overwrite, GError **error) {
  if (!g_file_test(path, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK))
    return TRUE;
  if (!overwrite)
    return unveil_name_error(path, _("“%s” already exists. Turn on “overwrite” to replace it."),
                             error);
  return g_file_test(path, G_FILE_TEST_IS_REGULAR) ||
         unveil_name_error(path, _("“%s” is not a file, so it cannot be replaced."), error);
}

/* GIMP's exporters do not check their last write, and report success for a file that a full disk
 * cut short. A file that can still grow was not. */
static gboolean check_uncut(const char *draft, gsize size, GError **error) {
  static const guint8 padding[1 << 16];
  g_autoptr(GFile) file = g_file_new_for_path(draft);
  g_autoptr(GFileOutputStream) stream = g_file_append_to(file, G_FILE_CREATE_NONE, NULL, error);
  if (!stream ||
      !g_output_stream_write_all(G_OUTPUT_STREAM(stream), padding, sizeof padding, NULL, NULL,
                                 error) ||
      !g_output_stream_close(G_OUTPUT_STREAM(stream), NULL, error))
    return FALSE;
  if (size == 0)
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_IO, g_strerror(EIO));
  return size > 0;
}

static gboolean copy_durably(const char *draft, const char *copy, GError **error) {
  g_autoptr(GMappedFile) mapped = g_mapped_file_new(draft, FALSE, error);
  if (!mapped)
    return FALSE;
  gsize size = g_mapped_file_get_length(mapped);
  return check_uncut(draft, size, error) &&
         g_file_set_contents_full(copy, g_mapped_file_get_contents(mapped), (gssize)size,
                                  G_FILE_SET_CONTENTS_DURABLE, 0666, error);
}

gboolean unveil_output_publish(const char *draft, const char *path, gboolean overwrite,
                               GError **error) {
  g_autoptr(GFile) target = g_file_new_for_path(path);
  g_autoptr(GFile) folder = g_file_get_parent(target);
  g_autofree char *unique = g_uuid_string_random();
  g_autofree char *part_name = g_strdup_printf(".unveil-%s.part", unique);
  g_autoptr(GFile) part = g_file_get_child(folder, part_name);
  GFileCopyFlags flags = G_FILE_COPY_NO_FALLBACK_FOR_MOVE | (overwrite ? G_FILE_COPY_OVERWRITE : 0);

  g_autoptr(GError) cause = NULL;
  if (copy_durably(draft, g_file_peek_path(part), &cause) &&
      g_file_move(part, target, flags, NULL, NULL, NULL, &cause))
    return TRUE;
  g_file_delete(part, NULL, NULL);
  return write_failed(path, cause->message, error);
}
