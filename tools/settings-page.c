/* Prints docs/settings.md from the settings table. */
#include "core/unveil.h"

#include <stdio.h>

static const char introduction[] =
    "# Settings\n"
    "\n"
    "<!-- Made by tools/settings-page.c. After a change to the settings table, run\n"
    "     `UNVEIL_UPDATE=1 ./run test --suite interface`. -->\n"
    "\n"
    "A setting has one name everywhere: as an argument in a [script](scripting.md), as\n"
    "`name=value` on the command line and in a preset, and as a property of the\n"
    "[live filter](live-filter.md). The [video filter](video.md) has the same settings on "
    "frei0r's\n"
    "scale. Try `strength` first; most pictures need nothing else.\n";

static void print_values(const UnveilSetting *setting) {
  if (setting->type == UNVEIL_SETTING_SWITCH)
    printf("true, false");
  else if (setting->type == UNVEIL_SETTING_COLOUR)
    printf("a colour");
  else if (setting->type != UNVEIL_SETTING_CHOICE)
    printf("%g to %g%s", setting->minimum, setting->maximum,
           setting->type == UNVEIL_SETTING_INTEGER ? ", whole" : "");
  else
    printf("[see below](#choices-of-%s)", setting->name);
}

/* Names the methods that ignore a setting which most of them use. */
static void print_exceptions(const UnveilSetting *setting) {
  const char *lead = ". No effect with ";
  for (int id = 0; setting->methods && unveil_method_at(id); id++)
    if (!(setting->methods & UNVEIL_METHOD_BIT(id))) {
      printf("%s`%s`", lead, unveil_method_at(id)->choice.name);
      lead = ", ";
    }
}

static gboolean is_for_one_method(const UnveilSetting *setting) {
  return setting->methods && !(setting->methods & (setting->methods - 1));
}

static void print_row(const UnveilSetting *setting) {
  const UnveilSettings defaults = unveil_settings_default();
  g_autofree char *initial = unveil_setting_format(setting, &defaults);
  g_autoptr(GString) label = g_string_new(setting->label);
  g_string_replace(label, "_", "", 0);
  printf("| `%s` | %s | ", setting->name, label->str);
  print_values(setting);
  printf(" | %s | %s", initial, setting->help);
  if (!is_for_one_method(setting))
    print_exceptions(setting);
  printf(" |\n");
}

/* Sections from 0 up are the methods' own. */
enum { SECTION_MAIN = -3, SECTION_ADVANCED, SECTION_LAYERS };

static int section_of(const UnveilSetting *setting) {
  if (is_for_one_method(setting))
    return g_bit_nth_lsf(setting->methods, -1);
  if (setting->stage == UNVEIL_STAGE_LAYERS)
    return SECTION_LAYERS;
  return setting->advanced ? SECTION_ADVANCED : SECTION_MAIN;
}

static void print_heading(int section) {
  static const char *const headings[] = {"Main settings", "Advanced settings",
                                         "Added layers, for an open image only"};
  if (section < 0)
    printf("\n## %s\n", headings[section - SECTION_MAIN]);
  else
    printf("\n## Only for `%s`\n", unveil_method_at(section)->choice.name);
  printf("\n| Name | In the dialog | Values | Default | Meaning |\n|---|---|---|---|---|\n");
}

static void print_section(int section) {
  int rows = 0;
  for (int index = 0; index < unveil_setting_count(); index++) {
    if (section_of(unveil_setting_at(index)) != section)
      continue;
    if (rows++ == 0)
      print_heading(section);
    print_row(unveil_setting_at(index));
  }
}

static void print_choices(const UnveilSetting *setting) {
  printf("\n## Choices of `%s`\n\n| Name | In the dialog | Meaning |\n|---|---|---|\n",
         setting->name);
  for (int index = 0; setting->choice(index); index++) {
    const UnveilChoice *choice = setting->choice(index);
    printf("| `%s` | %s | %s |\n", choice->name, choice->label, choice->help);
  }
}

int main(void) {
  printf("%s", introduction);
  for (int section = SECTION_MAIN; section < UNVEIL_METHOD_COUNT; section++)
    print_section(section);
  for (int index = 0; index < unveil_setting_count(); index++)
    if (unveil_setting_at(index)->type == UNVEIL_SETTING_CHOICE)
      print_choices(unveil_setting_at(index));
  return 0;
}
