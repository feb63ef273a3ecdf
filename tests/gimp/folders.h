/* What the cases for plug-in-unveil-dehaze-files share. */
#pragma once

#include "tests/gimp/harness.h"

#define FILES "plug-in-unveil-dehaze-files"

/* Each case runs in a folder of its own, where `in` is empty and `out` is missing. */
typedef struct {
  char *in, *out; /* as absolute paths, for the plug-in */
} Folders;

void test_add_folder_case(const char *path, void (*function)(Folders *, gconstpointer));
void test_add_format_cases(void);

/* Runs the procedure from `in` to `out`. `format` may be NULL. */
char *test_run_folders(const Folders *folders, const char *format);

/* The hazy scene, in the format that the name calls for. */
void test_put_picture(const char *path);
void test_put_text(const char *path, const char *text);

/* How near the image's top layer is to the core's result for `input`, in dB. */
double test_likeness_to_result(GimpImage *image, const TestPicture *input);

/* For a file that test_put_picture() began, in formats that lose nothing. */
void test_assert_file_dehazed(const char *path);

/* `names` are all the entries, hidden ones too, sorted and joined with `|`. */
void test_assert_listing(const char *folder, const char *names);
